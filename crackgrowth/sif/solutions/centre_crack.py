"""A through crack in the middle of a plate."""

from math import cos, pi, sqrt

from ...engine.inputs import Primary, Size
from ...engine.state import Front
from ...jit import kernel
from ...model.bodies import Plate
from ..sections import TINY, Wall, loads_of, rectangle
from ..solution import DEEPEST, SLACK
from ..through import INNER, OUTER, Through
from ..weights import THROUGH, set_tip


@kernel
def centre_crack(wall: Wall, size: Size, front: Front) -> None:
    """Feddersen's secant. Each face takes the linearised stress at that face."""
    c = size.length
    root = sqrt(pi * c / cos(min(pi * c / wall.width, 1.56)))
    set_tip(front, INNER, THROUGH, wall.thickness, root, 1.0, 0.0, -1 / 6, -1 / 5, 0.0)
    set_tip(front, OUTER, THROUGH, wall.thickness, root, 1.0, 1.0, 5 / 6, 7 / 10, 0.0)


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
        self.front, self.limit_load = centre_crack.bind(wall), _net_section.bind(wall)
