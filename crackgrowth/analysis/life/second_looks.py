"""Other readings of a problem that would give a much shorter life."""

import math
from collections.abc import Sequence

import numpy as np

from ...criteria import CRITERIA, LARGEST_RHO, curve_at
from ...loading.spectrum import Spectrum
from .legs import Leg
from .problem import Problem
from .running import Grown, life_of

_MUCH_SHORTER = 0.9
_LATE_PEAK = 0.05  # of the life


def _may_leave_diagram(problem: Problem, legs: Sequence[Leg], until: float) -> bool:
    """Whether the history comes near BS 7910's failure line by then. It errs towards yes."""
    material = problem.material
    curve = CRITERIA["bs7910"].curve(material)  # type: ignore[misc]
    rho = LARGEST_RHO * any(channel.secondary for channel in legs[0].link.loaded.channels)
    for trace in (leg.trace for leg in legs if leg.trace.cycles[0] <= until):
        rows = slice(np.searchsorted(trace.cycles, until) + 1)
        Lr = min(trace.reference_stress[rows].max(), material.flow_stress) / material.yield_strength
        if trace.Kr[rows].max() + rho >= curve_at(curve, Lr):
            return True
    return False


def diagram_notes(problem: Problem, grown: Grown, legs: Sequence[Leg]) -> list[str]:
    """The default criterion takes fracture and collapse one at a time, and so misses their interaction."""
    material, life = problem.material, float(grown.lives.cycles[0])
    if problem.criterion is not None or material.toughness is None or material.yield_strength is None or life == 0:
        return []
    if material.ultimate_strength is None:
        problem = problem.replace({"material.ultimate_strength": material.yield_strength})
    if not _may_leave_diagram(problem, legs, _MUCH_SHORTER * life):
        return []
    other = life_of(problem.replace(criterion="bs7910"))
    figures = [
        ("the life is", life, other.lives.cycles[0]),
        ("the wall is breached after", grown.lives.to_leak[0], other.lives.to_leak[0]),
    ]
    for words, ours, theirs in figures:
        if theirs < _MUCH_SHORTER * (life if math.isnan(ours) else ours):
            return [
                f"By BS 7910's assessment diagram {words} only {theirs:,.0f} cycles. The default criterion leaves "
                'out the plasticity between fracture and collapse. Choose criterion="bs7910", or "lefm" to keep this '
                "answer."
            ]
    return []


def late_peak_notes(legs: Sequence[Leg]) -> list[str]:
    for leg in legs:
        if leg.cycles - leg.critical_from > _LATE_PEAK * legs[-1].cycles:
            return [
                f"The {leg.solution.kind} crack is critical under the spectrum's peak load from "
                f"{leg.critical_from:,.0f} cycles on, and lasts longer only because that load comes later. If it can "
                "come at any time, go by that figure."
            ]
    return []


def block_change_notes(problem: Problem, grown: Grown, first: Leg) -> list[str]:
    """Blocks are taken as they are given, so the swing from one block's mean to the next is no cycle."""
    loading = problem.loading
    if not isinstance(loading, Spectrum) or (counted := loading._prepared.with_changes) is None:
        return []
    start = first.solution.start
    probed = grown.machine.probe(0, start)

    def growth(rows: np.ndarray) -> float:
        total, size = 0.0, np.full(len(rows), start.depth or start.length)
        for tip, (k_unit, k_steady) in enumerate(zip(probed.k_unit[0], probed.k_steady[0], strict=True)):
            k_min, k_max = np.sort(rows[:, :2] * k_unit + k_steady).T
            total += grown.machine.tip_growth(0, tip, size, k_max, k_min) @ rows[:, 2]
        return total

    given, whole = growth(loading.levels), growth(counted)
    if not given < _MUCH_SHORTER * whole:
        return []
    high, low, _ = counted[np.argmax(counted[:, 0] - counted[:, 1])]
    effect = f"{whole / given:.3g} times as fast" if given > 0 else "from the start"
    return [
        f"The changes between the spectrum's blocks make larger cycles, up to {low:g} to {high:g}, which are not "
        f"counted. With them the crack would grow {effect}. Add them as blocks, or count the history with "
        "Spectrum.from_history."
    ]
