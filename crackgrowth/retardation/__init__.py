"""Load interaction: an overload slows the cycles that follow, while the tip is within its plastic zone.

The zone is `zone` (Kmax / yield strength)^2. Programs differ in that coefficient. The default, 1 / pi, is Irwin's
whole zone in plane stress, and retards most. "plane-stress" is 1 / (2 pi) and "plane-strain" 1 / (6 pi).
"""
