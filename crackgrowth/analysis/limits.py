"""Static limits: the pressure at which a crack fails, the size that fails under a load, and unflawed burst."""

import math
from dataclasses import dataclass

import numpy as np

from ..errors import InputError, RangeWarning
from ..kernels import entry
from ..model.bodies import Body, Cylinder
from ..model.checks import Checked, Quantity, expect, warn
from ..model.cracks import Crack, scaled
from ..model.loading import ConstantAmplitude
from ..model.loads import Load, Pressure
from ..model.material import Material
from ..model.units import INTENSITY
from ..sif.intensity import range_note
from ..sif.stages import Packed, check_fit, sizes_of
from ..sif.vinay import k_per_hoop_stress
from .critical import critical_scale, with_load_factor
from .plan import pack_scenario
from .scenario import Scenario


@dataclass(frozen=True)
class TwoParameter(Checked):
    """The two-parameter fracture criterion of Vinay and Manjunath's Eq. 18, with the user's own constants:

    (1 - m) s^p + (m + K(sigma_u) / KF) s = 1, where s is the failure pressure over the unflawed burst pressure.
    """

    KF: Quantity
    m: float
    p: float

    def __post_init__(self) -> None:
        self._take("KF", INTENSITY)
        self._take("m", sign="non-negative")
        self._insist("m", self.m <= 1, "from 0 to 1")
        self._take("p")


def burst_pressure(body: Cylinder, material: Material) -> float:
    """Faupel's burst pressure of a cylinder without a flaw, in MPa."""
    expect("body", body, Cylinder, "a Cylinder")
    expect("material", material, Material, "a Material")
    material.need("The burst pressure", "yield_strength", "ultimate_strength")
    low, high = material.yield_strength, material.ultimate_strength
    return 2 / math.sqrt(3) * low * (2 - low / high) * math.log(body.outer_radius / body.inner_radius)


def _two_parameter(body: Body, crack: Crack, material: Material, criterion: TwoParameter) -> float:
    from scipy.optimize import brentq

    check_fit(body, crack)
    unit = k_per_hoop_stress(body, crack)
    assert isinstance(body, Cylinder)
    burst = burst_pressure(body, material)
    slope = criterion.m + unit * burst * body.inner_radius / body.thickness / criterion.KF
    return burst * brentq(lambda s: (1 - criterion.m) * s**criterion.p + slope * s - 1, 0, 1, xtol=1e-14)


def _static(
    body: Body,
    crack: Crack,
    material: Material,
    load: Load,
    residual: Load | None,
    criterion: str,
    solution: str | None,
) -> Packed:
    scenario = Scenario(
        body, crack, material, ConstantAmplitude(load), residual, solution=solution, criterion=criterion
    )
    material.need("A failure assessment", "yield_strength", "toughness")
    return pack_scenario(scenario)


def _warn_outside(packed: Packed, y: np.ndarray) -> None:
    if packed.outside(packed.first, y):
        warn(range_note(packed.stages[packed.first]) + ".", RangeWarning)


def failure_pressure(
    body: Body,
    crack: Crack,
    material: Material,
    criterion: str | TwoParameter = "bs7910",
    residual: Load | None = None,
    solution: str | None = None,
) -> float:
    """The internal pressure, in MPa, at which the crack fails. For a part-through crack, that is its ligament."""
    if isinstance(criterion, TwoParameter):
        if residual is not None or solution is not None:
            raise InputError("The TwoParameter criterion takes no residual stress and no solution.")
        return _two_parameter(body, crack, material, criterion)
    packed, y = _static(body, crack, material, Pressure(1), residual, criterion, solution), np.array(sizes_of(crack))
    _warn_outside(packed, y)
    low, high = 1e-9, 1e6
    for _ in range(60):
        middle = math.sqrt(low * high)
        fails = with_load_factor(packed, middle).probe(packed.first, y[None])[0, entry.PROBE_USED] >= 1
        low, high = (low, middle) if fails else (middle, high)
    return 0.0 if low == 1e-9 else low


def critical_crack(
    body: Body,
    crack: Crack,
    material: Material,
    load: Load,
    criterion: str = "bs7910",
    residual: Load | None = None,
    solution: str | None = None,
) -> Crack | None:
    """The crack of this shape that just fails under the load; None if it reaches the end of its solution first."""
    packed, y = _static(body, crack, material, load, residual, criterion, solution), np.array(sizes_of(crack))
    scale = critical_scale(packed, packed.first, y)
    if scale == 0:
        raise InputError("The load collapses the body without any crack, so there is no critical size. Lower it.")
    if scale is None:
        return None
    _warn_outside(packed, scale * y)
    return scaled(crack, scale)
