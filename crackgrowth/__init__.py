"""Fatigue crack growth, residual life and leak before break."""
