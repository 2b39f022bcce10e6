"""What the solutions for a straight front across a wall share."""

from math import pi, sqrt

from ..engine.inputs import Size
from ..engine.state import Front
from ..jit import Record, assign, kernel
from .lookup import OWN_TABLES, Spline, depth_coordinate, look_up, set_from_table, spline_for
from .solution import DEEPEST, SLACK, Solution
from .splines import Table
from .weights import DEEPEST_4


class Constants(Record):
    wall: float
    spline: Spline


@kernel
def straight_front(own: Constants, size: Size, front: Front) -> None:
    a = size.depth
    look_up(own.spline, front, 1.0, depth_coordinate(own.spline, min(a / own.wall, 1.0)))
    set_from_table(own.spline, front, 0, DEEPEST_4, a, sqrt(pi * a), 1.0)
    if front.tip_count > 1:  # the far side of a crack all round a pipe, where global bending is reversed
        assign(front.weights[1], front.weights[0])
        front.weights[1].k_global = -front.weights[0].k_global


class Straight(Solution):
    name = "tables"
    source = OWN_TABLES

    def use(self, table: Table, depth_words: str) -> None:
        wall = self.wall_of(self.body)[1]
        self.end_reach, self.valid.max_a = DEEPEST * wall, DEEPEST * wall * SLACK
        self.range_words = f"{depth_words} ≤ {DEEPEST}"
        self.front = straight_front.bind(Constants(wall, spline_for(self, table)))
