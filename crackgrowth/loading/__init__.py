"""How loads repeat. Each loading becomes channels that move, and a schedule of their multipliers."""
