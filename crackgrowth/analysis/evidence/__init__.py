"""Holding the model against data: comparisons with other curves, and laws fitted to tests."""
