"""Variable-amplitude loading."""

import os
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError
from ..kernels.rainflow import count_rainflow
from .checks import Quantity, quantity, require
from .loading import Loading
from .loads import Load

MAX_POINTS = 50_000_000


def rainflow(values: Any, repeating: bool = False) -> np.ndarray:
    """Count a history by ASTM E1049 rainflow: rows of (maximum, minimum, count), in the order of their peaks.

    Taken once, a history leaves half cycles. Taken as `repeating`, its end joins its start and every cycle closes.
    """
    if hasattr(values, "__len__") and len(values) > MAX_POINTS:
        raise InputError(f"The history has {len(values):,} values; the limit is {MAX_POINTS:,}.")
    if isinstance(values, list | tuple) and all(type(value) in (int, float) for value in values):
        values = np.array(values, float)
    points = np.atleast_1d(quantity("history value", values, sign="any", many=True))
    if len(points) < 2:
        return np.empty((0, 3))
    start = int(np.argmax(points)) if repeating else 0
    points = np.concatenate([points[start:], points[: start + 1]]) if repeating else points.copy()
    cycles, stack = np.empty((len(points), 4)), np.empty(len(points), np.int64)
    cycles = cycles[: count_rainflow(points, repeating, stack, cycles)]
    position = (cycles[:, 3] + start) % (len(points) - 1) if repeating else cycles[:, 3]
    return cycles[np.argsort(position, kind="stable"), :3]


@dataclass(frozen=True, eq=False)
class Spectrum(Loading):
    """Blocks of `counts` cycles between `maxima` and `minima` times the load, in order, repeated to the end.

    `duration` is the time of one pass.
    """

    load: Load
    maxima: Any
    minima: Any
    counts: Any = 1
    duration: Quantity = None

    def __post_init__(self) -> None:
        self._take_load()
        high = quantity("Spectrum.maxima", self.maxima, sign="any", many=True)
        low = quantity("Spectrum.minima", self.minima, sign="any", many=True)
        counts = quantity("Spectrum.counts", self.counts, sign="non-negative", many=True)
        sizes = {len(column) for column in (high, low, counts) if np.ndim(column)}
        if len(sizes) > 1:
            raise InputError(
                f"Spectrum.maxima, minima and counts have {np.size(high)}, {np.size(low)} and {np.size(counts)} "
                "values. Give the same number of each, or one value for all."
            )
        high, low, counts = np.broadcast_arrays(np.atleast_1d(high), low, counts)
        if np.any(high < low):
            row = int(np.argmax(high < low))
            raise InputError(f"Spectrum.maxima is below minima in block {row + 1}: {high[row]:g} < {low[row]:g}.")
        require(np.any((high > low) & (counts > 0)), lambda _: "Spectrum.maxima and minima hold no cycle with a range.")
        for name, column in (("maxima", high), ("minima", low), ("counts", counts)):
            self._set(name, column)

    @cached_property
    def cycles_per_pass(self) -> float:  # type: ignore[override]
        return float(self.counts.sum())

    @cached_property
    def levels(self) -> np.ndarray:
        """Rows of (maximum, minimum, count), without the empty blocks."""
        return np.column_stack([self.maxima, self.minima, self.counts])[self.counts > 0]

    @classmethod
    def from_history(cls, load: Load, values: Any, duration: Quantity = None) -> "Spectrum":
        """The rainflow cycles of a history of load multipliers that repeats without end."""
        cycles = rainflow(values, repeating=True)
        if not len(cycles):
            raise InputError("The history's values never change, so it holds no cycle.")
        return cls(load, cycles[:, 0], cycles[:, 1], cycles[:, 2], duration)

    @classmethod
    def read(cls, path: str | os.PathLike[str], load: Load, **options: Any) -> "Spectrum":
        """Read AFGROW's .sp3, .sub or .spx, or a table of blocks or a history as text, CSV or xlsx.

        The file's numbers multiply `load`: for a log in bar, pass Pressure("1 bar").
        The options are duration, column, columns, sheet, decimal and encoding; see docs/files.md.
        """
        from ..io.spectra import read_spectrum

        return read_spectrum(path, load, **options)

    def write(self, path: str | os.PathLike[str], title: str = "", overwrite: bool = False) -> None:
        """Write the multipliers for AFGROW: NAME.sp3 with NAME01.sub, or a .sub alone."""
        from ..io.afgrow_spectra import write_spectrum

        write_spectrum(self, path, title, overwrite)
