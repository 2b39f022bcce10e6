"""Leak before break."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..kernels import layout as L
from ..model.bodies import Sphere
from ..model.checks import expect, quantity
from ..model.cracks import EmbeddedCrack, LongCrack, SurfaceCrack, ThroughCrack
from ..model.fluids import Detection, Liquid
from ..model.loading import ConstantAmplitude, Stop
from ..model.spectrum import Spectrum
from ..sif.intensity import range_note
from .critical import critical_scale, with_load_factor
from .leak import Opening, driving_pressure, flow
from .presentable import Presentable
from .result import Result, is_failure
from .scenario import Scenario


@dataclass(frozen=True, repr=False, eq=False)
class LeakBeforeBreak(Presentable):
    """A verdict. Lengths are half lengths in m. Cycles are infinite for never, and None for not reached.

    verdict          "leak" if the through-wall crack is stable, and noticed, with the required margins;
                     "break" if it is not; "no-breakthrough" if the crack arrests or the cycle limit comes first
    cycles_to_leak   when the crack goes through the wall
    breakthrough_c   the through-wall crack that it then becomes
    critical_c       the through-wall crack that fails at the peak load times `load_margin`
    detectable_c     the crack whose leak is noticed; infinite if none is before it fails
    margin           critical_c over the longer of breakthrough_c and detectable_c
    result           the whole life
    """

    verdict: str
    explanation: str
    cycles_to_leak: float | None
    cycles_to_detect: float | None
    cycles_to_break: float | None
    breakthrough_c: float | None
    detectable_c: float | None
    critical_c: float | None
    margin: float | None
    leak_rate: float | None  # kg/s, at breakthrough_c
    length_margin: float
    load_margin: float
    detection: Detection | None
    warnings: list[str]
    result: Result


def _prepared(scenario: Scenario) -> tuple[Scenario, list[str]]:
    expect("scenario", scenario, Scenario, "a Scenario")
    scenario.material.need("Leak before break", "yield_strength", "ultimate_strength", "toughness")
    crack, stop = scenario.crack, scenario.stop or Stop()
    if not isinstance(crack, SurfaceCrack | EmbeddedCrack | ThroughCrack | LongCrack):
        raise InputError(f"Leak before break needs a crack in a wall, not crack = {type(crack).__name__}.")
    if isinstance(crack, EmbeddedCrack) and (isinstance(scenario.body, Sphere) or crack.tilt):
        raise InputError("Leak before break cannot follow a tilted crack, or one in a sphere, beyond its ligament.")
    notes = ["The Stop sizes are set aside, to follow the crack through the wall."] if stop.a or stop.c else []
    return scenario.replace(
        stop=stop.cycles and Stop(cycles=stop.cycles), criterion=scenario.criterion or "bs7910"
    ), notes


def _operating(scenario: Scenario, detection: Detection) -> float:
    loading = scenario.loading
    if detection.operating is not None:
        return detection.operating
    if isinstance(loading, Spectrum):
        return float(np.average(loading.maxima + loading.minima, weights=loading.counts)) / 2
    if isinstance(loading, ConstantAmplitude):
        return 1.0
    raise InputError("Detection.operating is needed with a Transient: the steady pressure as a share of its peak.")


class LeakCurve:
    """The leak rate of a result's through-wall crack against its half length."""

    def __init__(self, result: Result, detection: Detection) -> None:
        scenario = result.scenario
        stage = next(stage for stage in result._packed.stages.values() if stage.kind == "through")
        self._opening, self._leak = Opening(stage, scenario.material), detection.leak
        self._share, self._wall = _operating(scenario, detection), scenario.body.thickness
        self._pressure = driving_pressure(scenario.loading.load, detection.pressure, self._share)

    def __call__(self, c: float) -> float:
        return flow(self._leak, self._opening.area(c, self._share), c, self._wall, self._pressure)

    def length_for(self, rate: float, longest: float) -> float:
        from scipy.optimize import brentq

        if longest <= 0 or self(longest) < rate:
            return math.inf
        shortest = longest / 2
        while self(shortest) >= rate:
            shortest /= 2
        return brentq(lambda c: self(c) - rate, shortest, longest, xtol=1e-12, rtol=1e-8)


