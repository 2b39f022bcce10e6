"""The one path by which lives are run, singly or in a batch, and the words for why they ended."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...engine.machine import Machine, Pause
from ...engine.outcomes import Cause, Lives
from ...sif.solution import Solution
from .plan import Plan

STOP_REASONS = ("size", "cycles", "fracture", "collapse", "arrest", "out-of-range")
OUTCOMES = (*STOP_REASONS, "invalid")
ERRATIC = "The growth rate is too erratic to integrate. Check the law, and any beta or stress table."
_REASONS = {
    Cause.REACHED_A: "size",
    Cause.REACHED_C: "size",
    Cause.REACHED_CYCLES: "cycles",
    Cause.FRACTURE: "fracture",
    Cause.COLLAPSE: "collapse",
    Cause.ARREST: "arrest",
    Cause.OUT_OF_RANGE: "out-of-range",
}


def stop_reason(cause: int, solution: Solution) -> str:
    """One of OUTCOMES."""
    if cause == Cause.BREAKTHROUGH:
        return "size" if solution.event == "breakthrough" else "out-of-range"
    return _REASONS.get(Cause(cause), "invalid")


class Grown(NamedTuple):
    plan: Plan
    machine: Machine
    lives: Lives

    def outcomes(self) -> np.ndarray:
        """For each sample, an index into OUTCOMES."""
        table = np.zeros((len(self.plan.links), max(Cause) + 1), np.int8)
        for number, link in enumerate(self.plan.links):
            table[number, list(Cause)] = [OUTCOMES.index(stop_reason(cause, link.solution)) for cause in Cause]
        return table[self.lives.stage, self.lives.cause]


def grow(plan: Plan, invalid: np.ndarray, history_rows: int, go_on: Callable[[Pause], bool]) -> Grown:
    machine = plan.machine()
    return Grown(plan, machine, machine.grow(invalid, history_rows, go_on))
