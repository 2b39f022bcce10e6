"""A history of bounded length, whatever the life."""

from math import log

from ..jit import assign, inlined, kernel, numbers
from .inputs import Size
from .state import Point, Row, Run

FIRST_SPACING = 0.005


@inlined
def log_size(size: Size) -> float:
    """The sum of the logarithms of the sizes in use: the engine's measure of progress."""
    return log((size.depth or 1.0) * (size.length or 1.0) * (size.back or 1.0))


@inlined
def _thin(run: Run) -> None:
    """Drop every second row, but keep both ends of each leg."""
    rows, count, kept = run.life.rows, run.life.row_count, 1
    for i in range(1, count):
        if i % 2 == 0 or i == count - 1 or rows[i].leg != rows[kept - 1].leg or rows[i].leg != rows[i + 1].leg:
            if kept < i:
                assign(rows[kept], rows[i])
            kept += 1
    run.life.row_count = kept
    run.state.spacing *= 2.0


@inlined
def _repeats(row: Row, leg: int, now: Point) -> bool:
    same = (row.leg == leg) & (row.at.cycles == now.cycles)
    for i in range(3):
        same &= numbers(row.at.size)[i] == numbers(now.size)[i]
    return same


@kernel
def record(run: Run, always: int) -> None:
    """Add the present state, as last evaluated, if the crack has grown enough since the last row."""
    life, state = run.life, run.state
    if len(life.rows) == 0:
        return
    size = log_size(state.now.size)
    if not always and size - state.recorded_at < state.spacing:
        return
    if life.row_count > 0 and _repeats(life.rows[life.row_count - 1], life.leg_count, state.now):
        life.row_count -= 1
    if life.row_count == len(life.rows):
        _thin(run)
    row = life.rows[life.row_count]
    life.row_count += 1
    state.recorded_at = size
    row.leg, row.reference_stress, row.Kr = life.leg_count, run.reference_stress, run.Kr
    assign(row.at, state.now)
    assign(row.rate, run.rate)
    for i in range(run.stage.tip_count):
        row.k_max[i], row.k_min[i] = run.tips[i].k_max, run.tips[i].k_min


@inlined
def forget_later_rows(run: Run) -> None:
    """Remove this leg's rows that lie beyond a state that the engine has gone back to."""
    life = run.life
    while life.row_count > 0:
        last = life.rows[life.row_count - 1]
        if last.leg != life.leg_count or last.at.cycles <= run.state.now.cycles:
            break
        life.row_count -= 1
    run.state.recorded_at = log_size(run.state.now.size)
