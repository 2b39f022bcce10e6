"""Inputs that scatter: Monte Carlo studies, and the inspections planned from them."""
