"""The closed forms that Vinay and Manjunath (NCETM 2018) use for the largest K along a surface crack."""

from typing import Any

import numpy as np

from ..errors import InputError
from ..model.bodies import Body, Cylinder, Plate
from ..model.checks import require
from ..model.cracks import Crack, SurfaceCrack
from ..model.loads import Load, Pressure, Tension


def _flat(body: Body, crack: SurfaceCrack) -> Any:
    """K for a unit stress in a wide plate: Eqs. 11 and 14-16."""
    aspect, depth = crack.a / crack.c, crack.a / body.thickness
    require(aspect <= 1, lambda _: "Vinay and Manjunath's equations need crack.a ≤ crack.c.")
    front, phi = 1.13 - 0.1 * aspect, np.sqrt(1 + 1.464 * aspect**1.65)
    return np.sqrt(np.pi * crack.a) / phi * (front + (phi / np.sqrt(aspect) - front) * depth ** (2 + 8 * aspect**3))


def k_per_hoop_stress(body: Body, crack: Crack) -> Any:
    """K for a unit hoop stress p Ri / t: Eqs. 12, 13, 17 and 22."""
    if not (isinstance(body, Cylinder) and isinstance(crack, SurfaceCrack) and crack.orientation == "axial"):
        raise InputError("Vinay and Manjunath's vessel equations hold for an axial SurfaceCrack in a Cylinder.")
    shell = crack.c / np.sqrt(body.inner_radius * body.thickness) * crack.a / body.thickness
    require(shell <= 10, lambda _: "Vinay and Manjunath's equations need a shorter crack.c, with λs ≤ 10.")
    return _flat(body, crack) * np.sqrt(1 + 0.52 * shell + 1.29 * shell**2 - 0.074 * shell**3)


def vinay_tips(body: Body, crack: Crack, load: Load, name: str) -> np.ndarray:
    if isinstance(body, Plate) and isinstance(crack, SurfaceCrack) and isinstance(load, Tension):
        depth = crack.a / body.thickness
        deepest = load.stress * _flat(body, crack) / np.sqrt(np.cos(np.pi * crack.c / body.width * np.sqrt(depth)))
        surface = deepest * (1.1 + 0.35 * depth**2)  # Eq. 8, which errs high for a slender crack
    elif isinstance(body, Cylinder) and isinstance(load, Pressure) and not load.external:
        deepest = surface = k_per_hoop_stress(body, crack) * load.internal * body.inner_radius / body.thickness
    else:
        raise InputError(
            f"solution = {name!r} takes a SurfaceCrack: in a Plate under Tension, or a Cylinder under Pressure."
        )
    return np.column_stack([deepest, surface])
