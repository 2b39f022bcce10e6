"""K on its own: against size, along a front, and during a transient."""
