"""What a reader must know before trusting a life."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..kernels import layout as L
from ..model.bodies import Sphere
from ..model.curve_laws import Tabular
from ..model.spectrum import Spectrum
from ..model.transient import Transient
from ..sif.intensity import range_note
from ..sif.stages import Packed, Stage

if TYPE_CHECKING:
    from .result import Leg
    from .scenario import Scenario


TRANSIENT_NOTE = (
    "K comes from a static weight function on the dynamic stress. Nothing is damped, and the ringing is counted only "
    "up to the transient's last time."
)


def checks_not_made(scenario: "Scenario", stage: Stage) -> list[str]:
    material, notes = scenario.material, []
    if np.all(stage.fields[L.TOUGHNESS] == math.inf):
        own = np.all(stage.fields[L.LAW_KC] < math.inf)
        how = "checked only against the law's Kc" if own else "not checked"
        notes.append(f"Fracture was {how}: the material has no toughness.")
    if material.yield_strength is None:
        notes.append("Net-section collapse was not checked: the material has no yield_strength.")
    elif material.ultimate_strength is None:
        notes.append("Collapse was checked at the yield strength: the material has no ultimate_strength.")
    return notes


def setup_notes(scenario: "Scenario", stage: Stage) -> list[str]:
    """The notes that do not depend on how the run went."""
    notes = scenario.input_notes + list(stage.cyclic.notes + stage.residual.notes)
    if scenario.criterion == "bs7910" and scenario.material.youngs_modulus is None:
        notes.append("The material has no youngs_modulus, so the assessment curve takes μ = 0.6, its lowest form.")
    if scenario.retardation is not None and not isinstance(scenario.loading, Spectrum):
        notes.append("Retardation does nothing under constant amplitude.")
    if scenario.growth_increment is not None and np.any(scenario.growth_increment > 1e-3):
        notes.append("K is held between the coarse steps of growth_increment, which makes the life too long.")
    if isinstance(scenario.loading, Transient):
        notes.append(TRANSIENT_NOTE)
    return list(dict.fromkeys(notes))


def _percent(share: float) -> str:
    return "under 0.1 %" if share < 1e-3 else f"{100 * share:.3g} %"


def _law_notes(scenario: "Scenario", packed: Packed, rows: np.ndarray) -> list[str]:
    """Where a rate table was left, judged at each row of the history for a sample of the spectrum's cycles."""
    law = scenario.material.law
    if not isinstance(law, Tabular):
        return []
    cycles = np.array([[1.0, 0.0]])  # as shares of the way from the lowest load to the highest
    if isinstance(scenario.loading, Spectrum):
        high, low = packed.p[0, [L.PRIMARY_MAX, L.PRIMARY_MIN]]
        cycles = (scenario.loading.levels[:, :2] - low) / (high - low)
        cycles = cycles[np.argsort(cycles[:, 0] - cycles[:, 1])][np.linspace(0, len(cycles) - 1, 100).astype(int)]
    floor = rows[:, L.ROW_KMIN : L.ROW_KMIN + 4, None]
    span = rows[:, L.ROW_KMAX : L.ROW_KMAX + 4, None] - floor
    k_max, k_min = floor + span * cycles[:, 0], floor + span * cycles[:, 1]
    opens = (k_max > 0) & (k_max > k_min)
    k_max, k_min = np.where(opens, k_max, 1), np.where(opens, k_min, 0)
    weights, notes = np.gradient(rows[:, L.ROW_CYCLES]) if len(rows) > 1 else np.zeros(1), []
    for text, where in law.range_notes(k_max - k_min, k_min / k_max):
        hit = (where & opens).any(axis=(1, 2))
        if hit.any():
            share = weights[hit].sum() / weights.sum() if weights.sum() else 1.0
            notes.append(f"{text}, for cycles in {_percent(share)} of the life.")
    return notes


def _stall_notes(legs: Sequence["Leg"], rows: np.ndarray) -> list[str]:
    own = rows[rows[:, L.ROW_STAGE] == legs[0].offset]
    dk = own[:, L.ROW_KMAX : L.ROW_KMAX + 4] - own[:, L.ROW_KMIN : L.ROW_KMIN + 4]
    if (
        legs[-1].cause == L.ARREST
        or legs[0].stage.kind == "through"
        or not np.any(dk < 0.1 * np.maximum.accumulate(dk))
    ):
        return []
    return [
        "ΔK at a tip falls below a tenth of its earlier value. The life then hangs on small details of the stress, and "
        "a real front would grow on either side of that tip, so the life may be far too long."
    ]


def _end_notes(scenario: "Scenario", last: "Leg") -> list[str]:
    kind, notes = last.stage.kind, []
    gave_way = last.cause in (L.BREAKTHROUGH, L.COLLAPSE) or last.cause >= L.FRACTURE
    if kind == "embedded" and gave_way and not last.stage.following:
        where = "in a sphere" if isinstance(scenario.body, Sphere) else "that a tilted crack turns into"
        notes.append(f"The run stops where the ligament goes: there is no solution for a surface crack {where}.")
    if kind == "surface" and last.cause == L.BREAKTHROUGH:
        notes.append("The run stops at breakthrough: without a toughness, the through-wall crack cannot be assessed.")
    if last.cause == L.OUT_OF_RANGE:
        notes.append(f"The run stops at the end of the K solution ({last.stage.solution.valid}), not at failure.")
    if last.cycles == 0 and last.cause in (L.REACHED_A, L.REACHED_C):
        notes.append("The crack starts at or beyond its Stop size.")
    if last.cause == L.ARREST:
        notes.append("Arrest rests on the threshold and on closure. A small rise in load or crack size can undo it.")
    return notes


def run_notes(scenario: "Scenario", packed: Packed, legs: Sequence["Leg"], rows: np.ndarray) -> list[str]:
    notes, life = setup_notes(scenario, legs[0].stage), legs[-1].cycles
    for leg in legs:
        if leg.outside > 0:
            notes.append(f"{range_note(leg.stage)} for {_percent(leg.outside / life)} of the life.")
        elif packed.outside(leg.offset, leg.y):
            notes.append(f"{range_note(leg.stage)} at the last size.")
    return notes + _law_notes(scenario, packed, rows) + _stall_notes(legs, rows) + _end_notes(scenario, legs[-1])
