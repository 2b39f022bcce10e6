"""What the solutions for a through-wall crack share. It grows by, and fails at, the worse of its two faces."""

from typing import Any

import numpy as np

from ..engine.inputs import LENGTH, Size
from ..model.cracks import ThroughCrack
from .solution import Solution, Tip, check_length

INNER, OUTER = 0, 1  # the tips


class Through(Solution):
    cracks = ThroughCrack
    through_wall = True
    tips = (Tip(LENGTH, "B", side="inner"), Tip(LENGTH, "B", side="outer"))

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
