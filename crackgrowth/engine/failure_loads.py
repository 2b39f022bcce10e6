"""The load, and any shorter length, at which the first crack of each sample of a batch fails."""

from collections.abc import Sequence
from math import nan, sqrt
from typing import Any, NamedTuple

import numpy as np

from ..jit import Address, Memory, Record, Rows, assign, call, fetch, kernel, scratch
from .inputs import MAX_TIPS, Case, Stage
from .intensity import evaluate
from .margins import near_failure, outside_range
from .state import Run

_LOWEST, _HIGHEST, _STEPS, _HALVINGS = 1e-9, 1e6, 64, 48
_STEP = (_HIGHEST / _LOWEST) ** (1 / _STEPS)
_SHORTER = 11  # lengths tried, down to a = c


class Trial(Record):
    case: Address
    skipped: bool = False
    reported: float = nan
    factor: float = nan
    reserve: float = nan
    by_reported: bool = False
    outside: bool = False
    Lr: float = nan
    shorter: float = nan


class Trials(Record):
    rows: Rows[Trial]
    has_flanks: bool


class Failures(NamedTuple):
    """For the first crack of each sample. The numbers are NaN for one that is invalid."""

    factor: np.ndarray  # the largest on the moving loads that it bears
    reserve: np.ndarray  # the same, on the steady primary loads too
    by_reported: np.ndarray  # those are of its reported length, at which it bears less
    outside: np.ndarray  # it is outside its solution's range
    Lr: np.ndarray  # under the loads as they are
    shorter: np.ndarray  # the c of a shorter crack of its depth that fails under them; NaN if none does


@kernel
def _fails(run: Run, factor: float, steady_too: int) -> int:
    size = run.state.now.size
    run.load_factor, run.steady_factor, run.nearest.share = factor, factor if steady_too else 1.0, 0.0
    evaluate(run, size)
    return not near_failure(run, size, run.case.schedule.peak, run.case.schedule.trough) < 1.0


@kernel
def _largest_factor(run: Run, steady_too: int) -> float:
    """It comes up from below, since a crack that fails under one load may seem to bear a higher one."""
    low = _LOWEST
    if _fails(run, low, steady_too):
        return 0.0
    for _ in range(_STEPS):
        if _fails(run, low * _STEP, steady_too):
            break
        low *= _STEP
    high = low * _STEP
    for _ in range(_HALVINGS):
        middle = sqrt(low * high)
        if _fails(run, middle, steady_too):
            high = middle
        else:
            low = middle
    return min(low, _HIGHEST)


@kernel
def _shorter_that_fails(run: Run) -> float:
    """K at a surface crack's ends rises as it gets shorter, so a length that was rounded up can pass in its place."""
    size = run.state.now.size
    if size.length > size.depth:
        step = (size.depth / size.length) ** (1 / _SHORTER)
        for _ in range(_SHORTER):
            size.length *= step
            if _fails(run, 1.0, 0):
                return size.length
    return nan


@kernel
def _try_as_reported(run: Run, trial: Trial) -> None:
    start = run.case.start
    if trial.reported < start.length and start.depth < start.length:
        run.state.now.size.length = max(trial.reported, start.depth)
        factor = _largest_factor(run, 0)
        if factor < trial.factor:
            trial.factor, trial.reserve, trial.by_reported = factor, min(trial.reserve, _largest_factor(run, 1)), True


@kernel
def _try_all(run: Run, trials: Trials) -> None:
    for n in range(len(trials.rows)):
        trial = trials.rows[n]
        if not trial.skipped:
            fetch(run.case, trial.case)
            fetch(run.stage, run.case.first)
            assign(run.state.now.size, run.case.start)
            run.load_factor = run.steady_factor = 1.0
            if run.case.schedule.recount.code:
                call(run.case.schedule.recount, run)
            _fails(run, 1.0, 0)
            trial.Lr = run.reference_stress / run.case.yield_strength
            trial.factor, trial.reserve = _largest_factor(run, 0), _largest_factor(run, 1)
            trial.outside = outside_range(run, run.state.now.size) != 0
            if trials.has_flanks:
                trial.shorter = _shorter_that_fails(run)
                _try_as_reported(run, trial)


def first_failures(
    case: Case, stages: Sequence[Stage], invalid: np.ndarray, has_flanks: bool, reported: Any
) -> Failures:
    """Shorter cracks are tried only if the crack `has_flanks`. `reported` is its c before that was rounded up."""
    memory = Memory()
    run = memory.array(Run(scratch(MAX_TIPS * max(len(stage.channels) for stage in stages))))
    rows = np.zeros(len(invalid), Trial.dtype)
    rows["case"], rows["skipped"], rows["reported"] = memory.address(case), invalid, reported
    rows["factor"] = rows["reserve"] = rows["Lr"] = rows["shorter"] = nan
    _try_all.at(run.ctypes.data, memory.address(Trials(rows, has_flanks)))  # type: ignore[arg-type]
    return Failures(
        rows["factor"], rows["reserve"], rows["by_reported"] != 0, rows["outside"] != 0, rows["Lr"], rows["shorter"]
    )
