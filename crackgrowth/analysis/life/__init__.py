"""The life of a crack: from a scenario down to the engine, and back up to a result."""
