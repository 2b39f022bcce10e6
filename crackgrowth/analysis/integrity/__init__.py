"""Whether a cracked wall holds: static limits, leaks, and leak before break."""
