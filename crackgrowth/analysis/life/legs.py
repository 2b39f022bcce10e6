"""The stages that a life went through, in the terms of their cracks."""

import math
from dataclasses import dataclass

from ...engine.inputs import Size
from ...engine.outcomes import Cause, Trace
from ...sif.solution import Solution
from .chain import Link

_WORDS = {
    Cause.REACHED_A: "a reached its limit",
    Cause.REACHED_C: "c reached its limit",
    Cause.REACHED_CYCLES: "the cycle limit was reached",
    Cause.OUT_OF_RANGE: "the crack reached the end of its K solution",
    Cause.COLLAPSE: "the net section collapsed",
    Cause.SECTION: "the whole section collapses, as it would without any crack",
    Cause.ARREST: "the crack does not grow: ΔK is below the threshold, or the crack stays closed",
}


@dataclass(frozen=True, eq=False)
class Leg:
    """A crack as it stood at the end of its stage."""

    link: Link
    cause: Cause
    tip: int  # of a fracture
    cycles: float
    outside: float  # cycles spent outside the solution's range
    ends_outside: bool
    critical_from: float
    size: Size
    trace: Trace

    @property
    def solution(self) -> Solution:
        return self.link.solution

    @property
    def gave_way(self) -> bool:
        return self.cause >= Cause.BREAKTHROUGH

    def sizes(self, scale: float = 1.0) -> tuple[float, float]:
        """a and c. A through-wall crack's a is the thickness; a crack with one tip has no c."""
        size = self.size if scale == 1 else self.solution.scaled(self.size, scale)
        return float(self.solution.a_of(size)), float(size.length) if self.size.length > 0 else math.nan

    def words(self) -> str:
        if self.cause == Cause.FRACTURE:
            where = self.solution.tips[self.tip].words
            return "K became critical" + (f" at {where}" if where else "")
        return self.solution.end_words if self.cause == Cause.BREAKTHROUGH else _WORDS[self.cause]