def _judge(margin: float, required: float, stable: bool, noticed_late: bool) -> tuple[str, str]:
    if not stable:
        return "break", "the crack is unstable as soon as it is through the wall"
    if margin >= required:
        return "leak", "the through-wall crack is stable, with the required margins"
    if noticed_late:
        return "break", "the crack leaks, but the leak would not be noticed with the required margins"
    return "break", "the crack leaks, but without the required margins"


def leak_before_break(
    scenario: Scenario, length_margin: float = 1.0, load_margin: float = 1.0, detection: Detection | None = None
) -> LeakBeforeBreak:
    """Follow the crack through the wall, and say whether it leaks before it breaks.

    `length_margin` is the least acceptable critical length over the leaking length. `load_margin` multiplies the
    peak load where the critical length is found. Without `detection`, any leak counts as noticed.
    """
    scenario, notes = _prepared(scenario)
    for name, value in (("length_margin", length_margin), ("load_margin", load_margin)):
        if quantity(name, value) < 1:
            raise InputError(f"{name} = {value!r} must be 1 or more.")
    length_margin, load_margin = float(length_margin), float(load_margin)
    expect("detection", detection, Detection | None, "Detection(leak, rate)")
    result = scenario.run()
    packed, last = result._packed, result._legs[-1]
    lives = last.cause in (L.ARREST, L.REACHED_N)
    found: dict[str, Any] = dict.fromkeys(
        ("cycles_to_detect", "breakthrough_c", "detectable_c", "critical_c", "margin", "leak_rate")
    )
    found["cycles_to_leak"] = found["cycles_to_break"] = None if last.cause == L.REACHED_N else result.cycles
    verdict, why = (
        ("no-breakthrough", result.explanation)
        if lives
        else ("break", "the crack spans the section before it can leak")
    )

    offset = next((offset for offset, stage in packed.stages.items() if stage.kind == "through"), None)
    if offset is not None:
        through, end = last.stage.kind == "through", packed.p[0, offset + L.END_C]
        rows = result._all_rows[result._all_rows[:, L.ROW_STAGE] == offset]
        c = float(rows[0, L.ROW_Y + 1]) if through else scenario.body.thickness
        loaded, start = with_load_factor(packed, load_margin), min(c, end)
        scale = critical_scale(loaded, offset, np.array([0, start, 0]))
        critical = found["critical_c"] = float(end if scale is None else start * scale)
        if scale is None:
            notes.append(
                "The through-wall crack is stable to the end of its K solution, which stands in for critical_c."
            )
        elif critical and loaded.outside(offset, (0, critical, 0)):
            notes.append(range_note(packed.stages[offset]) + " at the critical length.")
        leaking = c
        if detection is not None:
            curve = LeakCurve(result, detection)
            found["detectable_c"] = curve.length_for(
                detection.rate * detection.margin, max(critical, min(last.y[1], end))
            )
            found["leak_rate"], leaking = curve(start) if through else None, max(c, found["detectable_c"])
            if isinstance(detection.leak.fluid, Liquid):
                notes.append("The leak rate is for a liquid that does not flash. Two-phase flow would be lower.")
        if through:
            stable = last.cycles > rows[0, L.ROW_CYCLES] or not (is_failure(last.cause) or last.cause == L.OUT_OF_RANGE)
            found |= {"cycles_to_leak": float(rows[0, L.ROW_CYCLES]), "breakthrough_c": c, "margin": critical / leaking}
            if detection is not None and stable and leaking <= last.y[1]:
                found["cycles_to_detect"] = float(np.interp(leaking, rows[:, L.ROW_Y + 1], rows[:, L.ROW_CYCLES]))
            verdict, why = _judge(found["margin"], length_margin, stable, critical / c >= length_margin)
            if verdict == "leak" and detection is None:
                notes.append("Whether the leak would be noticed was not checked: no detection was given.")
    return LeakBeforeBreak(
        verdict,
        why,
        **found,
        length_margin=length_margin,
        load_margin=load_margin,
        detection=detection,
        warnings=result.warnings + notes,
        result=result,
    )
