"""K over a range of crack sizes, and along an embedded crack's front."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...loading.programme import Programme
from ...loading.transient import Transient
from ...model.bodies import Body
from ...model.checks import expect, quantity
from ...model.cracks import EmbeddedCrack, scaled, size_names
from ...model.loads import Load
from ...model.units import ANGLE
from ...presentation.present import Presentable
from ...sif.ellipse import FRONT_SOLUTIONS, front_k, front_notes
from ...sif.intensity import StressIntensity, stress_intensity
from ...sif.solutions import check_fit
from ..life.critical import largest_scale
from ..life.plan import growth_plan
from ..life.scenario import Scenario


@dataclass(frozen=True, repr=False, eq=False)
class IntensityCurve(Presentable):
    """K at the peak load against size, for cracks of the first crack's shape."""

    scenario: Scenario
    table: pd.DataFrame
    solution: str
    warnings: list[str]


def _highest_k(scenario: Scenario, sizes: dict[str, np.ndarray]) -> StressIntensity:
    """Of the whole loading, in which each tip may have a peak of its own."""
    plan = growth_plan(scenario)
    solution = plan.links[0].solution
    probed = plan.machine().probe(0, solution.size_of(sizes.get("a", 0.0), sizes.get("c", 0.0)))
    k, notes = probed.k_max - probed.k_steady, [solution.range_note + "."] * bool(probed.outside.any())
    at_a, at_b = (k[np.arange(len(k)), tips] for tips in solution.governing_tips(k))
    return StressIntensity(at_a, at_b, solution.name, warnings=notes + plan.links[0].loaded.notes)


def intensity_curve(scenario: Scenario, points: int = 16) -> IntensityCurve:
    if not 2 <= points <= 10_000:
        raise InputError(f"points = {points} must be from 2 to 10,000.")
    first, loading = scenario.replace(stop=None)._chain[0], scenario._acting
    largest = largest_scale(first, first.solution.start) * (1 - 1e-12)
    largest = (
        100.0 if largest * max(vars(first.solution.start).values()) > 100 else max(largest, 1.0)
    )  # an unbounded body
    cracks = scaled(scenario.crack, np.linspace(1, largest, points) if largest > 1 else np.linspace(0.1, 1, points))
    sizes = {name: getattr(cracks, name) for name in size_names(cracks)}
    peak, trough = loading._extremes
    if by_tip := isinstance(loading, Programme) or trough < 0:
        k, peak = _highest_k(scenario, sizes), 1.0
    else:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the notes come back with the result
            k = stress_intensity(scenario.body, cracks, loading.load, scenario.solution)
    table = pd.DataFrame(sizes | {"K_A": peak * k.A} | ({"K_B": peak * k.B} if len(sizes) == 2 else {}))
    notes = k.warnings + ["The residual stress is not included."] * (scenario._residual is not None)
    notes += ["The weld is not included."] * (scenario.weld is not None and not by_tip)
    notes += ["The steady load is not included."] * (scenario.steady is not None)
    if isinstance(loading, Transient):
        notes.append(
            "K is that of the peak pressure held still. The wall's ringing is not included, and can double it: see "
            "transient_response."
        )
    return IntensityCurve(scenario, table, k.solution, scenario.input_notes + notes)


@dataclass(frozen=True, repr=False, eq=False)
class Front(Presentable):
    """K round the front of an embedded crack.

    `table` has K in MPa√m by each method against the parametric angle in degrees. Untilted, 0° is the tip nearest the
    outer surface, 90° the end of the length, and 180° the tip nearest the bore.
    """

    inputs: dict[str, Any]
    table: pd.DataFrame
    warnings: list[str]


def stress_intensity_front(body: Body, crack: EmbeddedCrack, load: Load, angles: Any = None) -> Front:
    """K along an embedded crack's front in an infinite body, by three methods:

    "livieri-segala" is their second-order expansion of the Oore-Burns integral, "oore-burns" is that integral itself,
    and "exact-linear" is exact under uniform or linear stress.
    """
    expect("crack", crack, EmbeddedCrack, "an EmbeddedCrack")
    expect("load", load, Load, "a load such as Pressure('20 MPa')")
    check_fit(body, crack)
    quantity("crack.a and crack.c", crack.a * crack.c)
    degrees = np.atleast_1d(
        quantity("angles", np.arange(0, 361, 5) if angles is None else angles, ANGLE, sign="any", many=True)
    )
    table = pd.DataFrame(
        {"angle": degrees} | {name: front_k(body, crack, load, name, np.radians(degrees)) for name in FRONT_SOLUTIONS}
    )
    return Front({"body": body, "crack": crack, "load": load}, table, front_notes(body, crack))
