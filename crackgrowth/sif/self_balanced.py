"""K of a through crack in a flat wall under stress with no net force or moment. It depends on c / t."""

from functools import cache
from math import exp

import numpy as np

from ..jit import Record, Rows, inlined
from .splines import read_grid


class SelfBalanced(Record):
    log_lengths: Rows[float]  # log(c/t)
    log_parabola: Rows[float]  # log g at a face for the stress s^2 - s + 1/6, where s = x / t runs from that face
    log_cubic: Rows[float]  # the same for -(s^3 - 3 s^2 / 2 + 3 s / 5 - 1/20)


@cache
def self_balanced() -> SelfBalanced:
    """From the cylinders' shortest cracks, which hardly feel the curvature. The faces' mean cancels the rest."""
    grid = read_grid("through-axial", 2)
    lengths, faces = grid.nodes[1][0] * np.sqrt(grid.nodes[0][::-1] + 0.5), grid.values[::-1, 0]
    inner, outer = faces[:, :4], faces[:, 5:9]
    parabola, cubic = (inner + outer) @ [1 / 6, -1, 1, 0] / 2, (outer - inner) @ [-1 / 20, 3 / 5, -3 / 2, 1] / 2
    return SelfBalanced(np.log(lengths), np.log(parabola), np.log(cubic))


@inlined
def at_length(own: SelfBalanced, values: Rows[float], log_length: float) -> float:
    """Straight in the logarithms. Beyond the longest crack, K no longer depends on the length."""
    lengths, i = own.log_lengths, 0
    while i < len(lengths) - 2 and log_length > lengths[i + 1]:
        i += 1
    share = min(max((log_length - lengths[i]) / (lengths[i + 1] - lengths[i]), 0.0), 1.0)
    return exp(values[i] + share * (values[i + 1] - values[i]) - max(log_length - lengths[i + 1], 0.0) / 2)
