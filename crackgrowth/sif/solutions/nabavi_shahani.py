"""An inner axial surface crack in a cylinder of Ri/t = 4, by Nabavi and Shahani's fits."""

from math import exp, inf, pi, sqrt

import numpy as np

from ...engine.inputs import Size
from ...engine.state import Front
from ...errors import InputError
from ...jit import inlined, kernel
from ...model.bodies import Cylinder
from ...model.checks import require
from ...model.cracks import SurfaceCrack
from ..sections import Wall
from ..semi_ellipse import A, B, SemiEllipse, beyond, root_q
from ..solution import SLACK, Examples, radius_ratio
from ..weights import DEEPEST_2, SURFACE_2, set_tip


@inlined
def _quartic(r: float, k0: float, k1: float, k2: float, k3: float, k4: float) -> float:
    return k0 + r * (k1 + r * (k2 + r * (k3 + r * k4)))


@inlined
def _in_depth(a_t: float, k0: float, k1: float, k2: float, k4: float) -> float:
    return _quartic(a_t, k0, k1, k2, 0.0, k4)


@kernel
def nabavi_shahani(wall: Wall, size: Size, front: Front) -> None:
    """Eqs. 40-42 at A and 44-46 at B. C0 opens with 4.8108, misprinted 4.1808."""
    a, c = size.depth, size.length
    a_t, r = min(a / wall.thickness, 1.0), min(max(a / c, 0.2), 1.0)
    Y0 = _in_depth(
        a_t,
        1.1503 * exp(-0.0867 * r) - 0.1246,
        -1.6311 * exp(-0.1582 * r) + 1.8394,
        3.7673 * exp(-4.0433 * r) - 0.5874,
        -0.2670 * exp(-2.6256 * r) + 0.3960,
    )
    Y1 = _in_depth(
        a_t,
        -0.9029 * exp(-0.064 * r) + 1.4821,
        -1.2167 * exp(-0.0844 * r) + 1.5363,
        1.2926 * exp(-4.2140 * r) - 0.5864,
        1.0351 * exp(-0.0291 * r) - 0.5930,
    )
    F0 = r * _in_depth(
        a_t,
        _quartic(r, 4.8108, -15.6734, 29.2260, -25.9172, 8.6597),
        _quartic(r, 2.0358, -9.8971, 18.7369, -15.9300, 5.1259),
        _quartic(r, 6.1716, -19.1933, 28.1884, -21.0555, 6.2612),
        _quartic(r, 1.7580, -14.5873, 31.2962, -28.0184, 9.1906),
    )
    F1 = r * _in_depth(
        a_t,
        _quartic(r, 0.5642, -1.3202, 2.4425, -2.2707, 0.7871),
        _quartic(r, 0.5579, -3.2653, 6.2852, -5.3985, 1.7497),
        _quartic(r, 2.1670, -6.2142, 8.7677, -6.2945, 1.8079),
        _quartic(r, 0.2000, -3.1846, 7.1379, -6.4290, 2.1045),
    )
    to_a, to_b = beyond(a / c, r)
    to_a, to_b, root = to_a / root_q(r), to_b / root_q(r), sqrt(pi * a)
    set_tip(front, A, DEEPEST_2, a, root, Y0 * to_a, Y1 * to_a, 0.0, 0.0, 0.0)
    set_tip(front, B, SURFACE_2, a, root, F0 * to_b, F1 * to_b, 0.0, 0.0, 0.0)


class NabaviShahani(SemiEllipse):
    name = "nabavi-shahani"
    bodies = Cylinder
    source = "Nabavi and Shahani, Int. J. Eng. Sci. Tech. 6(5), doi:10.4314/ijest.v6i5.6"
    range_words = "0.2 ≤ a/c ≤ 1, a/t ≤ 0.8, Ri/t = 4"

    def set_up(self) -> None:
        ratio, valid = radius_ratio(self.body), self.valid
        if (self.crack.side, self.crack.orientation) != ("inner", "axial"):
            raise InputError("solution = 'nabavi-shahani' holds only for an inner axial crack. Leave solution out.")
        require(
            abs(ratio / 4 - 1) <= 0.05,
            lambda at: f"solution = 'nabavi-shahani' holds only for Ri/t = 4, not {at(ratio):.3g}. Leave solution out.",
        )
        super().set_up()
        valid.min_a, valid.max_a = np.where(abs(ratio / 4 - 1) <= 0.005, 0.0, inf), 0.8 * self.body.thickness * SLACK  # type: ignore[assignment]
        valid.min_aspect, valid.max_aspect = 0.2 / SLACK, SLACK
        self.front = nabavi_shahani.bind(self.wall)

    @classmethod
    def examples(cls) -> Examples:
        return [(Cylinder(0.04, 0.01), SurfaceCrack(0.002, 0.005))]
