"""Checks against publications and independent methods. `python -m validation` writes docs/validation.md."""
