"""Load interaction: an overload slows the cycles that follow, while the tip is within its plastic zone.

The zone is `zone` (Kmax / yield strength)^2. Programs differ in that coefficient; 1 / pi is Irwin's for plane stress.
"""
