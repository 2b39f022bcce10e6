"""What the solutions for a through-wall crack share. It grows by, and fails at, the worst point of its front."""

from typing import Any

import numpy as np

from ..engine.inputs import LENGTH, Size
from ..engine.state import TERMS, Front
from ..jit import inlined
from ..model.cracks import ThroughCrack
from .solution import Solution, Tip, check_length

INNER, OUTER, MID_WALL = range(3)  # the tips
_FACES = Tip(LENGTH, "B", side="inner"), Tip(LENGTH, "B", side="outer")


@inlined
def set_mid_wall(front: Front, thickness: float) -> None:
    """Estimate the middle of the front from its faces, for a stress that peaks there.

    The faces' mean weight function is even about the middle, so it is a constant plus a parabola. The parabolic part
    of the stress is -1/2 as high at the middle as at the faces, and its K is taken to be so too.
    """
    if front.tip_count > MID_WALL:
        inner, outer, middle = front.weights[INNER], front.weights[OUTER], front.weights[MID_WALL]
        middle.k_uniform = (inner.k_uniform + outer.k_uniform) / 2
        middle.k_gradient, middle.k_global = (
            (inner.k_gradient + outer.k_gradient) / 2,
            (inner.k_global + outer.k_global) / 2,
        )
        middle.start, middle.span, middle.mirrored = 0.0, thickness, False
        parabolic = 0.0  # K for the stress 6 s^2 - 6 s + 1, where s = x / t = u^2
        for k in range(TERMS):
            middle.terms[k] = (inner.terms[k] + outer.terms[k]) / 2
            parabolic += middle.terms[k] * (6.0 / (k + 5) - 6.0 / (k + 3) + 1.0 / (k + 1))
        change = -1.5 * parabolic * 10.0  # the weight 10 u (6 s^2 - 6 s + 1) gives 1 for that stress, and 0 for a line
        middle.terms[1] += change
        middle.terms[3] -= 6.0 * change
        middle.terms[5] += 6.0 * change


class Through(Solution):
    cracks = ThroughCrack
    through_wall = True
    tips: tuple[Tip, ...] = _FACES

    def take_jagged_stress(self) -> None:
        self.tips = (*_FACES, Tip(LENGTH, "B"))

    @classmethod
    def check_fit(cls, body: Any, crack: Any) -> None:
        check_length(body, crack, 0.5)

    @property
    def wetted(self) -> str:
        return "both"

    def a_of(self, size: Size) -> Any:
        return self.body.thickness + 0 * size.length

    def outline(self, size: Size) -> tuple[np.ndarray, np.ndarray]:
        return size.length * np.array([-1, -1, np.nan, 1, 1]), self.body.thickness * np.array([0, 1, np.nan, 0, 1])
