"""The load at which the first crack of each sample of a batch fails."""

from collections.abc import Sequence
from math import nan, sqrt

import numpy as np

from ..jit import Address, Memory, Record, Rows, assign, call, fetch, kernel, scratch
from .inputs import MAX_TIPS, Case, Stage
from .intensity import evaluate
from .margins import near_failure, outside_range
from .state import Run

_LOWEST, _HIGHEST, _STEPS, _HALVINGS = 1e-9, 1e6, 64, 48
_STEP = (_HIGHEST / _LOWEST) ** (1 / _STEPS)


class Trial(Record):
    case: Address
    skipped: bool = False
    factor: float = nan
    outside: bool = False
    Lr: float = nan


class Trials(Record):
    rows: Rows[Trial]


@kernel
def _fails(run: Run, factor: float) -> int:
    size = run.state.now.size
    run.load_factor, run.nearest.share = factor, 0.0
    evaluate(run, size)
    return not near_failure(run, size, run.case.schedule.peak, run.case.schedule.trough) < 1.0


@kernel
def _largest_factor(run: Run) -> float:
    """It comes up from below, since a crack that fails under one load may seem to bear a higher one."""
    low = _LOWEST
    if _fails(run, low):
        return 0.0
    for _ in range(_STEPS):
        if _fails(run, low * _STEP):
            break
        low *= _STEP
    high = low * _STEP
    for _ in range(_HALVINGS):
        middle = sqrt(low * high)
        if _fails(run, middle):
            high = middle
        else:
            low = middle
    return min(low, _HIGHEST)


@kernel
def _try_all(run: Run, trials: Trials) -> None:
    for n in range(len(trials.rows)):
        trial = trials.rows[n]
        if not trial.skipped:
            fetch(run.case, trial.case)
            fetch(run.stage, run.case.first)
            assign(run.state.now.size, run.case.start)
            run.load_factor = 1.0
            if run.case.schedule.recount.code:
                call(run.case.schedule.recount, run)
            _fails(run, 1.0)
            trial.Lr = run.reference_stress / run.case.yield_strength
            trial.factor = _largest_factor(run)
            trial.outside = outside_range(run, run.state.now.size) != 0


def failure_factors(case: Case, stages: Sequence[Stage], invalid: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each sample, the largest factor on the moving loads that its first crack bears, or NaN if it is `invalid`;
    whether that crack is outside its solution's range; and its Lr under the loads as they are.
    """
    memory = Memory()
    run = memory.array(Run(scratch(MAX_TIPS * max(len(stage.channels) for stage in stages))))
    rows = np.zeros(len(invalid), Trial.dtype)
    rows["case"], rows["skipped"], rows["factor"] = memory.address(case), invalid, nan
    _try_all.at(run.ctypes.data, memory.address(Trials(rows)))  # type: ignore[arg-type]
    return rows["factor"], rows["outside"] != 0, rows["Lr"]
