"""Doubts about how the loads were stated."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...criteria import CRITERIA
from ...engine.inputs import Primary
from ...laws.hydrogen import Hydrogen
from ...loading.base import State
from ...model.bodies import Cylinder, PlateWithHole
from ...model.cracks import EmbeddedCrack, LongCrack, TwoTipCrack
from ...model.loads import (
    Bearing,
    Bending,
    Combined,
    GlobalBending,
    Load,
    Moment,
    Pressure,
    StressProfile,
    plain_terms,
    pressures_in,
    size_of,
)
from ...model.pins import Reversal, bearing_in
from ...sif.sections import rectangle
from .problem import Problem

_MATTERS = 0.1  # of the flow stress
_HYDROGEN_PRESSURE, _HYDROGEN_STRENGTH = 106.0, 915.0  # MPa: the range of ASME Code Case 2938
_LUG = 0.7  # the pin's share of the force in the plate
_LOPSIDED = 1.05  # the most negative bending over the most positive
_SAME_PRESSURE = 1.02  # the rate goes as its root, so this is 1 % of a life


def _net(problem: Problem, terms: Iterable[Load]) -> Any:
    """The uniform stress that would bring the section as near to collapse as these loads do."""
    if not (terms := tuple(terms)):
        return 0.0
    stress: Primary = problem._chain[0].loaded.profile(Combined(terms)).primary
    return rectangle(abs(stress.membrane) + abs(stress.global_bending), abs(stress.bending), 1.0)


def _primary_terms(load: Load | None) -> list[Load]:
    return [term for term, secondary in plain_terms(load) if not secondary]


def pressures_of(problem: Problem) -> np.ndarray:
    """Rows of inner and outer pressure, among which are the extremes."""
    return problem._acting._pressures + pressures_in(problem.steady) + pressures_in(problem.residual)


def _residual_notes(problem: Problem, flow_stress: Any) -> list[str]:
    terms = _primary_terms(problem.residual)
    if not terms or not np.any((net := _net(problem, terms)) > _MATTERS * flow_stress):
        return []
    return [
        f"residual= has a net force or moment, worth {np.max(net):.3g} MPa, which does not count towards collapse. "
        "Give dead weight or any other primary load as steady=. For a weld's stress, write residual=Secondary(...)."
    ]


def _drives_collapse(problem: Problem, state: State, flow_stress: Any) -> bool:
    """Whether stress profiles make up much, and most, of the primary stress at an instant."""
    own, others = 0.0, _net(problem, _primary_terms(problem.steady))
    for load, multiple in state:
        terms = _primary_terms(load)
        own += abs(multiple) * _net(problem, (term for term in terms if isinstance(term, StressProfile)))
        others += abs(multiple) * _net(problem, (term for term in terms if not isinstance(term, StressProfile)))
    return bool(np.any((own > _MATTERS * flow_stress) & (own >= others)))


def _profile_notes(problem: Problem, flow_stress: Any, collapsed: bool) -> list[str]:
    moving = (channel for channel in problem._chain[0].loaded.channels if channel.moves and not channel.secondary)
    matters = collapsed or CRITERIA[problem.criterion or "lefm"].curve
    if not matters or not any(channel.profile.is_jagged for channel in moving):
        return []
    if not any(_drives_collapse(problem, state, flow_stress) for state in problem._acting._states):
        return []
    return [
        "A cyclic StressProfile counts as primary stress, and here it drives Lr and collapse. If it is thermal, or "
        "otherwise relieved by yielding, give it as Secondary(...)."
    ]


def bending_notes(problem: Problem) -> list[str]:
    """A piping program's moment has a sign that says nothing of where the crack is."""
    first, in_pipe = problem._chain[0].solution, isinstance(problem.body, Cylinder)
    if not in_pipe and (first.through_wall or isinstance(problem.crack, EmbeddedCrack)):
        return []
    if in_pipe and isinstance(problem.crack, LongCrack):  # it is on both sides
        return []
    kinds = (GlobalBending, Moment) if first.can_leak else (GlobalBending, Moment, Bending)

    def bending(load: Load | None) -> float:
        terms = [
            (term, problem._chain[0].loaded.profile(term)) for term, _ in plain_terms(load) if isinstance(term, kinds)
        ]
        return sum(np.sign(size_of(term)[1]) * abs(own.nominal + own.primary.bending) for term, own in terms)

    ends, leaning = [], 0.0  # the parts weigh in by about the growth that their bending gives
    for part in problem._acting._entries:
        moving = [sum(multiple * bending(load) for load, multiple in state) for state in part._core._states]
        ends += moving
        leaning += part.cycles_per_pass * (_LOPSIDED * max(moving) + min(moving)) * (np.ptp(moving) ** 2 + 1e-9)
    if bending(problem.steady) >= 0 and min(ends) >= -_LOPSIDED * max(ends) and leaning >= 0:
        return []
    return [
        f"A negative {'GlobalBending' if in_pipe else 'Bending'} or Moment puts the crack on the "
        f"{'pipe' if in_pipe else 'part'}'s compressed side, which can lengthen its life much. "
        "Unless you know that it lies there, give the bending as positive."
    ]


