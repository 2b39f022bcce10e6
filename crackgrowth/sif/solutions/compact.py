"""The compact specimen of ASTM E647."""

from math import sqrt
from typing import Any

from ...engine.inputs import Size
from ...engine.state import Front
from ...jit import kernel
from ...model.bodies import CompactTension
from ...model.cracks import EdgeCrack
from ...model.loads import Force
from ..sections import Wall, pin_loaded_beam
from ..solution import DEEPEST, SLACK, Examples, Solution
from ..weights import set_uniform_only


@kernel
def compact(wall: Wall, size: Size, front: Front) -> None:
    """Vinay and Manjunath's Eq. 1, for the stress P / (B W)."""
    W = wall.thickness
    alpha = min(size.depth / W, 0.999)
    shape = 0.886 + alpha * (4.64 + alpha * (-13.32 + alpha * (14.72 - 5.6 * alpha)))
    set_uniform_only(front.weights[0], sqrt(W / (1.0 - alpha)) * (2.0 + alpha) / (1.0 - alpha) * shape)


class Compact(Solution):
    name = "astm-e647"
    bodies = CompactTension
    cracks = EdgeCrack
    loads = (Force,)
    source = "ASTM E647, compact specimen"
    range_words = "a/W ≥ 0.2"
    opens_at_end = False

    def set_up(self) -> None:
        wall = Wall(self.body.width)
        self.valid.min_a, self.end_reach = 0.2 * wall.thickness / SLACK, DEEPEST * wall.thickness
        self.front, self.limit_load = compact.bind(wall), pin_loaded_beam.bind(wall)

    @classmethod
    def wall_of(cls, body: Any) -> tuple[str, Any]:
        return "width", body.width

    @classmethod
    def examples(cls) -> Examples:
        return [(CompactTension(0.05, 0.01), EdgeCrack(0.012))]
