"""The user's own geometry factor: K = stress * beta * sqrt(pi a)."""

from math import inf, log, pi, sqrt
from typing import Any

from ...engine.inputs import Primary, Size
from ...engine.state import Front
from ...jit import Record, Rows, kernel
from ...model.bodies import Body, Plate, Vessel
from ...model.checks import in_mm, require
from ...model.cracks import BetaCrack
from ...model.loads import Force, Tension
from ..solution import SLACK, Examples, Solution, width_of
from ..weights import set_uniform_only


class Points(Record):
    sizes: Rows[float]
    betas: Rows[float]


@kernel
def beta_table(table: Points, size: Size, front: Front) -> None:
    """Beta is linear between the points, and held beyond them."""
    a, sizes, betas = size.depth, table.sizes, table.betas
    low, high = -1, len(sizes)
    while high - low > 1:
        middle = (low + high) // 2
        if sizes[middle] <= a:
            low = middle
        else:
            high = middle
    beta = betas[max(low, 0)]
    if low >= 0 and high < len(sizes):
        beta += (a - sizes[low]) / (sizes[high] - sizes[low]) * (betas[high] - beta)
    set_uniform_only(front.weights[0], beta * sqrt(pi * a))
    while high < len(sizes) and sizes[high] <= a * (1.0 + 1e-9):  # a step has just reached that point
        high += 1
    if high < len(sizes):
        front.smooth_for = log(sizes[high] / a)


@kernel
def _gross_section(_: Points, size: Size, stress: Primary) -> float:
    """No net section is known."""
    return max(stress.membrane, 0.0)


class BetaTable(Solution):
    name = "beta-table"
    bodies = Body
    cracks = BetaCrack
    loads = (Tension, Force)
    source = "the user's beta table"
    opens_at_end = False

    def set_up(self) -> None:
        (first, last), points = self.crack.sizes[[0, -1]], Points(self.crack.sizes, self.crack.betas)
        self.valid.min_a, self.valid.max_a, self.end_reach = first / SLACK, last * SLACK, last
        self.range_words = f"{in_mm(first)} ≤ a ≤ {in_mm(last)}; beta is held beyond"
        self.edge = width_of(self.body)
        self.front, self.limit_load = beta_table.bind(points), _gross_section.bind(points)

    @classmethod
    def check_fit(cls, body: Any, crack: Any) -> None:
        """Which way the crack runs is not known, so only the body's largest dimension holds it."""
        a, width = crack.a, width_of(body)
        require(a < width, lambda at: f"BetaCrack.a = {in_mm(at(a))} must be less than the width, {in_mm(at(width))}.")

    def doubts(self, size: Size) -> list[str]:
        if isinstance(self.body, Vessel) and size.depth > self.body.thickness:
            return [
                f"The BetaCrack grows to {in_mm(size.depth)}, beyond the wall's thickness. If its a is a depth, "
                "end the run at the wall with Stop(a=...)."
            ]
        if size.depth > width_of(self.body) / 4:
            return [
                f"The BetaCrack grows to {in_mm(size.depth)} in a width of {in_mm(width_of(self.body))}, but a "
                "beta table has no net section to collapse, and a centre crack would part it at half that. End it with "
                "Stop(a=...)."
            ]
        return []

    def deepest_stop(self) -> tuple[str, Any]:
        return "body", inf

    @classmethod
    def examples(cls) -> Examples:
        return [(Plate(0.01, 0.4), BetaCrack(0.002, [0, 0.01, 0.08], [1.1, 1.0, 1.3]))]
