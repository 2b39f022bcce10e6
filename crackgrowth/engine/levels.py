"""The mean rates under blocks of cycles whose order does not matter."""

from ..jit import Record, Rows, clear, inlined, kernel, numbers
from .inputs import Level
from .rates import FEW_LEVELS, cycle_growth, cycle_pieces
from .state import CYCLES, Run


class Levels(Record):
    levels: Rows[Level]


@kernel
def add_cycles(run: Run) -> None:
    """Add the growth of `run.cycles` to `run.rate`."""
    cycles = run.cycles
    cycle_growth(run, 0)
    depth = length = back = 0.0
    for j in range(cycles.length):
        depth += cycles.count[j] * cycles.growth[j]
        length += cycles.count[j] * cycles.growth[CYCLES + j]
        back += cycles.count[j] * cycles.growth[2 * CYCLES + j]
    run.rate.depth += depth
    run.rate.length += length
    run.rate.back += back


@inlined
def add_level(run: Run, level: Level) -> None:
    """Queue a level for `add_cycles`, which is called whenever the window is full."""
    cycles = run.cycles
    if cycles.length == CYCLES:
        add_cycles(run)
        cycles.length = 0
    cycles.high[cycles.length], cycles.low[cycles.length] = level.high, level.low
    cycles.count[cycles.length] = level.count
    cycles.length += 1


@inlined
def to_mean(run: Run) -> None:
    for i in range(3):
        numbers(run.rate)[i] /= run.case.schedule.pass_cycles


@kernel
def level_rates(own: Levels, run: Run) -> None:
    """Tips that drive the same size do so by the faster in each cycle, as they do when cycles go in order."""
    clear(run.rate)
    run.cycles.length = 0
    for i in range(len(own.levels)):
        add_level(run, own.levels[i])
    add_cycles(run)
    to_mean(run)
    if len(own.levels) <= FEW_LEVELS:
        cycle_pieces(run)
        for j in range(run.cycles.length):
            run.piece += 2 * run.cycles.piece[j]
