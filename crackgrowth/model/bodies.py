"""The uncracked bodies."""

import math
from dataclasses import dataclass

from .checks import Checked, Quantity
from .units import LENGTH, SPAN


class Body(Checked):
    thickness: Quantity


@dataclass(frozen=True)
class Plate(Body):
    """A flat plate. `width` is the full width."""

    thickness: Quantity
    width: Quantity = math.inf

    def __post_init__(self) -> None:
        self._take("thickness", LENGTH)
        self._take("width", SPAN, infinite=True)


@dataclass(frozen=True)
class Vessel(Body):
    inner_radius: Quantity
    thickness: Quantity

    def __post_init__(self) -> None:
        self._take("inner_radius", SPAN)
        self._take("thickness", LENGTH)

    @property
    def outer_radius(self) -> float:
        return self.inner_radius + self.thickness


@dataclass(frozen=True)
class Cylinder(Vessel):
    """A long pipe or vessel with closed ends."""


@dataclass(frozen=True)
class Sphere(Vessel):
    """A spherical vessel. It takes embedded cracks."""


@dataclass(frozen=True)
class CompactTension(Body):
    """The ASTM E647 compact specimen. `width`, and its EdgeCrack's a, are measured from the load line."""

    width: Quantity
    thickness: Quantity

    def __post_init__(self) -> None:
        self._take("width", SPAN)
        self._take("thickness", LENGTH)
