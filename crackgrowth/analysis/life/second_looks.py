"""Other readings of a problem that would give a much shorter life."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ...criteria import CRITERIA, LARGEST_RHO, curve_at
from ...engine.inputs import Size
from ...loading.pinned import Pinned
from ...loading.spectrum import Spectrum
from ...model.pins import bearing_in
from .legs import Leg
from .problem import P, Problem
from .running import Grown, life_of

_MUCH_SHORTER = 0.9
LATE_PEAK = 0.05  # of the life
_GATED = 0.01  # of the growth
_UNDERLOAD = -0.25  # of the peak
_GAIN, _GAIN_WITH_UNDERLOADS = 10.0, 1.5  # of life, from retardation


def _may_leave_diagram(problem: Problem, legs: Sequence[Leg], until: float) -> bool:
    """Whether the history nears BS 7910's failure line by then, or as it goes through the wall. It errs towards yes."""
    material = problem.material
    curve = CRITERIA["bs7910"].curve(material)  # type: ignore[misc]
    rho = LARGEST_RHO * legs[0].link.loaded.has_secondary
    for leg in (leg for leg in legs if leg.trace.cycles[0] <= until or leg.solution.through_wall):
        trace, rows = leg.trace, slice(np.searchsorted(leg.trace.cycles, until) + 1)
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
    shorter, to_leak = float(other.lives.cycles[0]), float(other.lives.to_leak[0])
    findings = []
    if grown.lives.leaked[0] and other.lives.broke[0]:
        findings.append("the crack breaks without leaking first")
    if findings or shorter < _MUCH_SHORTER * life:
        findings.append(f"the life is only {problem.loading._in_words(shorter)}")
    elif to_leak < _MUCH_SHORTER * np.fmin(grown.lives.to_leak[0], life):
        findings.append(f"the wall is breached after only {problem.loading._in_words(to_leak)}")
    if not findings:
        return []
    return [
        f"By BS 7910's assessment diagram {', and '.join(findings)}. The default criterion leaves out the plasticity "
        'between fracture and collapse. Choose criterion="bs7910", or "lefm" to keep this answer.'
    ]


def late_peak_notes(problem: Problem, legs: Sequence[Leg]) -> list[str]:
    for leg in legs:
        if leg.cycles - leg.critical_from > LATE_PEAK * legs[-1].cycles * legs[-1].gave_way:
            return [
                f"The {leg.solution.kind} crack is critical under the spectrum's peak load from "
                f"{problem.loading._in_words(leg.critical_from)} on, and lasts longer only because that load comes "
                "later. If it can come at any time, go by that figure."
            ]
    return []


def shape_notes(problem: Problem, grown: Grown, first: Leg) -> list[str]:
    """A crack that is held to its shape may really grow longer, and so faster."""
    if not problem.constant_shape or first.cycles == 0:
        return []
    free, held = life_of(problem.replace(constant_shape=False), rough=True).lives, grown.lives
    ends = [(lives.cycles[0], np.fmin(lives.to_leak[0], lives.cycles[0])) for lives in (free, held)]
    findings = [
        f"{what} only {problem.loading._in_words(own)}"
        for what, own, other in zip(("the life is", "the wall is breached after"), *ends, strict=True)
        if own < _MUCH_SHORTER * other
    ]
    findings = ["it breaks without leaking first"] * bool(held.leaked[0] and free.broke[0]) + findings[:1]
    return [f"If the crack is free to change its shape, {', and '.join(findings)}."] if findings else []


def without_retardation(problem: P) -> P:
    return problem.replace(retardation=None, growth_increment=None)


def unretarded_life(problem: Problem, rough: bool = False) -> float:
    return float(life_of(without_retardation(problem), rough).lives.cycles[0])


