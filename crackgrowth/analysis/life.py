"""Running one life."""

import math
from collections.abc import Callable

import numpy as np

from ..errors import InputError
from ..kernels import entry
from ..kernels import layout as L
from ..model.bodies import Cylinder
from ..model.transient import Transient
from ..sif.stages import Packed
from .dynamic_k import DynamicK, event_counter
from .plan import levels_of, pack_scenario
from .progress import Progress
from .result import Result
from .scenario import Scenario

HISTORY_ROWS = 512
BUDGET = 4e6  # rate evaluations between returns to Python, for Ctrl-C and progress: a tenth of a second or so


def _share_done(p: np.ndarray, state: np.ndarray) -> float:
    """A guess, from the cycle limit or from a life that goes as a^-1/2."""
    i = 0 if state[L.SIZE] > 0 else 1
    stage, start = int(state[L.STAGE]), p[L.START + i]
    end = min(p[L.STOP_A + i], p[stage + L.END_A + i])
    grown = (1 - math.sqrt(start / state[L.SIZE + i])) / (1 - math.sqrt(start / end)) if 0 < start < end else 0.0
    return max(state[L.CYCLES] / p[L.STOP_N], grown)


def grow_one(scenario: Scenario, progress: bool = False) -> tuple[Packed, np.ndarray, np.ndarray, list[str]]:
    """The packed scenario, the run's final state, its history rows, and any notes."""
    levels = levels_of(scenario)
    packed = pack_scenario(scenario, levels)
    states, rows, work = np.zeros((1, L.STATE_SIZE)), np.empty((1, HISTORY_ROWS, L.ROW_WIDTH)), packed.work()
    state = states[0]
    recount: Callable[[np.ndarray], np.ndarray] | None = None
    notes = []
    if isinstance(scenario.loading, Transient):
        assert isinstance(scenario.body, Cylinder)
        dynamic = DynamicK(scenario.body, scenario.material, scenario.loading)
        recount, notes = event_counter(dynamic, packed), dynamic.notes
    with Progress("Growing", progress) as bar:
        while True:
            if recount:
                levels = recount(state)
            if entry.grow(packed.p, packed.tables, levels, states, rows, work, 0, BUDGET):
                break
            bar.show(_share_done(packed.p[0], state), f"{state[L.CYCLES]:.4g} cycles")
    if state[L.CAUSE] == L.STALLED:
        raise InputError("The growth rate is too erratic to integrate. Check the law, and any beta or stress table.")
    return packed, state, rows[0, : int(state[L.ROWS])].copy(), notes


def run(scenario: Scenario, progress: bool = True) -> Result:
    return Result.from_run(scenario, *grow_one(scenario, progress))
