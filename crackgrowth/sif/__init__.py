"""Stress intensity factors: the K solutions, one to a file in `solutions`, and what they share."""
