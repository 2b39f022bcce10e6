"""Fitness for service: is this flaw acceptable today, and for long enough."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from ...engine.outcomes import Cause
from ...errors import InputError
from ...loading.pinned import owners_of
from ...model.checks import Quantity, expect, quantity
from ...model.cracks import size_names
from ...presentation.present import Presentable
from ..life.critical import critical_factor, critical_scale, critical_toughness, largest_scale
from ..life.plan import growth_plan
from ..life.result import Result
from ..life.running import checked_end, survived
from ..life.scenario import Scenario
from ..life.shares import part_names
from ..scatter.allowances import to_the_end
from .diagram import SLIM, curve_notes, diagram_point, shorter_notes
from .tolerable import deepest_for, deepest_lasting, lengths_for


@dataclass(frozen=True, repr=False, eq=False)
class Assessment(Presentable):
    """Today's flaw at its worst tip and load. Stresses are in MPa, and K in MPa√m.

    acceptable        it is `acceptable_today`, and lasts `life_factor` times the `required` cycles if those are given
    Kr                (K_primary + K_secondary) / toughness + rho; `Kr_limit` is the curve's, at this Lr
    Lr                reference_stress / yield strength; `Lr_limit` is the cut-off
    tip, part         where on the front, and under which part of a duty, the flaw is nearest to failure
    load_factor       by how much the cycling and the steady loads may be multiplied
    size_factor       by how much the flaw may be scaled today; infinite if it reaches the end of its K solution first
    toughness_factor  by how much the toughness may be divided; 0 if the flaw fails at any toughness
    cycles            the life, to the `end`; 0 if the flaw is not acceptable today
    result            the run that gave that life
    """

    acceptable: bool
    acceptable_today: bool
    explanation: str
    Kr: float
    Lr: float
    Kr_limit: float
    Lr_limit: float
    K_primary: float
    K_secondary: float
    rho: float
    toughness: float
    reference_stress: float
    membrane_stress: float
    bending_stress: float
    tip: str
    part: str | None
    load_factor: float
    size_factor: float
    toughness_factor: float
    cycles: float
    required: float | None
    life_factor: float
    end: str
    warnings: list[str]
    result: Result = field(kw_only=True)

    @property
    def years(self) -> float | None:
        """The life in years, if the loading has a duration."""
        return self.result.scenario.loading.years(self.cycles)

    @cached_property
    def tolerable(self) -> pd.DataFrame | None:
        """For each half length c, the deepest flaw that is acceptable today, a, and that lasts any required life,
        a_required. None for a flaw with one size."""
        link, machine = self.result._plan.links[0], self.result._plan.machine_at_start()
        if len(size_names(link.solution.crack)) < 2:
            return None
        lengths = lengths_for(link, 50, 10 * max(link.solution.crack.c, 2 * link.solution.body.thickness))
        table = pd.DataFrame({"c": lengths, "a": deepest_for([machine], link, lengths, first=True)})
        if self.required is not None:
            needed = self.life_factor * self.required
            table["a_required"] = deepest_lasting(self.result.scenario, lengths, table.a.to_numpy(), needed, self.end)
        return table

    @cached_property
    def residual_strength(self) -> pd.DataFrame:
        """The load factor for flaws of this shape."""
        link, machine = self.result._plan.links[0], self.result._plan.machine_at_start()
        solution, names = link.solution, size_names(link.solution.crack)
        largest = min(
            largest_scale(link, solution.start), 20 if math.isinf(self.size_factor) else 3 * max(self.size_factor, 1)
        )
        scales = np.union1d(np.linspace(0.02, 1, 40) * max(largest, 1), [1])
        factors = [critical_factor(machine, link, solution.scaled(solution.start, s), True) for s in scales]
        return pd.DataFrame({name: scales * getattr(solution.crack, name) for name in names} | {"load_factor": factors})


def assured_life(result: Result, end: str) -> float:
    """The life if a spectrum's peak load comes as soon as a crack is critical under it."""
    to_leak = np.array(math.nan if result.cycles_to_leak is None else result.cycles_to_leak)
    lucky = [(leg.cycles - leg.critical_from, leg.solution) for leg in result._legs if leg.critical_from < leg.cycles]
    to_leak = to_leak - sum(cycles for cycles, solution in lucky if not solution.through_wall)
    return float(survived(np.array(result.cycles - sum(cycles for cycles, _ in lucky)), to_leak, np.array(False), end))


