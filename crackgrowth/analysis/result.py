"""The outcome of one life."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from ..kernels import layout as L
from ..model.units import HOUR, YEAR
from ..sif.stages import Packed, Stage
from .critical import critical_scale
from .history import history_frame
from .notes import checks_not_made, run_notes
from .presentable import Presentable

if TYPE_CHECKING:
    from .scenario import Scenario

STOP_REASONS = ("size", "cycles", "fracture", "collapse", "arrest", "out-of-range")
_REASONS = {L.REACHED_A: "size", L.REACHED_C: "size", L.REACHED_N: "cycles", L.COLLAPSE: "collapse", L.ARREST: "arrest"}
_WORDS = {
    L.REACHED_A: "a reached its limit",
    L.REACHED_C: "c reached its limit",
    L.REACHED_N: "the cycle limit was reached",
    L.OUT_OF_RANGE: "the crack reached the end of its K solution",
    L.COLLAPSE: "the net section collapsed",
    L.ARREST: "the crack does not grow: ΔK is below the threshold, or the crack stays closed",
}
_TIPS = {
    "surface": ("the deepest point A", "the surface point B"),
    "embedded": ("the outer tip", "the end of the length", "the inner tip", "the end of the length"),
}


def is_failure(cause: int | np.ndarray) -> bool | np.ndarray:
    return (cause == L.COLLAPSE) | (cause >= L.FRACTURE)


def stop_reason(cause: int, kind: str) -> str:
    if cause == L.BREAKTHROUGH and kind in ("surface", "long"):
        return "size"
    return "fracture" if cause >= L.FRACTURE else _REASONS.get(cause, "out-of-range")


@dataclass(frozen=True)
class Event:
    """A change in the kind of crack: "surfacing" of an embedded crack, or "breakthrough" of the wall.

    `a` and `c` are the sizes just before it, and `cause` is "growth", "fracture" or "collapse".
    """

    name: str
    cycles: float
    a: float
    c: float
    cause: str


class Leg(NamedTuple):
    """A stage that the run went through, as it stood at its end."""

    offset: int
    stage: Stage
    cause: int
    cycles: float
    outside: float  # cycles spent outside the solution's range
    y: np.ndarray

    def sizes(self, scale: float = 1.0) -> tuple[float, float]:
        """a and c. A through-wall crack's a is the thickness; a crack with one tip has no c."""
        y, kind = self.y * scale, self.stage.kind
        a = self.stage.body.thickness if kind == "through" else (y[0] + y[2]) / 2 if kind == "embedded" else y[0]
        return float(a), float(y[1]) if self.y[1] > 0 else math.nan

    def words(self) -> str:
        kind = self.stage.kind
        if self.cause >= L.FRACTURE:
            tips = _TIPS.get(kind)
            return "K became critical" + (f" at {tips[self.cause - L.FRACTURE]}" if tips else "")
        if self.cause == L.BREAKTHROUGH:
            return {"embedded": "the crack reached a surface", "edge": "the crack crossed the width"}.get(
                kind, "the crack went through the wall"
            )
        return _WORDS[self.cause]


def _legs(packed: Packed, state: np.ndarray) -> list[Leg]:
    legs = []
    for log in state[L.LOG :].reshape(-1, L.LOG_SIZE)[: int(state[L.VISITED])]:
        offset, cycles, outside = int(log[L.LOG_STAGE]), float(log[L.LOG_CYCLES]), float(log[L.LOG_OUTSIDE])
        legs.append(Leg(offset, packed.stages[offset], int(log[L.LOG_CAUSE]), cycles, outside, log[L.LOG_Y :]))
    return legs


@dataclass(frozen=True, repr=False, eq=False)
class Result(Presentable):
    """One life. Lengths are in m.

    cycles                  the life; infinite on arrest
    a, c                    the last size. A through-wall crack's a is the thickness; a crack with one tip has c = NaN.
    stop_reason             "size", "cycles", "fracture", "collapse", "arrest" or "out-of-range"
    critical_a, critical_c  the size at which a crack of the last shape fails under the peak load, or None
    unchecked               the checks that could not be made for lack of a property; they are among the warnings too
    """

    scenario: "Scenario"
    cycles: float
    a: float
    c: float
    stop_reason: str
    explanation: str
    critical_a: float | None
    critical_c: float | None
    events: list[Event]
    unchecked: list[str]
    warnings: list[str]
    _packed: Packed = field(kw_only=True)
    _legs: list[Leg] = field(kw_only=True)
    _rows: np.ndarray = field(kw_only=True)
    _all_rows: np.ndarray = field(kw_only=True)  # with those of a last crack that failed as it formed

    @classmethod
    def from_run(
        cls, scenario: "Scenario", packed: Packed, state: np.ndarray, rows: np.ndarray, notes: list[str]
    ) -> "Result":
        legs = _legs(packed, state)
        # Where a ligament fails and the crack it becomes fails at once, that first failure is the end.
        shown = len(legs)
        while shown > 1 and is_failure(legs[shown - 2].cause) and legs[shown - 2].cycles == legs[-1].cycles:
            if not (is_failure(legs[-1].cause) or legs[-1].cause == L.OUT_OF_RANGE):
                break
            shown -= 1
        last = legs[shown - 1]
        events = []
        for leg in legs[:shown]:
            if leg.stage.kind in ("surface", "long", "embedded") and (leg is not last or leg.cause == L.BREAKTHROUGH):
                cause = "growth" if leg.cause == L.BREAKTHROUGH else stop_reason(leg.cause, leg.stage.kind)
                name = "surfacing" if leg.stage.kind == "embedded" else "breakthrough"
                events.append(Event(name, leg.cycles, *leg.sizes(), cause))
        scale = critical_scale(packed, last.offset, last.y)
        kept = rows[(rows[:, [L.ROW_STAGE]] == [leg.offset for leg in legs[:shown]]).any(axis=1)]
        unchecked = checks_not_made(scenario, last.stage)
        a, c = last.sizes()
        critical_a, critical_c = (None, None) if scale is None else last.sizes(scale)
        return cls(
            scenario,
            math.inf if last.cause == L.ARREST else last.cycles,
            a,
            c,
            stop_reason(last.cause, last.stage.kind),
            last.words() + (", and the larger crack that it becomes is unstable too" if shown < len(legs) else ""),
            critical_a,
            critical_c,
            events,
            unchecked,
            unchecked + run_notes(scenario, packed, legs[:shown], kept) + notes,
            _packed=packed,
            _legs=legs,
            _rows=kept,
            _all_rows=rows,
        )

    @cached_property
    def history(self) -> pd.DataFrame:
        """The crack along its life, in m, MPa and MPa√m. For a spectrum, K is that of its extremes."""
        return history_frame(self.scenario, self._packed, self._rows)

    @property
    def passes(self) -> float:
        """The life in passes of the spectrum."""
        return self.cycles / self.scenario.loading.cycles_per_pass

    @property
    def hours(self) -> float | None:
        """The life in hours, if the loading has a duration."""
        duration = self.scenario.loading.duration
        return None if duration is None else self.passes * duration / HOUR

    @property
    def years(self) -> float | None:
        return None if self.hours is None else self.hours * HOUR / YEAR

    @property
    def solutions(self) -> list[str]:
        """The K solutions that were used, each with its source and range."""
        chosen = [(leg.stage.kind, leg.stage.solution) for leg in self._legs]
        return [f"{kind} crack: '{s.name}', {s.source} ({s.valid})" for kind, s in chosen]