def _pin_notes(problem: Problem) -> list[str]:
    steady, strength = bearing_in(problem.steady), problem.material.flow_stress
    stresses = [steady + sum(times * bearing_in(load) for load, times in state) for state in problem._acting._states]
    if strength is None or not any(np.any(np.abs(stress) > strength) for stress in stresses):
        return []
    return [
        "The bearing stress exceeds the flow stress, so the hole yields. Its crushing, and the pin's tearing out of "
        "the plate, are not checked. Check them separately."
    ]


def _lug_notes(problem: Problem) -> list[str]:
    """A pin that takes nearly all the force is usually near the plate's end."""
    body, loads = problem.body, [[*state, (problem.steady, 1.0)] for state in problem._acting._states]
    if not isinstance(body, PlateWithHole) or isinstance(problem.crack, TwoTipCrack):
        return []
    for state in loads:
        pin = sum(times * bearing_in(load) for load, times in state)
        passing = (times * _net_force(problem, load) for load, times in state)
        if np.any(
            (pin > 0)
            & (pin * body.radius / np.minimum(body.to_edge, 10 * body.radius) * (1 - _LUG) > _LUG * sum(passing))
        ):
            return [
                "The pin takes nearly all the force, as in a lug or at a last fastener, but the plate is taken to "
                "run on far beyond the hole. With its end within about two diameters, K can be a third higher, or "
                "more. For a lug, give its betas as a TwoTipCrack or a BetaCrack."
            ]
    return []


def _net_force(problem: Problem, load: Load | None) -> Any:
    """As a membrane stress, without any pin's."""
    terms = (term for term, _ in plain_terms(load) if not isinstance(term, Bearing | Reversal))
    return sum(problem._chain[0].loaded.profile(term).primary.membrane for term in terms)


def load_notes(problem: Problem, collapsed: bool = False) -> list[str]:
    """`collapsed` says that a section did, so that the primary stress mattered whatever the criterion."""
    notes, flow_stress = [], problem.material.flow_stress
    if flow_stress is not None:
        notes += _residual_notes(problem, flow_stress) + _profile_notes(problem, flow_stress, collapsed)
    loads = [load for state in problem._acting._states for load, _ in state] + [problem.steady, problem.residual]
    terms = [pair for load in loads for pair in plain_terms(load)]
    if any(secondary and isinstance(term, Pressure) for term, secondary in terms):
        notes.append(
            "Secondary(Pressure) is left out of collapse, but no yielding relieves a pressure. Give it plainly."
        )
    outside = problem._acting._standing or any(getattr(term, "external", 0) for term, _ in terms)
    if outside and any(outer > max(inner, 0) for inner, outer in pressures_of(problem).tolist()):
        notes.append("The outer pressure exceeds the inner, and buckling is not checked. Check it separately.")
    return notes + bending_notes(problem) + _pin_notes(problem) + _lug_notes(problem)


def hydrogen_notes(problem: Problem) -> list[str]:
    law, strength, notes = problem.material.law, problem.material.ultimate_strength, []
    if not isinstance(law, Hydrogen):
        return []
    peak = pressures_of(problem).max()
    if np.any(peak > _SAME_PRESSURE * law.pressure):
        notes.append(
            f"The hydrogen law is set for a gas pressure of {np.min(law.pressure):.4g} MPa, but the load reaches "
            f"{peak:.4g} MPa, so the life is too long. Set the law's pressure (material.law.pressure) to the peak."
        )
    if max(peak, np.max(law.pressure)) > _HYDROGEN_PRESSURE or (
        strength is not None and np.any(strength > _HYDROGEN_STRENGTH)
    ):
        notes.append(
            "The hydrogen law is outside the range of ASME Code Case 2938: a pressure up to "
            f"{_HYDROGEN_PRESSURE:g} MPa and a tensile strength up to {_HYDROGEN_STRENGTH:g} MPa. Cracks can grow far "
            "faster there; use measured rates."
        )
    return notes
