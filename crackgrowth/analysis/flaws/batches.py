"""The failure load and the life of each flaw. Those of one side and orientation go through the kernels together."""

import os
import threading
import warnings
from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pandas as pd

from ...engine.outcomes import Cause, Lives
from ...errors import InputError
from ...model.checks import Samples, batch_of
from ...model.paths import replaced
from ...model.units import Stated
from ...progress import Progress
from ..life.plan import growth_plan
from ..life.running import ERRATIC, OUTCOMES, grow
from ..life.scenario import Scenario
from ..life.second_looks import LATE_PEAK
from ..scatter.batch import chunk_size
from .pressures import pressure_inputs
from .sizing import STRENGTHS

_FEWEST, _MOST = 64, 512  # flaws in a call
NO_FIGURES = {
    "factor": np.nan,
    "reserve": np.nan,
    "by_reported": False,
    "Lr": np.nan,
    "shorter": np.nan,
    "cycles": np.nan,
    "to_leak": np.nan,
    "soonest": np.nan,
    "stop_reason": "",
    "at_once": False,
    "leaked": False,
    "broke": False,
    "starts_outside": False,
    "outside": False,
    "problem": "",
}


def with_figures(table: pd.DataFrame) -> pd.DataFrame:
    return table[~table.stop_reason.isin(["", "invalid"])]


def _soonest(lives: Lives) -> np.ndarray:
    """The first leak or break if a spectrum's peak load can come at any time; NaN where that changes little."""
    to_leak, in_all = lives.reprieve
    matters = (to_leak > LATE_PEAK * lives.to_leak) | (
        in_all > LATE_PEAK * lives.cycles * (lives.cause >= Cause.BREAKTHROUGH)
    )
    return np.where(matters, np.fmin(lives.to_leak - to_leak, lives.cycles - in_all), np.nan)


class Assessor:
    """Puts flaws into a scenario. What is `inherited` from it is left as it is."""

    def __init__(self, scenario: Scenario, inherited: Collection[str]) -> None:
        self.scenario = scenario
        self._properties = [name for name in (*STRENGTHS, "toughness") if name not in inherited]
        self._pressures = {} if "pressure" in inherited else pressure_inputs(scenario)
        needed = (name for name in ("yield_strength", "toughness") if name in inherited)
        scenario.material.need("A failure assessment", *needed)

    def _with(self, numbers: Mapping[str, Any], side: str, orientation: str, wrap: Any) -> Scenario:
        changes = {
            "body.inner_radius": numbers["outer_diameter"] / 2 - numbers["wall"],
            "body.thickness": numbers["wall"],
            "crack.a": numbers["a"],
            "crack.c": numbers["c"],
        }
        changes |= {f"material.{name}": numbers[name] for name in self._properties}
        changes |= {path: share * numbers["pressure"] for path, share in self._pressures.items()}
        words = {"crack.side": side, "crack.orientation": orientation, "criterion": self.scenario.criterion or "bs7910"}
        return replaced(self.scenario, {path: wrap(value) for path, value in changes.items()} | words)

    def single(self, flaw: pd.Series) -> Scenario:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they come back with its result
            return self._with(flaw, flaw.side, flaw.orientation, Stated)

    def solutions(self, table: pd.DataFrame) -> list[str]:
        """The K solutions that these flaws can go through, each with its source and range."""
        kinds = with_figures(table).drop_duplicates(["side", "orientation"])
        used = (link.solution for _, flaw in kinds.iterrows() for link in self.single(flaw)._chain)
        return list(dict.fromkeys(f"{s.kind} crack: '{s.name}', {s.source} ({s.range_words})" for s in used))

    def _chunk(self, flaws: pd.DataFrame, cancelled: threading.Event) -> pd.DataFrame:
        with batch_of(len(flaws)) as batch:
            kind = flaws.side.iloc[0], flaws.orientation.iloc[0]
            plan = growth_plan(self._with(flaws, *kind, lambda values: np.array(values, float).view(Samples)))
        today = plan.failures(batch.invalid, flaws.reported.to_numpy())
        grown = grow(plan, batch.invalid, 0, lambda _: not cancelled.is_set())
        lives = grown.lives
        figures = {
            "factor": today.factor,
            "reserve": today.reserve,
            "by_reported": today.by_reported,
            "Lr": today.Lr,
            "shorter": today.shorter,
            "cycles": lives.cycles,
            "to_leak": lives.to_leak,
            "soonest": _soonest(lives),
            "stop_reason": np.array(OUTCOMES)[grown.outcomes()],
            "at_once": lives.fails_at_once,
            "leaked": lives.leaked,
            "broke": lives.broke,
            "starts_outside": today.outside,
            "outside": lives.outside,
        }
        return pd.DataFrame(NO_FIGURES | figures, flaws.index)

    def _why_invalid(self, flaw: pd.Series) -> str:
        try:
            self.single(flaw)
        except InputError as error:
            return str(error)
        return ERRATIC

    def figures(self, flaws: pd.DataFrame, threads: int | None, progress: bool) -> pd.DataFrame:
        """NO_FIGURES' columns, for each flaw, whose c was `reported` before it was rounded up.

        An error that all of them share is the scenario's, and is raised.
        """
        size = int(np.clip(chunk_size(self.scenario, list(self._pressures)), _FEWEST, _MOST))
        kinds = [own for _, own in flaws.groupby(["side", "orientation"])]
        chunks = [own.iloc[start : start + size] for own in kinds for start in range(0, len(own), size)]
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        parts, errors, done, cancelled = [], [], 0, threading.Event()
        with ThreadPoolExecutor(threads or cores) as pool, Progress("Assessing", progress) as bar:
            try:
                for chunk, future in [(chunk, pool.submit(self._chunk, chunk, cancelled)) for chunk in chunks]:
                    try:
                        parts.append(future.result())
                    except InputError as error:
                        errors.append(error)
                        parts.append(pd.DataFrame(NO_FIGURES | {"problem": str(error)}, chunk.index))
                    done += len(chunk)
                    bar.show(done / len(flaws), f"{done:,} flaws")
            finally:
                cancelled.set()
                pool.shutdown(cancel_futures=True)
        if errors and len(errors) == len(chunks):
            raise errors[0]
        figures = pd.concat(parts) if parts else pd.DataFrame(NO_FIGURES, flaws.index)
        for i in figures.index[figures.stop_reason == "invalid"]:
            figures.loc[i, "problem"] = self._why_invalid(flaws.loc[i])
        return figures
