"""The magnification factor for an outer axial crack that Vinay and Manjunath (NCETM 2018) use, Eqs. 11-17 and 22."""

from typing import Any

import numpy as np

from ..errors import InputError
from ..model.bodies import Body, Cylinder
from ..model.checks import require
from ..model.cracks import Crack, SurfaceCrack
from ..model.loads import Load, Pressure


def k_per_hoop_stress(body: Body, crack: Crack) -> Any:
    """The largest K along the front for a unit hoop stress p Ri / t."""
    if not (isinstance(body, Cylinder) and isinstance(crack, SurfaceCrack) and crack.orientation == "axial"):
        raise InputError("Vinay and Manjunath's equations hold for an axial SurfaceCrack in a Cylinder.")
    aspect, depth = crack.a / crack.c, crack.a / body.thickness
    shell = crack.c / np.sqrt(body.inner_radius * body.thickness) * depth  # Eq. 12
    require((aspect <= 1) & (shell <= 10), lambda _: "Vinay and Manjunath's equations need a ≤ c and λs ≤ 10.")
    bulging = np.sqrt(1 + 0.52 * shell + 1.29 * shell**2 - 0.074 * shell**3)  # Eq. 13
    front, phi = 1.13 - 0.1 * aspect, np.sqrt(1 + 1.464 * aspect**1.65)  # Eqs. 14, 15
    elastic = front + (phi / np.sqrt(aspect) - front) * depth ** (2 + 8 * aspect**3)  # Eqs. 11, 16
    return np.sqrt(np.pi * crack.a) / phi * elastic * bulging  # Eqs. 17, 22


def vinay_tips(body: Any, crack: Crack, load: Load, name: str) -> np.ndarray:
    if not isinstance(load, Pressure) or load.external:
        raise InputError(f"solution = {name!r} takes internal Pressure alone.")
    k = np.atleast_1d(k_per_hoop_stress(body, crack) * load.internal * body.inner_radius / body.thickness)
    return np.column_stack([k, k, np.nan * k, np.nan * k])
