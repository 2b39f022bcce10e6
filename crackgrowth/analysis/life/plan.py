"""From a problem to the case that the engine takes. Any number in it may be an array of samples."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...criteria import CRITERIA, plasticity_interaction
from ...engine.failure_loads import Failures, first_failures
from ...engine.inputs import Accuracy, Case, Limits, Schedule
from ...engine.machine import Machine
from ...engine.rates import Nothing
from ...loading.base import Setting
from ...model.stop import Stop
from .chain import Link, or_infinite
from .problem import Problem

_JAGGED_STEP = 0.05  # a stress table can hide a narrow peak


class Plan(NamedTuple):
    links: list[Link]
    case: Case
    notes: Sequence[str] = ()

    def machine(self) -> Machine:
        return Machine(self.case, [link.stage for link in self.links])

    def machine_at_start(self) -> Machine:
        """Its probes hold for the cycles that the first crack has."""
        machine = self.machine()
        machine.count_at(0, self.case.start)
        return machine

    def failures(self, invalid: np.ndarray, reported: np.ndarray | float = np.nan) -> Failures:
        stages = [link.stage for link in self.links]
        return first_failures(self.case, stages, invalid, self.links[0].solution.has_flanks, reported)

    @property
    def through_wall(self) -> Link | None:
        return next((link for link in self.links if link.solution.through_wall), None)


def static_plan(problem: Problem) -> Plan:
    """For a crack that stands under the load and does not grow."""
    links, material = problem._chain, problem.material
    case = Case(links[0].stage, links[0].solution.start, Schedule())
    criterion = CRITERIA[problem.criterion or "lefm"]
    case.yield_strength = or_infinite(material.yield_strength)
    case.flow_stress = or_infinite(getattr(material, criterion.collapse))
    if criterion.curve:
        case.curve = criterion.curve(material)
        if links[0].loaded.has_secondary:
            case.interaction = plasticity_interaction.bind(Nothing())
    return Plan(links, case)


def setting_of(problem: Problem) -> Setting:
    sides = [link.loaded.from_outer for link in problem._chain]
    in_order, interacts = problem.growth_increment is not None, problem.retardation is not None
    return Setting(
        problem.body, problem.material, sides, in_order, interacts, getattr(problem.crack, "orientation", "axial")
    )


def growth_plan(problem: Problem, batch: bool = False) -> Plan:
    """A batch is integrated to a looser tolerance."""
    (links, case, _), material, stop = static_plan(problem), problem.material, problem.stop or Stop()
    drive = problem._acting._drive(setting_of(problem))
    case.schedule, case.law, case.rate_factor = drive.schedule, material._law_plug, material.rate_factor
    case.stop = Limits(or_infinite(stop.a), or_infinite(stop.c), problem._cycle_limit)
    case.accuracy = Accuracy(*(drive.batch if batch else drive.single), life_only=batch, increment=drive.increment)
    if any(profile.is_jagged for profile in links[0].loaded.profiles):
        case.accuracy.max_step = min(case.accuracy.max_step, _JAGGED_STEP)
    if problem.growth_increment is not None:
        case.accuracy.increment, case.accuracy.every_cycle = problem.growth_increment, True
    if problem.retardation is not None and drive.can_interact:
        case.retardation = problem.retardation._plug(material.yield_strength)
    return Plan(links, case, drive.notes)
