"""From a scenario to the arrays that the engine takes. Any number in it may be an array of samples."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ..kernels import layout as L
from ..model.bodies import Sphere
from ..model.checks import require
from ..model.cracks import EmbeddedCrack, LongCrack, SurfaceCrack, ThroughCrack
from ..model.loading import ConstantAmplitude, Stop
from ..model.spectrum import Spectrum
from ..sif.stages import Packed, Stage, make_stage, pack, sizes_of

if TYPE_CHECKING:
    from .scenario import Scenario

LARGEST = 1e3  # m: where a crack in an unbounded body is given up
DEFAULT_INCREMENT = 1e-4
NO_LEVELS = np.zeros((0, 3))
_PLACEHOLDER = 1e-3  # the size of a later stage's crack, which the run decides
CRITERIA = {"lefm": L.LEFM, "bs7910": L.BS7910, "r6": L.R6}


def _or(value: Any, default: float = math.inf) -> Any:
    return default if value is None else value


def _stage(scenario: "Scenario", crack: Any, solution: str | None = None) -> Stage:
    body, material, stop = scenario.body, scenario.material, scenario.stop or Stop()
    stage = make_stage(body, crack, scenario.loading.load, scenario.residual, solution, scenario.crack)
    if isinstance(crack, SurfaceCrack | EmbeddedCrack):
        toughness = _or(material.part_through_toughness, material.toughness)
    else:
        toughness = material.toughness if isinstance(crack, LongCrack) else material.toughness_at(body.thickness)
    fields = stage.fields
    fields[L.TOUGHNESS], fields[L.LAW_KC] = _or(toughness), material.law.instability(toughness)
    if stop.a is not None and not isinstance(crack, EmbeddedCrack):
        fields[L.END_A] = np.maximum(fields[L.END_A], stop.a)
    for end in (L.END_A, L.END_C):
        fields[end] = np.minimum(fields.get(end, math.inf), LARGEST)
    return stage


def stages_of(scenario: "Scenario") -> list[Stage]:
    """The first crack, and those it can turn into."""
    crack, stop = scenario.crack, scenario.stop or Stop()
    first = _stage(scenario, crack, scenario.solution)
    profile = first.cyclic
    loaded = sum(abs(term) for t in (profile.whole, *profile.pieces) for term in t.packed()[:5]) + abs(
        profile.global_bending
    )
    require(loaded > 0, lambda _: "loading.load gives no stress across the crack. Give a load that is not zero.")
    stages = [first]
    if isinstance(crack, EmbeddedCrack) and not isinstance(scenario.body, Sphere) and not np.any(crack.tilt):
        for slot, side in ((L.NEXT, "outer"), (L.NEXT_INNER, "inner")):
            first.following[slot] = _stage(scenario, SurfaceCrack(_PLACEHOLDER, _PLACEHOLDER, side, crack.orientation))
        stages += first.following.values()
    surfaces = [stage for stage in stages if isinstance(stage.crack, SurfaceCrack)]
    # A through-wall crack that nothing could find unstable would only add cycles that may not be there.
    assessable = scenario.material.toughness is not None or np.all(first.fields[L.LAW_KC] < math.inf)
    if surfaces and stop.a is None and (assessable or stop.c is not None):
        stages.append(_stage(scenario, ThroughCrack(_PLACEHOLDER, getattr(crack, "orientation", "axial"))))
        for stage in surfaces:
            stage.following[L.NEXT] = stages[-1]
    return stages


def merged_levels(levels: np.ndarray) -> np.ndarray:
    """The same cycles with equal ones added up, for when their order does not matter."""
    pairs, index = np.unique(levels[:, 0] + 1j * levels[:, 1], return_inverse=True)
    return np.column_stack([pairs.real, pairs.imag, np.bincount(index, levels[:, 2])])


def _by_cycle(scenario: "Scenario") -> bool:
    return scenario.growth_increment is not None or scenario.retardation is not None


def levels_of(scenario: "Scenario") -> np.ndarray:
    """A spectrum's levels in order, then merged. Merging is skipped where it would cost more than it saves."""
    if not isinstance(scenario.loading, Spectrum):
        return NO_LEVELS
    levels = scenario.loading.levels
    if _by_cycle(scenario) or len(levels) > 200_000:
        return levels
    return np.concatenate([levels, merged_levels(levels)])


