"""Rainflow counting, ASTM E1049."""

from typing import Any

from .jit import Array, entry, inlined


@inlined
def _emit(values: Array, i: int, j: int, count: float, out: Array, n: int) -> None:
    peak, valley = (i, j) if values[i] > values[j] else (j, i)
    out[n, 0], out[n, 1], out[n, 2], out[n, 3] = values[peak], values[valley], count, peak


@entry
def count_rainflow(values: Array, closed: bool, stack: Any, out: Array) -> int:
    """Fill `out` with rows of (maximum, minimum, count, position of the maximum), and return their number.

    A `closed` history starts and ends at its highest value and has whole cycles only (section 5.4.5).
    """
    n = bottom = top = 0  # the stack holds the positions of the turning points that are still open
    for i in range(values.shape[0]):
        if top > bottom:
            step = values[i] - values[stack[top - 1]]
            if step == 0.0:
                continue
            if top - bottom > 1 and (step > 0.0) == (values[stack[top - 1]] > values[stack[top - 2]]):
                top -= 1  # still going the same way: the last point was no turning point
        stack[top] = i
        top += 1
        while top - bottom >= 3:
            first, middle = stack[top - 3], stack[top - 2]
            if (values[i] < values[first]) if values[first] > values[middle] else (values[i] > values[first]):
                break
            if top - bottom == 3 and not closed:
                _emit(values, first, middle, 0.5, out, n)
                bottom += 1
            else:
                _emit(values, first, middle, 1.0, out, n)
                stack[top - 3] = i
                top -= 2
            n += 1
    for k in range(bottom, top - 1):
        _emit(values, stack[k], stack[k + 1], 0.5, out, n)
        n += 1
    return n
