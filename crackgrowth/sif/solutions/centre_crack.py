"""A through crack in the middle of a plate."""

from functools import cache
from math import cos, exp, log, pi, sqrt

import numpy as np

from ...engine.inputs import Primary, Size
from ...engine.state import Front
from ...jit import Record, Rows, inlined, kernel
from ...model.bodies import Plate
from ...model.cracks import ThroughCrack
from ..sections import TINY, Wall, loads_of, rectangle
from ..solution import DEEPEST, SLACK, Examples
from ..splines import read_grid
from ..through import INNER, OUTER, Through, set_mid_wall
from ..weights import THROUGH, set_tip


class Constants(Record):
    wall: Wall
    log_lengths: Rows[float]  # log(c/t)
    log_parabola: Rows[float]  # log g at a face for the stress s^2 - s + 1/6, where s = x / t runs from that face
    log_cubic: Rows[float]  # the same for -(s^3 - 3 s^2 / 2 + 3 s / 5 - 1/20)


@cache
def _self_balanced() -> tuple[np.ndarray, ...]:
    """From the cylinders' shortest cracks, which hardly feel the curvature. The faces' mean cancels the rest."""
    grid = read_grid("through-axial", 2)
    lengths, faces = grid.nodes[1][0] * np.sqrt(grid.nodes[0][::-1] + 0.5), grid.values[::-1, 0]
    inner, outer = faces[:, :4], faces[:, 5:9]
    parabola, cubic = (inner + outer) @ [1 / 6, -1, 1, 0] / 2, (outer - inner) @ [-1 / 20, 3 / 5, -3 / 2, 1] / 2
    return np.log(lengths), np.log(parabola), np.log(cubic)


@inlined
def _at_length(own: Constants, values: Rows[float], log_length: float) -> float:
    """Straight in the logarithms. Beyond the longest crack, K no longer depends on the length."""
    lengths, i = own.log_lengths, 0
    while i < len(lengths) - 2 and log_length > lengths[i + 1]:
        i += 1
    share = min(max((log_length - lengths[i]) / (lengths[i + 1] - lengths[i]), 0.0), 1.0)
    return exp(values[i] + share * (values[i + 1] - values[i]) - max(log_length - lengths[i + 1], 0.0) / 2)


@kernel
def centre_crack(own: Constants, size: Size, front: Front) -> None:
    """Feddersen's secant. Each face takes the linearised stress at that face, and its share of what that leaves."""
    c, t = size.length, own.wall.thickness
    secant, parabola, cubic = 1.0 / sqrt(cos(min(pi * c / own.wall.width, 1.56))), 0.0, 0.0
    if front.curved:  # a self-balanced stress does not feel the width
        parabola = _at_length(own, own.log_parabola, log(c / t)) / secant
        cubic = _at_length(own, own.log_cubic, log(c / t)) / secant
    for tip, s in ((INNER, 0.0), (OUTER, 1.0)):
        g2, g3 = s - 1 / 6 + parabola, 0.9 * s - 1 / 5 + 1.5 * parabola + (2.0 * s - 1.0) * cubic
        set_tip(front, tip, THROUGH, t, sqrt(pi * c) * secant, 1.0, s, g2, g3, 0.0)
    set_mid_wall(front, t)


@kernel
def _net_section(wall: Wall, size: Size, stress: Primary) -> float:
    Pm, Pb = loads_of(stress)
    return rectangle(Pm, Pb, 1.0) / max(1.0 - 2.0 * size.length / wall.width, TINY)


class CentreCrack(Through):
    name = "feddersen"
    bodies = Plate
    source = "Feddersen's secant formula"
    range_words = "2c/W ≤ 0.8"

    def set_up(self) -> None:
        wall = Wall(self.body.thickness, self.body.width)
        self.valid.max_c, self.end_length = 0.4 * wall.width * SLACK, DEEPEST * wall.width / 2
        self.front, self.limit_load = centre_crack.bind(Constants(wall, *_self_balanced())), _net_section.bind(wall)

    @classmethod
    def examples(cls) -> Examples:
        return [(Plate(0.01, 0.3), ThroughCrack(0.005))]
