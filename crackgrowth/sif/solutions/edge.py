"""A single edge crack across a plate that is free to bend: the long crack's table, with the width for the wall."""

from typing import Any

from ...model.bodies import Plate
from ...model.cracks import EdgeCrack
from ..sections import Wall, pin_loaded_beam
from ..solution import Examples
from ..splines import long_table
from ..straight import Straight


class Edge(Straight):
    bodies = Plate
    cracks = EdgeCrack
    end_words = "the crack crossed the width"

    def set_up(self) -> None:
        self.use(long_table("axial", "inner"), "a/W")
        self.limit_load = pin_loaded_beam.bind(Wall(self.body.width))

    @classmethod
    def wall_of(cls, body: Any) -> tuple[str, Any]:
        return "width", body.width

    @classmethod
    def examples(cls) -> Examples:
        return [(Plate(0.01, 0.1), EdgeCrack(0.003))]
