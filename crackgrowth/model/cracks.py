"""The cracks. For `stress_intensity`, a and c may be arrays."""

import numbers
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from .checks import Checked, Quantity
from .units import ANGLE, LENGTH, Stated

SIDES = ("inner", "outer")
ORIENTATIONS = ("axial", "circumferential")


class Crack(Checked):
    """Its sizes are the fields `a` and `c`, whichever it has."""


class Elliptical(Crack):
    a: Quantity
    c: Quantity

    def _take_axes(self) -> None:
        self._take("a", LENGTH, many=True)
        self._take("c", LENGTH, many=True)
        if np.ndim(self.a) and np.ndim(self.c) and len(self.a) != len(self.c):
            raise InputError(f"{type(self).__name__}.a has {len(self.a)} values but c has {len(self.c)}.")


@dataclass(frozen=True)
class SurfaceCrack(Elliptical):
    """A semi-elliptical surface crack of depth a and half length c."""

    a: Quantity
    c: Quantity
    side: str = "inner"
    orientation: str = "axial"

    def __post_init__(self) -> None:
        self._take_axes()
        self._choose("side", *SIDES)
        self._choose("orientation", *ORIENTATIONS)


@dataclass(frozen=True)
class ThroughCrack(Crack):
    """A through-wall crack of half length c: central in a plate, and measured at mid-wall in a cylinder."""

    c: Quantity
    orientation: str = "axial"

    def __post_init__(self) -> None:
        self._take("c", LENGTH, many=True)
        self._choose("orientation", *ORIENTATIONS)


@dataclass(frozen=True)
class EdgeCrack(Crack):
    """A through-thickness crack of length a that runs across a plate's width from one edge."""

    a: Quantity

    def __post_init__(self) -> None:
        self._take("a", LENGTH, many=True)


@dataclass(frozen=True)
class LongCrack(Crack):
    """A surface crack of depth a and unlimited length, or all round a cylinder; `count` of them, evenly spaced."""

    a: Quantity
    side: str = "inner"
    orientation: str = "axial"
    count: int = 1

    def __post_init__(self) -> None:
        self._take("a", LENGTH, many=True)
        self._choose("side", *SIDES)
        self._choose("orientation", *ORIENTATIONS)
        if not (isinstance(self.count, numbers.Real) and 1 <= float(self.count) <= 100 and self.count % 1 == 0):
            raise InputError(f"LongCrack.count = {self.count!r} must be one whole number from 1 to 100.")
        self._set("count", int(self.count))
        if self.count > 1 and (self.side, self.orientation) != ("inner", "axial"):
            raise InputError(f"LongCrack.count = {self.count}: only inner axial cracks come in arrays.")


@dataclass(frozen=True)
class EmbeddedCrack(Elliptical):
    """A buried ellipse whose centre is `depth` from the inner surface.

    Untilted, its semi-axis a lies through the wall and c along it. `tilt`, in degrees, turns it in its own plane.
    """

    a: Quantity
    c: Quantity
    depth: Quantity
    tilt: Quantity = 0
    orientation: str = "axial"

    def __post_init__(self) -> None:
        self._take_axes()
        self._take("depth", LENGTH)
        self._take("tilt", ANGLE, "any")
        self._insist("tilt", abs(self.tilt) <= 90, "between -90 and 90 degrees")
        self._choose("orientation", *ORIENTATIONS)

    @property
    def extent(self) -> float:
        """Half the crack's reach through the wall."""
        angle = np.radians(self.tilt)
        return np.hypot(self.a * np.cos(angle), self.c * np.sin(angle))


@dataclass(frozen=True, eq=False)
class BetaCrack(Crack):
    """A crack with K = stress * beta * sqrt(pi a), where beta is linear between the given points."""

    a: Quantity
    sizes: Quantity
    betas: Quantity

    def __post_init__(self) -> None:
        self._take("a", LENGTH, many=True)
        self._take("sizes", LENGTH, "non-negative", many=True)
        self._take("betas", many=True)
        if np.size(self.sizes) < 2 or np.size(self.sizes) != np.size(self.betas):
            raise InputError(
                f"BetaCrack.sizes has {np.size(self.sizes)} values and betas has {np.size(self.betas)}. "
                "Give two or more, the same number of each."
            )
        if np.any(np.diff(self.sizes) <= 0):
            raise InputError("BetaCrack.sizes must rise from each value to the next.")


def size_names(crack: Crack) -> list[str]:
    return [name for name in "ac" if hasattr(crack, name)]


def scaled(crack: Crack, factor: Quantity) -> Crack:
    """The same crack, larger or smaller in every direction."""
    sizes = {name: getattr(crack, name) * factor for name in size_names(crack)}
    return replace(crack, **{name: size if np.ndim(size) else Stated(size) for name, size in sizes.items()})  # type: ignore[type-var]