def _end_notes(result: Result) -> list[str]:
    notes = ["The flaw is through the wall, so it leaks already."] * bool(result._plan.links[0].stage.through_wall)
    if result._legs[-1].cause in (Cause.REACHED_A, Cause.REACHED_C):
        notes.append("The life ends at the scenario's Stop size, and not at failure.")
    return notes


def _today(used: float, Lr: float, Lr_limit: float, section: float) -> str:
    if used < 1:
        return "the flaw lies inside the failure line"
    if section >= Lr_limit:
        return "the section collapses, as it would without any flaw"
    return "the ligament collapses" if Lr >= Lr_limit else "the flaw lies outside the failure line, by fracture"


def assess(scenario: Scenario, required: Quantity = None, life_factor: float = 1, end: str = "break") -> Assessment:
    """Assess the scenario's crack as it is today, by BS 7910 unless the scenario has another criterion.

    `required` is the cycles or the time that it must last, `life_factor` times over. That life runs to the `end`
    "break", or "leak", a breach of the wall. No partial safety factor is applied.
    """
    expect("scenario", scenario, Scenario, "a Scenario")
    scenario.material.need("An assessment", "yield_strength", "ultimate_strength", "toughness")
    notes, loading, end = list[str](), scenario.loading, checked_end(scenario, end)
    required = None if required is None else float(loading._cycles_in("required", required, notes=notes))
    if (life_factor := quantity("life_factor", life_factor)) < 1:
        raise InputError(
            f"life_factor = {life_factor:g} must be 1 or more: the life must be that many times the required."
        )
    if required is None and life_factor != 1:
        raise InputError("life_factor multiplies the required life. Give that too, as in required='20 year'.")
    scenario = to_the_end(scenario).replace(criterion=scenario.criterion or "bs7910")
    result, plan = scenario.run(), growth_plan(scenario)
    machine, link, case = plan.machine(), plan.links[0], plan.case
    size_factor, start = critical_scale(machine, link, case.start), case.start
    machine.count_at(0, start)
    probed = machine.probe(0, start)
    point, strength, toughness = probed.assessed[0], case.yield_strength, float(link.stage.toughness)
    (Kr, Lr, Kr_limit, Lr_limit), today = diagram_point(case, link.stage, probed), bool(probed.used[0] < 1)
    to_leak, cycles = (assured_life(result, own) if today else 0.0 for own in ("leak", end))
    lasts = required is None or cycles >= life_factor * required
    explanation = _today(probed.used[0], Lr, Lr_limit, probed.section_stress[0] / strength)
    if today and required is not None:
        explanation += f", {'and lasts' if lasts else 'but does not last'} the required life"
        explanation += f" {life_factor:g} times over" * (life_factor != 1)
        if lasts and result.events and to_leak < life_factor * required:
            notes.append(
                f"The wall is breached after {loading._in_words(to_leak)}, within the required life. If a leak is "
                'failure, give end="leak".'
            )
    load_factor = critical_factor(machine, link, start, steady_too=True)
    if today and load_factor < SLIM:
        notes.append(
            f"The load has a reserve of only {100 * (load_factor - 1):.1f} %, and no safety factor is applied. Each "
            "input must be a safe bound, the flaw's size included."
        )
    if size_factor is None:
        notes.append("A flaw of this shape reaches the end of its K solution, or of the wall, before it fails.")
    notes += shorter_notes(plan) if today else []
    tip = link.solution.tips[point["tip"]]
    return Assessment(
        today and lasts,
        today,
        explanation,
        Kr,
        Lr,
        Kr_limit,
        Lr_limit,
        float(point["k_max"] - point["k_secondary"]),
        float(point["k_secondary"]),
        float(point["interaction"]),
        toughness,
        float(probed.reference_stress[0]),
        float(point["membrane"] + point["global_bending"]),
        abs(float(point["bending"])),
        tip.words or " ".join(filter(None, ["the", tip.side, "tip"])),
        part_names(loading)[owners_of(scenario._acting)[probed.part[0]]] if len(loading._entries) > 1 else None,
        load_factor,
        math.inf if size_factor is None else size_factor,
        critical_toughness(machine, link, start),
        cycles,
        required,
        float(life_factor),
        end,
        curve_notes(scenario.criterion, Lr) * today + notes + _end_notes(result) + result.warnings,
        result=result,
    )