def _loading_header(scenario: "Scenario", levels: np.ndarray) -> dict[int, Any]:
    loading, header = scenario.loading, {}
    high, low = 1.0, loading.R if isinstance(loading, ConstantAmplitude) else 0.0
    if isinstance(loading, Spectrum):
        count = len(loading.levels)
        high, low = loading.levels[:, 0].max(), loading.levels[:, 1].min()
        header = {L.SEQUENCE: count, L.PASS_CYCLES: loading.cycles_per_pass}
        for tip in range(4):
            header |= {L.LEVELS_FROM + tip: count if len(levels) > count else 0, L.LEVELS_TO + tip: len(levels)}
    for tip in range(4):
        header |= {L.LOAD_MAX + tip: high, L.LOAD_MIN + tip: low}
    return header | {L.PRIMARY_MAX: high, L.PRIMARY_MIN: low}


def _accuracy(stages: list[Stage], levels: np.ndarray, batch: bool) -> tuple[float, float]:
    """The tolerance, and the longest step. A stress table can hide a narrow peak, so it keeps the steps short."""
    jagged = bool(stages[0].cyclic.pieces or stages[0].residual.pieces)
    if batch:
        return 1e-5 if len(levels) else 1e-4, 0.05 if jagged else 0.25 if len(levels) else 2.0
    if len(levels) > 20_000:
        return 1e-6, 0.05 if jagged else 0.15
    return 1e-7 if len(levels) else 1e-9, 0.025


def pack_scenario(scenario: "Scenario", levels: np.ndarray = NO_LEVELS, samples: int | None = None) -> Packed:
    """Without `levels`, the result can be probed but not grown under a spectrum."""
    stages, material, stop = stages_of(scenario), scenario.material, scenario.stop or Stop()
    tolerance, max_step = _accuracy(stages, levels, samples is not None)
    header = {
        L.LAW: material.law.kernel,
        L.RATE_FACTOR: material.rate_factor,
        L.SURFACE_FACTOR: L.R_DEPENDENT if isinstance(scenario.surface_factor, str) else scenario.surface_factor,
        L.CRITERION: CRITERIA[scenario.criterion or "lefm"],
        L.YIELD: _or(material.yield_strength),
        L.FLOW: _or(material.flow_stress),
        L.STOP_A: _or(stop.a),
        L.STOP_C: _or(stop.c),
        L.STOP_N: _or(stop.cycles),
        L.TOLERANCE: tolerance,
        L.MAX_STEP: max_step,
        L.INCREMENT: _or(scenario.growth_increment, DEFAULT_INCREMENT),
        L.EVERY_CYCLE: scenario.growth_increment is not None,
        **dict(enumerate(sizes_of(scenario.crack), L.START)),
        **_loading_header(scenario, levels),
    }
    if scenario.criterion == "bs7910":  # without a modulus, mu takes its cap, which gives the lowest curve
        header[L.FAD_MU] = np.minimum(0.001 * _or(material.youngs_modulus) / material.yield_strength, 0.6)
        header[L.FAD_N] = np.maximum(0.3 * (1 - material.yield_strength / material.ultimate_strength), 1e-9)
    if scenario.retardation is not None:
        header |= dict(zip((L.RETARDATION, L.RETARD_1, L.RETARD_2), scenario.retardation.constants(), strict=True))
        header[L.ZONE] = scenario.retardation.zone / material.yield_strength**2
    return pack(stages, header, material.law.constants(), samples or 1)
