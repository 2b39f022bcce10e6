"""What comes up from the engine: plain numbers and arrays under their names."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from . import state
from .inputs import Size


class Cause(IntEnum):
    """Why a stage ended."""

    RUNNING = state.RUNNING
    INVALID = state.INVALID  # the sample's inputs made no sense, and it was not run
    STALLED = state.STALLED  # the rates were too erratic to integrate, or a formula failed
    ARREST = state.ARREST
    REACHED_A = state.REACHED_A
    REACHED_C = state.REACHED_C
    REACHED_CYCLES = state.REACHED_CYCLES
    OUT_OF_RANGE = state.OUT_OF_RANGE
    BREAKTHROUGH = state.BREAKTHROUGH
    COLLAPSE = state.COLLAPSE
    SECTION = state.SECTION  # the body collapses even without its crack
    FRACTURE = state.FRACTURE


def _size(rows: Any) -> Size:
    return Size(*(rows[name] for name in Size.layout))


class Trace(NamedTuple):
    """A leg's history. K has a column for each tip. The rates are NaN where cycles went in order."""

    cycles: np.ndarray
    size: Size
    k_max: np.ndarray
    k_min: np.ndarray
    rate: Size
    reference_stress: np.ndarray
    Kr: np.ndarray


class Leg(NamedTuple):
    """A stage that a life went through, as it stood at its end."""

    stage: int
    cause: Cause
    tip: int  # of a fracture
    cycles: float
    outside: float  # cycles spent outside the solution's range
    ends_outside: bool
    critical_from: float  # in a spectrum, when the peak load would first have failed it; otherwise infinite
    size: Size
    trace: Trace


class Tracks(NamedTuple):
    """Each sample's history, as [row, sample]. A short one repeats its last row."""

    cycles: np.ndarray
    size: Size
    stage: np.ndarray


class Probed(NamedTuple):
    """A row for each size that was asked about. K has a column for each tip."""

    k_unit: np.ndarray
    k_steady: np.ndarray
    k_max: np.ndarray
    k_min: np.ndarray
    used: np.ndarray  # how near failure is; 1 is failure
    reference_stress: np.ndarray
    section_stress: np.ndarray
    reach: np.ndarray
    outside: np.ndarray  # of the solution's range
    part: np.ndarray  # of a duty: the one that is nearest to failure
    assessed: np.ndarray  # rows of state.Assessed


@dataclass(frozen=True, eq=False)
class Lives:
    """How each sample's life ended."""

    _lives: np.ndarray
    _legs: np.ndarray
    _rows: np.ndarray
    _tip_counts: list[int]

    def _deciding(self, column: np.ndarray) -> np.ndarray:
        return column[np.arange(len(column)), self._lives["deciding"]]

    @property
    def cause(self) -> np.ndarray:
        return self._lives["cause"]

    @property
    def stage(self) -> np.ndarray:
        """The stage that ended for that cause."""
        return self._deciding(self._legs["stage"])

    @cached_property
    def cycles(self) -> np.ndarray:
        """Infinite on arrest, and NaN where there is no answer."""
        cycles = np.where(self.cause == state.ARREST, np.inf, self._deciding(self._legs["end"]["cycles"]))
        return np.where(self.cause < state.ARREST, np.nan, cycles)

    @property
    def leaked(self) -> np.ndarray:
        """A stable through-wall crack formed."""
        return (self._lives["leaked"] != 0) & (self.cause != state.STALLED)

    @property
    def broke(self) -> np.ndarray:
        """The crack failed or spanned the section without that."""
        return self._lives["broke"] != 0

    @property
    def outside(self) -> np.ndarray:
        """Some of the life was outside a K solution's range."""
        return self._legs["outside"].sum(axis=1) > 0

    @property
    def to_leak(self) -> np.ndarray:
        """When the wall is breached: infinite for never, and NaN where the run ended first or there is no wall."""
        return np.where(self.cause < state.ARREST, np.nan, self._lives["to_leak"])

    @property
    def reprieve(self) -> tuple[np.ndarray, np.ndarray]:
        """Cycles lived only because a spectrum's peak load came late: before the wall is breached, and in all."""
        spared = np.maximum(self._legs["end"]["cycles"] - self._legs["critical_from"], 0.0)
        return (spared * (self._legs["through_wall"] == 0)).sum(axis=1), spared.sum(axis=1)

    @property
    def fails_at_once(self) -> np.ndarray:
        """The first crack gives way under the first load, whatever it then turns into."""
        return self._lives["fails_at_once"] != 0

    def legs(self, sample: int) -> tuple[list[Leg], int]:
        """A sample's legs, and which of them decided. Any after that one ended as they began."""
        life, legs = self._lives[sample], []
        rows = self._rows[sample, : life["row_count"]]
        for i, leg in enumerate(self._legs[sample, : life["leg_count"]].tolist()):
            stage, _, cause, tip, (size, cycles), outside, ends_outside, critical_from = leg
            own, tips = rows[slice(*np.searchsorted(rows["leg"], [i, i + 1]))], self._tip_counts[stage]
            at, k_max, k_min = own["at"], own["k_max"][:, :tips], own["k_min"][:, :tips]
            margins = own["reference_stress"], own["Kr"]
            trace = Trace(at["cycles"], _size(at["size"]), k_max, k_min, _size(own["rate"]), *margins)
            ended = Cause(cause), tip, cycles, outside, bool(ends_outside), critical_from
            legs.append(Leg(stage, *ended, Size(*size), trace))
        return legs, int(life["deciding"])

    def tracks(self) -> Tracks:
        index = np.minimum(np.arange(self._rows.shape[1]), self._lives["row_count"][:, None] - 1).clip(0)
        rows = np.take_along_axis(self._rows, index, axis=1)
        stage = np.take_along_axis(self._legs["stage"], rows["leg"], axis=1)
        return Tracks(rows["at"]["cycles"].T, _size(rows["at"]["size"].T), stage.T)
