"""The uncracked bodies."""

import math
from dataclasses import dataclass

import numpy as np

from .checks import Checked, Quantity, expect
from .units import LENGTH, SPAN


class Body(Checked):
    thickness: Quantity


@dataclass(frozen=True)
class Plate(Body):
    """A flat plate. `width` is the full width.

    Its ends are restrained from turning unless `pin_jointed`, which lowers a surface crack's limit load. Long, edge and
    embedded cracks are taken as pin-jointed either way.
    """

    thickness: Quantity
    width: Quantity = math.inf
    pin_jointed: bool = False

    def __post_init__(self) -> None:
        self._take("thickness", LENGTH)
        self._take("width", SPAN, infinite=True)
        expect("Plate.pin_jointed", self.pin_jointed, bool | np.bool_, "True or False")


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
