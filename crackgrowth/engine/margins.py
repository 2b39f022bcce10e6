"""How near a stage is to each of its ends. All of these are for the size that was last evaluated."""

from ..jit import assign, inlined, kernel, local, value_of
from .inputs import Size
from .state import BREAKTHROUGH, COLLAPSE, FRACTURE, OUT_OF_RANGE, REACHED_A, REACHED_C, REACHED_CYCLES, Nearest, Run


@inlined
def _consider(nearest: Nearest, share: float, cause: int) -> None:
    if share > nearest.share:
        nearest.share, nearest.cause = share, cause


@kernel
def near_size_limit(run: Run, size: Size) -> float:
    """The nearest of the user's and the solution's limits of size."""
    stage, stop, nearest = run.stage, run.case.stop, run.nearest
    nearest.share, nearest.cause = run.front.a / stop.a, REACHED_A
    _consider(nearest, size.length / stop.c, REACHED_C)
    _consider(nearest, run.front.reach / stage.end_reach, BREAKTHROUGH if stage.opens_at_end else OUT_OF_RANGE)
    _consider(nearest, size.length / stage.end_length, OUT_OF_RANGE)
    return nearest.share


@kernel
def near_failure(run: Run, size: Size, high: float, low: float) -> float:
    """Collapse under either multiplier, or fracture under a tip's k_max, if that is nearer than `run.nearest`."""
    case, stage, primary, nearest = run.case, run.stage, run.primary, run.nearest
    stress = 0.0
    if stage.limit_load.code:
        for multiplier in (high, low):
            primary.membrane = run.load_factor * multiplier * stage.unit.membrane + stage.steady.membrane
            primary.bending = run.load_factor * multiplier * stage.unit.bending + stage.steady.bending
            stress = max(stress, value_of(stage.limit_load, size, primary))
            if low >= 0.0 and stage.steady.membrane == 0.0 and stage.steady.bending == 0.0:
                break  # the lower load is then the milder in every way
    run.reference_stress = stress
    _consider(nearest, stress / case.flow_stress, COLLAPSE)
    allowed = stage.toughness
    if case.curve.code:  # past the cut-off the curve has no meaning
        allowed *= value_of(case.curve, min(stress, case.flow_stress) / case.yield_strength)
    allowed = min(allowed, stage.law_kc)
    for i in range(stage.tip_count):
        share = run.tips[i].k_max / allowed
        if share > nearest.share:
            nearest.share, nearest.cause, nearest.tip = share, FRACTURE, i
    return nearest.share


@kernel
def near_end(run: Run, size: Size, cycles: float) -> float:
    """The nearest of all the ends, under the extreme loads. `cycles` is the share of their limit that is used."""
    schedule = run.case.schedule
    near_size_limit(run, size)
    limit = local(run.nearest)
    _consider(limit, cycles, REACHED_CYCLES)
    run.nearest.share = 0.0
    run.shares.limit, run.shares.failure = limit.share, near_failure(run, size, schedule.peak, schedule.trough)
    if limit.share >= run.shares.failure:
        assign(run.nearest, limit)
    return run.nearest.share


@kernel
def outside_range(run: Run, size: Size) -> int:
    """Whether the K solution is being used beyond the range it was derived for."""
    valid, a, c = run.stage.valid, run.front.a, size.length
    inside = (valid.min_a <= a) & (a <= valid.max_a) & (valid.min_c <= c) & (c <= valid.max_c)
    return not (inside & ((c == 0.0) | ((valid.min_aspect <= a / c) & (a / c <= valid.max_aspect))))
