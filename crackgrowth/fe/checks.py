"""Argument checks shared by the models."""

import math
from collections.abc import Callable, Sequence
from numbers import Real

import numpy as np

from crackgrowth.errors import InputError

Profile = Callable[[np.ndarray], np.ndarray | float]


def number(name: str, value: object, low: float, high: float, *, or_inf: bool = False) -> float:
    """`value` as a float from `low` to `high`, or infinite where `or_inf` allows it."""
    if isinstance(value, Real) and not isinstance(value, bool):
        result = float(value)
        if low <= result <= high or (or_inf and result == math.inf):
            return result
    plate = ", or inf for a plate" if or_inf else ""
    raise InputError(f"{name} is {value!r}; it must be a number from {low:g} to {high:g}{plate}.")


def refinement(value: object) -> float:
    """The mesh density, relative to the default."""
    return number("refine", value, 0.5, 4.0)


def profiles(functions: object) -> None:
    """Refuse anything but a list of functions."""
    if not isinstance(functions, list | tuple) or not all(map(callable, functions)):
        raise InputError(f"profiles is {functions!r}; it must be a list of functions of x/a.")


def evaluate(functions: Sequence[Profile], x_a: np.ndarray) -> list[np.ndarray]:
    """The caller's stress profiles at the positions `x_a`."""
    stresses = []
    for index, function in enumerate(functions):
        try:
            values = np.broadcast_to(np.asarray(function(x_a.flatten()), dtype=float), x_a.size)
        except (TypeError, ValueError) as error:
            raise InputError(f"profiles[{index}] must turn an array of x/a into stresses, but: {error}") from error
        if not np.all(np.isfinite(values)):
            raise InputError(f"profiles[{index}] gives a stress that is not finite; it must be for 0 < x/a < 1.")
        stresses.append(values.reshape(x_a.shape))
    return stresses
