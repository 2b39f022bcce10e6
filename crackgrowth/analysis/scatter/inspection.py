"""Choosing when to inspect."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError, RangeWarning
from ...model.checks import Checked, Quantity, choice, expect, quantity, warn
from ...model.cracks import Crack, scaled, size_names
from ...model.units import LENGTH
from ...presentation.present import Presentable
from ..life.critical import largest_scale
from ..life.running import ENDS, life_of, survived
from ..life.scenario import Scenario
from .monte_carlo import Estimate, MonteCarlo, proportion, run_samples

MAX_INSPECTIONS = 400
_FOLLOWED = 20_000  # failing samples whose growth is traced


@dataclass(frozen=True)
class Pod(Checked):
    """A lognormal probability of detection through the sizes found half and nine tenths of the time.

    `ceiling` is the probability of finding even a large crack; the curve is scaled to it.
    """

    a50: Quantity
    a90: Quantity
    ceiling: float = 1

    def __post_init__(self) -> None:
        self._take("a50", LENGTH)
        self._take("a90", LENGTH)
        self._insist("a90", self.a90 > self.a50, "larger than a50")
        self._take("ceiling")
        self._insist("ceiling", self.ceiling <= 1, "1 at most")

    def __call__(self, size: Any) -> Any:
        from scipy.special import ndtr, ndtri

        return self.ceiling * ndtr(ndtri(0.9) * np.log(size / self.a50) / math.log(self.a90 / self.a50))


@dataclass(frozen=True, repr=False, eq=False)
class InspectionPlan(Presentable):
    """The probability of failure within the service life.

    interval  the given one, or the longest that meets the target, as do all shorter ones that were tried;
              infinite if no inspection is needed, and None if none is enough
    table     the risk against the interval
    end       what counts as failure: "break", or "leak"
    leak_risk the probability that the wall is breached in spite of the inspections; None where no crack goes through it
    """

    study: MonteCarlo
    pod: Any
    service_life: float
    target: float | None
    interval: float | None
    risk_without: Estimate
    risk_with: Estimate | None
    table: pd.DataFrame
    warnings: list[str]
    end: str = "break"
    leak_risk: Estimate | None = None


class _Failures:
    """The samples that fail within the service life, each with its size against cycles."""

    def __init__(self, study: MonteCarlo, pod: Any, service_life: float, size: str, end: str) -> None:
        failed, lives = np.flatnonzero(study.failed_by(service_life, end)), study._lives.survived(end)
        self.count, self.samples, self.pod, self.service_life = len(failed), len(study.lives), pod, service_life
        failed = failed[:_FOLLOWED]  # the samples are in no order, so these stand for all
        self.followed = len(failed)
        growing = failed[lives[failed] > 0]  # the others fail before any inspection
        self.lives = self._traced = lives[growing]
        if len(growing):
            track = run_samples(study.scenario, study.inputs.iloc[growing], tracked=True).track
            self._traced = track[:, -1, 0].clip(1e-300)
            # All curves on one axis, for one call of interp. Under Paris's law, size^-1/2 is nearly linear in cycles.
            self._x = (track[..., 0] / self._traced[:, None] + 2 * np.arange(len(track))[:, None]).ravel()
            self._y = track[..., 1 + "ac".index(size)].ravel() ** -0.5

    def risk(self, interval: float) -> Estimate:
        missed = np.ones(len(self.lives))
        for time in interval * np.arange(1, math.ceil(self.service_life / interval)):
            alive = np.flatnonzero((self.lives > time) & (missed > 1e-30))
            if not len(alive):
                break
            along = 2 * alive + np.minimum(time / self._traced[alive], 1)
            found = np.asarray(self.pod(np.interp(along, self._x, self._y) ** -2), float)
            if not np.all((found >= 0) & (found <= 1)):
                raise InputError("pod must give probabilities from 0 to 1.")
            missed[alive] *= 1 - found
        # Clopper and Pearson's bounds on the expected number of misses; cautious, as fractions vary less than counts.
        share = (missed.sum() + self.followed - len(missed)) / self.followed if self.followed else 0.0
        n = self.samples * self.followed / self.count if self.count else self.samples
        return proportion(share * self.followed, n)


def _longest(failures: _Failures, table: pd.DataFrame, target: float) -> float | None:
    too_long = table.interval[table.risk > target]
    if too_long.empty:
        return math.inf
    high = too_long.min()
    if high == table.interval.min():
        return None
    low = table.interval[table.interval < high].max()
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (low, middle) if failures.risk(middle).value > target else (middle, high)
    return float(low)


def plan_inspections(
    study: MonteCarlo,
    pod: Any,
    service_life: float,
    target: float | None = None,
    interval: float | None = None,
    size: str | None = None,
    end: str = "break",
) -> InspectionPlan:
    """The risk with and without inspections, at a given `interval` or at the longest that meets a `target`.

    `pod` is a Pod, a scipy distribution of the size that is found, or any function of size in m. `size` is "a" or
    "c". Times are in cycles. A crack that is found is removed for good, and inspections are independent.
    `end` says what counts as failure: "break", or "leak", a breach of the wall.
    """
    expect("study", study, MonteCarlo, "the result of monte_carlo")
    curve = getattr(pod, "cdf", pod)
    if not callable(curve):
        raise InputError(f"pod = {pod!r} must be Pod(a50, a90), a scipy distribution, or a function of size.")
    sizes = size_names(study.scenario.crack)
    service_life, size = quantity("service_life", service_life), choice("size", size or sizes[0], sizes)
    if (target is None) == (interval is None):
        raise InputError("Give either a target probability of failure or an interval.")
    if target is not None and quantity("target", target) >= 1:
        raise InputError(f"target = {target!r} must be a probability below 1.")
    if interval is not None and service_life / quantity("interval", interval) > 25 * MAX_INSPECTIONS:
        raise InputError(f"interval = {interval:g} means more than {25 * MAX_INSPECTIONS:,} inspections.")
    end = choice("end", end, ENDS)
    failures = _Failures(study, curve, service_life, size, end)
    intervals = np.geomspace(service_life, service_life / MAX_INSPECTIONS, 48)
    risks: list[Estimate] = []
    for trial in intervals:
        risks.append(failures.risk(trial))
        if len(risks) > 12 and risks[-1].value < 1e-4 * min(target or 1, 1 / failures.samples):
            break
    table = pd.DataFrame(risks, columns=["risk", "lower", "upper"])
    table.insert(0, "interval", intervals[: len(risks)])
    if target is not None:
        interval = _longest(failures, table, target)
    with_them = None if interval is None else failures.risk(min(interval, service_life))
    notes = list(study.warnings)
    if target is not None and with_them is not None and with_them.upper > target:
        notes.append(
            f"The estimate meets the target, but not its upper bound, {with_them.upper:.2g}. More samples narrow that."
        )
    if interval is None:
        notes.append(f"Even {MAX_INSPECTIONS} inspections miss the target: some cracks fail before they can be found.")
    without, leak_risk = study.failure_probability(service_life, end=end), None
    if study._breaches and interval is not None:
        leaks = failures if end == "leak" else _Failures(study, curve, service_life, size, "leak")
        leak_risk = leaks.risk(min(interval, service_life))
        if with_them is not None and leak_risk.value > (target or 2 * with_them.value):
            notes.append(
                f"The plan guards against a break. The wall is still breached with a probability of "
                f'{leak_risk.value:.2g}; if a leak is failure, give end="leak".'
            )
    return InspectionPlan(study, pod, service_life, target, interval, without, with_them, table, notes, end, leak_risk)


def _to_the_end(scenario: Scenario) -> Scenario:
    expect("scenario", scenario, Scenario, "a Scenario")
    return scenario.replace(stop=scenario.stop and replace(scenario.stop, cycles=None))


def _leading_size(crack: Crack) -> float:
    return getattr(crack, size_names(crack)[0])


def _lasts(scenario: Scenario, end: str) -> float:
    grown = life_of(scenario)
    return float(survived(grown.lives.cycles, grown.lives.to_leak, grown.lives.fails_at_once, end)[0])


def _raise_warnings(scenario: Scenario, end: str, needed: float) -> None:
    """Those of a run, since the caller sees no result, and one for a leak within the cycles that are needed."""
    result = scenario.run()
    for note in result.warnings:
        warn(note, RangeWarning)
    if result.events and _lasts(scenario, "leak") < min(needed, _lasts(scenario, end)):
        warn(
            f'The wall is breached after {result.cycles_to_leak:,.0f} cycles. If a leak is failure, give end="leak".',
            RangeWarning,
        )


def half_life_interval(scenario: Scenario, detectable: Quantity = None, end: str = "break") -> float:
    """Half the cycles from a just detectable crack to the end, so that there are two chances to find it.

    `detectable` is that crack's a (c for a through crack), with the shape kept; by default the scenario's own crack.
    `end` is "break", or "leak", a breach of the wall.
    """
    scenario = _to_the_end(scenario)
    if detectable is not None:
        size = _leading_size(scenario.crack)
        scenario = scenario.replace(crack=scaled(scenario.crack, quantity("detectable", detectable, LENGTH) / size))
    life = _lasts(scenario, end)
    _raise_warnings(scenario, end, 0.9 * life)
    return life / 2


def largest_initial_crack(scenario: Scenario, cycles: float, end: str = "break") -> Crack:
    """The largest crack of the scenario's shape that bears the first load and lasts the required cycles.

    `end` is "break", or "leak", a breach of the wall.
    """
    scenario, cycles = _to_the_end(scenario), quantity("cycles", cycles)
    first = scenario._chain[0]

    def at(scale: float) -> Scenario:
        return scenario.replace(crack=scaled(scenario.crack, scale))

    largest = largest_scale(first, first.solution.start) * (1 - 1e-9)
    low = min(1e-6 / _leading_size(scenario.crack), largest)
    if _lasts(at(low), end) < cycles:
        raise InputError(f"cycles = {cycles:g}: not even a crack of 1 µm lasts that long.")
    # From below, since a large crack may arrest where a smaller one fails.
    while low < largest and _lasts(at(high := min(2 * low, largest)), end) >= cycles:
        low = high
    while low < largest and high > low * (1 + 1e-7):
        middle = (low + high) / 2
        low, high = (middle, high) if _lasts(at(middle), end) >= cycles else (low, middle)
    _raise_warnings(at(low), end, cycles)
    return at(low).crack
