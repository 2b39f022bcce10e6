"""Running a scenario over a range of its inputs."""

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..model.checks import expect, quantity
from ..model.cracks import SurfaceCrack
from ..model.paths import owner_of
from ..model.units import Stated
from ..presentation.present import Presentable
from .integrity.lbb import leak_before_break
from .life.scenario import Scenario
from .progress import Progress

_VERDICT_FIELDS = ("verdict", "margin", "cycles_to_leak", "cycles_to_break", "breakthrough_c", "critical_c")


def _outcome(scenario: Scenario, lbb: Mapping[str, Any] | None) -> dict[str, Any]:
    verdict = None if lbb is None else leak_before_break(scenario, **lbb)
    result = verdict.result if verdict else scenario.run()
    row = {name: getattr(result, name) for name in ("cycles", "stop_reason", "a", "c")}
    row |= {name: getattr(verdict, name) for name in _VERDICT_FIELDS} if verdict else {}
    return {name: math.nan if value is None else value for name, value in row.items()} | {
        "warnings": " ".join((verdict or result).warnings)
    }


def sweep(
    scenario: Scenario,
    vary: str | Mapping[str, Iterable[Any]],
    values: Iterable[Any] | None = None,
    lbb: bool | Mapping[str, Any] = False,
) -> pd.DataFrame:
    """One row for each value of an input, or for each combination of several; `plot_sweep` draws it.

    `sweep(scenario, "body.thickness", ["8 mm", "10 mm"])`, or `sweep(scenario, {path: values, ...})`.
    With `lbb` true, or a dict of `leak_before_break`'s options, each row has a verdict too.
    """
    expect("scenario", scenario, Scenario, "a Scenario")
    given: Any = {vary: values} if isinstance(vary, str) else vary
    expect("vary", given, Mapping, "a path and its values, or a dict of them")
    lists = {path: [] if isinstance(v, str) or not np.iterable(v) else list(v) for path, v in given.items()}
    if not lists or not all(lists.values()):
        raise InputError("sweep needs a list of one or more values for each input.")
    options = lbb if isinstance(lbb, Mapping) else {} if lbb else None
    rows, cases = [], list(itertools.product(*lists.values()))
    with Progress("Sweeping", True) as bar:
        for i, case in enumerate(cases):
            changed = scenario.replace(dict(zip(lists, case, strict=True)))
            inputs = {path: getattr(*owner_of(changed, path)) for path in lists}
            inputs = {
                p: v if isinstance(v, float | int | str) else getattr(v, "name", "") or repr(v)
                for p, v in inputs.items()
            }
            rows.append(inputs | _outcome(changed, options))
            bar.show((i + 1) / len(cases), f"{i + 1} of {len(cases)}")
    frame = pd.DataFrame(rows)
    dimensions = {
        path: getattr(owner_of(changed, path)[0], "dimensions", {}).get(path.split(".")[-1]) for path in lists
    }
    frame.attrs["inputs"] = {path: dimension.unit if dimension else "" for path, dimension in dimensions.items()}
    return frame


@dataclass(frozen=True, repr=False, eq=False)
class VerdictMap(Presentable):
    """`table` has a row for each first crack: its a/t and a/c, the verdict and the margin."""

    scenario: Scenario
    table: pd.DataFrame
    warnings: list[str]


def verdict_map(scenario: Scenario, a_t: Any = None, a_c: Any = None, **options: Any) -> VerdictMap:
    """`leak_before_break`, with its `options`, over a grid of first surface cracks."""
    expect("scenario", scenario, Scenario, "a Scenario")
    expect("scenario.crack", scenario.crack, SurfaceCrack, "a SurfaceCrack, whose size the map varies")
    depths = np.unique(quantity("a_t", np.linspace(0.05, 0.9, 18) if a_t is None else a_t, many=True))
    aspects = np.unique(quantity("a_c", np.geomspace(1 / 32, 2, 19) if a_c is None else a_c, many=True))
    rows = []
    with Progress("Mapping", True) as bar:
        for depth, aspect in itertools.product(depths, aspects):
            a = depth * scenario.body.thickness
            sizes = {"crack.a": Stated(a), "crack.c": Stated(a / aspect)}
            try:
                changed = scenario.replace(sizes)
            except InputError:
                outcome = {"verdict": "does not fit", "margin": math.nan, "warnings": ""}
            else:
                outcome = _outcome(changed, options)
            rows.append({"a/t": depth, "a/c": aspect} | outcome)
            bar.show(len(rows) / (len(depths) * len(aspects)), f"{len(rows)} cracks")
    table = pd.DataFrame(rows)
    outside = int(table.warnings.str.contains("outside its range").sum())
    return VerdictMap(
        scenario, table, [f"{outside} of the cracks left a K solution's range; see the table."] * (outside > 0)
    )