def retardation_notes(problem: Problem, grown: Grown) -> list[str]:
    if grown.plan.case.retardation is None:
        return []
    life, plain = grown.lives.cycles[0], unretarded_life(problem, rough=True)
    probed = grown.machine.probe(0, grown.plan.case.start)
    underloads = probed.k_min.min() < _UNDERLOAD * probed.k_max.max()
    if isinstance(problem._acting, Pinned):  # a reversed pin opens the crack, so K does not show its compression
        pins = [sum(times * bearing_in(load) for load, times in state) for state in problem._acting._states]
        underloads = underloads or min(pins) < _UNDERLOAD * max(pins)
    if not life > plain * (_GAIN_WITH_UNDERLOADS if underloads else _GAIN):
        return []
    why = (
        "The spectrum's compressive loads undo it, which the model leaves out"
        if underloads
        else "No model is that sure"
    )
    return [
        f"Without retardation the life is {problem.loading._in_words(unretarded_life(problem))}. {why}: go by that "
        "figure, unless tests support the longer one."
    ]


def _growth_under(
    problem: Problem, spectrum: Spectrum, grown: Grown, leg: Leg, size: Size
) -> Callable[[np.ndarray], Any]:
    """A function that gives each tip's growth under rows of the spectrum's multipliers and counts."""
    number, alone = leg.link.stage.number, spectrum is problem._acting
    probed = grown.machine.probe(number, size) if alone else leg.link.loaded.under(spectrum.load).probe(size)

    def growth(rows: np.ndarray) -> np.ndarray:
        totals, sizes = [], np.full(len(rows), size.depth or size.length)
        for tip, (k_unit, k_steady) in enumerate(zip(probed.k_unit[0], probed.k_steady[0], strict=True)):
            k_min, k_max = np.sort(rows[:, :2] * k_unit + k_steady).T
            totals.append(grown.machine.tip_growth(number, tip, sizes, k_max, k_min) @ rows[:, 2])
        return np.array(totals)

    return growth


def spectrum_notes(problem: Problem, grown: Grown, first: Leg) -> list[str]:
    notes = []
    for spectrum in (part._core for part in problem._acting._entries if isinstance(part._core, Spectrum)):
        notes += _block_change_notes(problem, spectrum, grown, first) + _gate_notes(problem, spectrum, grown, first)
    return notes


def _gate_notes(problem: Problem, spectrum: Spectrum, grown: Grown, first: Leg) -> list[str]:
    """Small cycles pass the threshold as the crack grows, so their share is found at both ends."""
    if spectrum.gated is None or not len(out := spectrum.gated.cycles):
        return []
    shares = []
    for size in (first.solution.start, first.size):
        growth = _growth_under(problem, spectrum, grown, first, size)
        lost = growth(out)
        shares.append(100 * np.max(lost / (lost + growth(spectrum.levels)).clip(1e-300)))
    return [
        f"The gate of {spectrum.gated.gate:g} leaves out {out[:, 2].sum():,.0f} cycles of each pass. They would give "
        f"{shares[0]:.3g} % of the spectrum's growth at the first size, and {shares[1]:.3g} % at the last"
        + (", so the life is too long. Lower it." if max(shares) > 100 * _GATED else ".")
    ]


def _block_change_notes(problem: Problem, loading: Spectrum, grown: Grown, first: Leg) -> list[str]:
    """Blocks are taken as they are given, so the swing from one block's mean to the next is no cycle."""
    if (counted := loading._prepared.with_changes) is None:
        return []
    growth, alone = _growth_under(problem, loading, grown, first, first.solution.start), loading is problem._acting
    given, whole = growth(loading.levels).sum(), growth(counted).sum()
    if not given < _MUCH_SHORTER * whole:
        return []
    high, low, _ = counted[np.argmax(counted[:, 0] - counted[:, 1])]
    growing = "the crack would grow" if alone else "that part would grow the crack"
    effect = f"{whole / given:.3g} times as fast" if given > 0 else "from the start"
    return [
        f"The changes between the spectrum's blocks make larger cycles, up to {low:g} to {high:g}, which are not "
        f"counted. With them {growing} {effect}. Add them as blocks, or count the history with Spectrum.from_history."
    ]
