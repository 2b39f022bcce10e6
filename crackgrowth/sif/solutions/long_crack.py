"""A surface crack of unlimited length, one all round a cylinder, or an array of them, from our own tables."""

from typing import Any

from ...engine.inputs import Primary, Size
from ...errors import InputError
from ...jit import kernel
from ...model.bodies import Cylinder, Plate
from ...model.cracks import LongCrack
from ...model.material import Material
from ..sections import Wall, loads_of, pin_loaded_beam, relative_depth
from ..splines import long_table
from ..straight import Straight


@kernel
def _axial_limit(wall: Wall, size: Size, stress: Primary) -> float:
    """The surface crack's, for a large c."""
    (Pm, Pb), d = loads_of(stress), relative_depth(wall, size)
    return 1.2 * Pm / (1.0 - d) + 2.0 * Pb / (3.0 * (1.0 - d) ** 2)


@kernel
def _full_circle_limit(wall: Wall, size: Size, stress: Primary) -> float:
    (Pm, Pb), d = loads_of(stress), relative_depth(wall, size)
    return Pm / (1.0 - d) + 2.0 * Pb / (3.0 * (1.0 - d) ** 2)


class Long(Straight):
    bodies = Plate | Cylinder
    cracks = LongCrack
    event = "breakthrough"

    def set_up(self) -> None:
        crack = self.crack
        if isinstance(self.body, Cylinder):
            limit = _axial_limit if crack.orientation == "axial" else _full_circle_limit
            self.use(long_table(crack.orientation, crack.side, crack.count), limit, "a/t")
        elif crack.count > 1:
            raise InputError(f"LongCrack.count = {crack.count} needs a Cylinder.")
        else:
            self.use(long_table("axial", "inner"), pin_loaded_beam, "a/t")

    def toughness(self, material: Material) -> Any:
        return material.toughness
