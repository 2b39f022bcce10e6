"""A surface crack in a plate, by Newman and Raju's equations for tension and bending."""

from math import pi, sqrt

from ...engine.inputs import Size
from ...engine.state import Front
from ...jit import kernel
from ...model.bodies import Plate
from ...model.cracks import SurfaceCrack
from ..sections import Wall
from ..semi_ellipse import A, B, SemiEllipse, root_q, width_factor
from ..solution import SLACK, Examples
from ..weights import DEEPEST_2, SURFACE_2, set_tip


@kernel
def newman_raju(wall: Wall, size: Size, front: Front) -> None:
    """F = [M1 + M2 (a/t)^2 + M3 (a/t)^4] g f_phi f_w. Bending, H, gives g1, since 1 - 2x/t is linear."""
    a, c = size.depth, size.length
    a_t, r = min(a / wall.thickness, 1.0), min(a / c, c / a)
    square, root_r = a_t * a_t, sqrt(r)
    r75 = root_r * sqrt(root_r)
    if a <= c:  # 1981
        M1, M2, M3 = 1.13 - 0.09 * r, 0.89 / (0.2 + r) - 0.54, 0.5 - 1.0 / (0.65 + r) + 14.0 * (1.0 - r) ** 24
        at_a, at_b = 1.0, (1.1 + 0.35 * square) * root_r  # g f_phi
        slope_a = 1.22 + 0.12 * r - (0.55 - 1.05 * r75 + 0.47 * r75 * r75) * a_t  # (1 - H) / (a/t)
        slope_b = 0.34 + 0.11 * r
    else:  # NASA TM-85793
        M1, M2, M3 = root_r * (1.0 + 0.04 * r), 0.2 * r**4, -0.11 * r**4
        at_a, at_b = root_r, 1.1 + 0.35 * r * square
        slope_a = 2.11 - 0.77 * r - (0.55 - 0.72 * r75 + 0.14 * r75 * r75) * a_t
        slope_b = 0.04 + 0.41 * r - (0.55 - 1.93 * r75 + 1.38 * r75 * r75) * a_t
    g, root = (M1 + square * (M2 + square * M3)) * width_factor(wall, c, a_t) / root_q(r), sqrt(pi * a)
    set_tip(front, A, DEEPEST_2, a, root, g * at_a, g * at_a * slope_a / 2, 0.0, 0.0, 0.0)
    set_tip(front, B, SURFACE_2, a, root, g * at_b, g * at_b * slope_b / 2, 0.0, 0.0, 0.0)


class NewmanRaju(SemiEllipse):
    name = "newman-raju"
    bodies = Plate
    source = "Newman and Raju, Eng. Fract. Mech. 15 (1981), and NASA TM-85793 (1984)"
    range_words = "a/c ≤ 2, a/t ≤ 0.8, 2c/W ≤ 0.5"

    def set_up(self) -> None:
        super().set_up()
        self.valid.max_a, self.valid.max_aspect = 0.8 * self.body.thickness * SLACK, 2 * SLACK
        self.front = newman_raju.bind(self.wall)

    @classmethod
    def examples(cls) -> Examples:
        return [(Plate(0.01, 0.2), SurfaceCrack(0.002, 0.005))]
