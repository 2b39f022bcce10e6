"""Rainflow counting, ASTM E1049."""

import numpy as np

from ..jit import Memory, Record, Rows, inlined, kernel, scratch


class Counted(Record):
    """A cycle, by the positions of its turning points in the history."""

    peak: int
    valley: int
    count: float


class Counter(Record):
    values: Rows[float]
    stack: Rows[int]  # the positions of the turning points that are still open; one more than the values
    cycles: Rows[Counted]


@inlined
def _emit(counter: Counter, n: int, one: int, other: int, count: float) -> None:
    cycle, falls = counter.cycles[n], counter.values[one] > counter.values[other]
    cycle.peak, cycle.valley, cycle.count = one if falls else other, other if falls else one, count


@kernel
def count_rainflow(counter: Counter, length: int, repeating: int) -> int:
    """Count the first `length` values, and return the number of cycles.

    A `repeating` history is taken from its highest value round to the same, and has whole cycles only (section 5.4.5).
    """
    values, stack, start = counter.values, counter.stack, 0
    if repeating:
        for i in range(length):
            if values[i] > values[start]:
                start = i
    n = bottom = top = 0
    for step in range(start, start + length + repeating):
        i = step - length if step >= length else step
        if top > bottom:
            change = values[i] - values[stack[top - 1]]
            if change == 0.0:
                continue
            if top - bottom > 1 and (change > 0.0) == (values[stack[top - 1]] > values[stack[top - 2]]):
                top -= 1  # still going the same way: the last point was no turning point
        stack[top] = i
        top += 1
        while top - bottom >= 3:
            first, middle = stack[top - 3], stack[top - 2]
            if (values[i] < values[first]) if values[first] > values[middle] else (values[i] > values[first]):
                break
            if top - bottom == 3 and not repeating:
                _emit(counter, n, first, middle, 0.5)
                bottom += 1
            else:
                _emit(counter, n, first, middle, 1.0)
                stack[top - 3] = i
                top -= 2
            n += 1
    for k in range(bottom, top - 1):
        _emit(counter, n, stack[k], stack[k + 1], 0.5)
        n += 1
    return n


def rainflow_cycles(values: np.ndarray, repeating: bool) -> np.ndarray:
    """Rows of (maximum, minimum, count), in the order of their peaks."""
    memory, cycles = Memory(), np.empty(len(values), Counted.dtype)
    counter = memory.address(Counter(values, scratch(len(values) + 1), cycles))
    cycles = cycles[: count_rainflow.at(counter, len(values), bool(repeating))]
    rows = np.column_stack([values[cycles["peak"]], values[cycles["valley"]], cycles["count"]])
    return rows.take(np.argsort(cycles["peak"], kind="stable"), axis=0)
