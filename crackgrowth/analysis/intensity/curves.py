"""K over a range of crack sizes, and along an embedded crack's front."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...model.bodies import Body
from ...model.checks import expect, quantity
from ...model.cracks import EmbeddedCrack, size_names
from ...model.loads import Load
from ...model.units import ANGLE
from ...presentation.present import Presentable
from ...sif.ellipse import FRONT_SOLUTIONS, front_k, front_notes
from ...sif.solutions import check_fit
from ..life.critical import largest_scale
from ..life.load_notes import bending_notes
from ..life.plan import Plan, growth_plan
from ..life.scenario import Scenario


@dataclass(frozen=True, repr=False, eq=False)
class IntensityCurve(Presentable):
    """The highest K of the loading against size, for cracks of the first crack's shape."""

    scenario: Scenario
    table: pd.DataFrame
    solution: str
    warnings: list[str]


def _highest_k(plan: Plan, sizes: pd.DataFrame) -> tuple[np.ndarray, bool]:
    """Of the moving loads at each size and tip, and whether any size is outside the solution's range."""
    machine, solution, probes = plan.machine(), plan.links[0].solution, []
    for row in sizes.to_dict("records"):
        size = solution.size_of(row.get("a", 0.0), row.get("c", 0.0))
        machine.count_at(0, size)
        probes.append(machine.probe(0, size))
    return np.concatenate([own.k_max - own.k_steady for own in probes]), any(own.outside[0] for own in probes)


def intensity_curve(scenario: Scenario, points: int = 16) -> IntensityCurve:
    if not 2 <= points <= 10_000:
        raise InputError(f"points = {points} must be from 2 to 10,000.")
    plan = growth_plan(scenario.replace(stop=None))
    first, solution = plan.links[0], plan.links[0].solution
    largest = largest_scale(first, solution.start) * (1 - 1e-12)
    largest = 100.0 if largest * max(vars(solution.start).values()) > 100 else max(largest, 1.0)  # an unbounded body
    scales = np.linspace(1, largest, points) if largest > 1 else np.linspace(0.1, 1, points)
    table = pd.DataFrame({name: getattr(scenario.crack, name) * scales for name in size_names(scenario.crack)})
    k, outside = _highest_k(plan, table)
    for name, tips in zip(("K_A", "K_B")[: table.shape[1]], solution.governing_tips(k), strict=False):
        table[name] = k[np.arange(points), tips]
    notes = [solution.range_note + "."] * outside + first.loaded.notes + solution.doubts(solution.start)
    notes += bending_notes(scenario) + ["The residual stress is not included."] * (scenario._residual is not None)
    notes += ["The steady load is not included."] * (scenario.steady is not None)
    return IntensityCurve(scenario, table, solution.name, [*scenario.input_notes, *notes, *plan.notes])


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
