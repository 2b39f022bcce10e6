"""How a ranked list of flaws is shown."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, cast

import numpy as np
import pandas as pd

from ..analysis.flaws.assessment import DigList
from ..analysis.flaws.outcomes import ASSESSED, FAILS, STATUSES, UNASSESSED
from ..analysis.flaws.ranking import SHORTER, distinct_names
from ..analysis.flaws.sizing import Allowance
from ..io.exports import web_page, workbook
from ..io.results import TEXT_COLUMNS
from ..model.paths import children
from ..model.typed import typed_unit
from ..model.units import LENGTH, PRESSURE
from ..presentation.converting import in_units, users_texts
from ..presentation.figures import count, counted, figure
from ..presentation.quantities import measure
from ..presentation.view import Details, Display, Table, View, view_of
from .conclusions import Conclusion
from .details import scenario_details
from .flaw_plots import LISTED, draw_margins, draw_sizes, flaw_name, time_unit_of
from .names import CRITERION_NAMES, material_source

_TITLE = "Flaws by rank"
_UNITS = dict.fromkeys(("outer_diameter", "wall", "a", "c"), "m") | {"toughness": "MPa*m**0.5"}
_UNITS |= dict.fromkeys(("pressure", "failure_pressure", "yield_strength", "ultimate_strength"), "MPa")
_METHODS = [
    "The safety factor is the largest factor on the peak load that a flaw bears as it stands. Steady loads "
    "other than pressure stay as they are.",
    "A local pressure scales every internal pressure of the loading, and no other load.",
    "Flaws that fail now rank first, then rows that could not be assessed, then the rest by the time to a leak or a "
    "break, whichever comes first.",
]


class _Later(Mapping[str, Any]):
    """Files that are made only when they are saved."""

    def __init__(self, makers: dict[str, Callable[[], str | bytes]]) -> None:
        self._makers = makers

    def __getitem__(self, name: str) -> str | bytes:
        return self._makers[name]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


def _shown(result: DigList, display: Display) -> pd.DataFrame:
    table, names = result.table.copy(), {}
    for name, own in _UNITS.items():
        size, unit = display.for_unit(own)
        table[name], names[name] = table[name] / size, f"{name} [{unit.replace('√', '*') + '^0.5' * ('√' in unit)}]"
    table["notes"] = table.notes.map({text: in_units(text, display) for text in table.notes.unique()})
    names |= zip(result.given, distinct_names(result.given, names.values()), strict=True)
    return table.rename(columns=names)


def _in_words(result: DigList, flaw: pd.Series, display: Display) -> str:
    parts = [flaw_name(result, flaw) + ("" if pd.isna(flaw.group) else f" (group {flaw.group})") + ":"]
    parts += [] if flaw.status == ASSESSED else [f"{flaw.status.upper()}."]
    if not np.isnan(flaw.safety_factor):
        pressure = f", fails at {display.stress_words(flaw.failure_pressure)}"
        parts.append(
            f"Safety factor {figure(flaw.safety_factor, 3)}{pressure * (not np.isnan(flaw.failure_pressure))}."
        )
    if flaw.status == ASSESSED:
        unit = time_unit_of(result.table)
        leak, end = (f"{count(flaw[f'{unit}_to_{event}'])} {unit}" for event in ("leak", "break"))
        if flaw.stop_reason in ("cycles", "out-of-range"):
            end = f"{count(flaw[f'{unit}_to_stop'])} {unit}" if flaw.stop_reason == "cycles" else end
            leaks = pd.notna(flaw[f"{unit}_to_leak"])
            parts.append(f"Leaks after {leak}, and has not broken after {end}." if leaks else f"Lasts more than {end}.")
        elif pd.isna(flaw.leaks_first):
            parts.append(f"Lasts {end}.")
        else:
            parts.append(f"Leaks after {leak}, breaks after {end}." if flaw.leaks_first else f"Breaks after {end}.")
    return " ".join([*parts, in_units(flaw.notes, display)]).strip()


def _allowance(value: Allowance | None, whole: str, display: Display) -> str:
    if value is None:
        return "none"
    return f"{100 * value.share:g} % of {whole}" if value.share else display.size(value.length)


def _conclusion(result: DigList, counts: dict[str, int]) -> Conclusion:
    table, fails, open_ = result.table, counts[FAILS], counts[UNASSESSED]
    flaws, unknown = counted(len(table), "flaw"), f", and {open_:,} could not be assessed" * bool(open_)
    first = f"Dig first: {flaw_name(result, table.iloc[0])}."
    if fails:
        return Conclusion("bad", f"{fails:,} of {flaws} fail{'s' * (fails == 1)} now{unknown}", first)
    if open_:
        others = "None of the others fails now. " * bool(counts[ASSESSED])
        return Conclusion("caution", f"{open_:,} of {flaws} could not be assessed", others + first)
    if short := table.notes.str.contains(SHORTER, regex=False).sum():
        return Conclusion("caution", f"No flaw fails now, of {len(table):,}, but {short:,} would if shorter", first)
    return Conclusion("neutral", f"No flaw fails now, of {len(table):,}", first)


def _ranked_name(result: DigList, flaw: pd.Series) -> str:
    return f"{flaw['rank']}: {flaw_name(result, flaw)}"


def _diagram_table(result: DigList) -> list[Table]:
    rows = [
        (_ranked_name(result, result.table.loc[i]), *(f"{x:.3f}" for x in (at.Kr, at.Kr_limit, at.Lr, at.Lr_limit)))
        for i, at in result.on_diagram(result.table[:LISTED]).items()
    ]
    header = ("Rank", "Kr", "Limit of Kr", "Lr", "Limit of Lr")
    return [Table("The same flaws on the assessment diagram today, at the peak load", rows, header)] * bool(rows)


def _details(result: DigList, display: Display, settings: dict[str, str]) -> Details:
    def cell(value: float, words: Callable[[float], str]) -> str:
        return "n/a" if pd.isna(value) else words(value)

    rows = [
        (
            _ranked_name(result, flaw),
            *(cell(size, display.size) for size in (flaw.wall, flaw.a, 2 * flaw.c)),
            *(cell(pressure, display.stress_words) for pressure in (flaw.pressure, flaw.failure_pressure)),
        )
        for _, flaw in result.table[:LISTED].iterrows()
    ]
    header = ("Rank", "Wall", "Depth a", "Length 2c", "Runs at", "Fails at")
    numbers = [Table("The first flaws as assessed, with their tolerances and neighbours", rows, header)]
    numbers += _diagram_table(result)
    options: dict[str, Any] = {"criterion": result.scenario.criterion or "bs7910", **settings}
    for name, value in result.allowances.items():
        options |= (
            {name: measure(value.length, LENGTH, display, typed_unit(value.length))} if value and value.length else {}
        )
    if pressure := result.reference_pressure:
        options["reference_pressure"] = measure(pressure, PRESSURE, display, typed_unit(pressure))
    assumed = ["Each flaw is a sharp, semi-elliptical surface crack. What its row states overrules the inputs above."]
    return scenario_details(
        result.scenario, display, numbers, options | {"position_at": result.position_at}, assumed, False
    )


@view_of.register
def view(result: DigList, display: Display) -> View:
    table, criterion = result.table, result.scenario.criterion or "bs7910"
    counts = {status: int((table.status == status).sum()) for status in STATUSES}
    rows = [(f"rank {flaw['rank']}", _in_words(result, flaw, display)) for _, flaw in table[:LISTED].iterrows()]
    rows += [("further ranks", f"{len(table) - LISTED:,} more, in the saved table")] * (len(table) > LISTED)
    if table.safety_factor.notna().any():
        least = table.loc[table.safety_factor.idxmin()]
        rows.append(
            (
                "least safety factor",
                f"{figure(least.safety_factor, 3)}: {flaw_name(result, least)}, rank {least['rank']}",
            )
        )
    if groups := table.group.nunique():
        rows.append(("joined", f"{table.group.count():,} flaws, in {groups:,} group{'s' * (groups > 1)}"))
    wholes = "the wall", "the length", "the greater depth"
    settings = {
        name: _allowance(value, whole, display)
        for (name, value), whole in zip(result.allowances.items(), wholes, strict=True)
    }
    rows += [
        ("criterion", CRITERION_NAMES[criterion]),
        ("tolerances", "depth {}; length {}".format(*settings.values())),
    ]
    rows += [("from the scenario", ", ".join(result.inherited).replace("_", " ") or "only the law and the loading")]
    shown, kept = partial(_shown, result, display), users_texts({"scenario": result.scenario, "flaws": result.reading})
    notes = pd.DataFrame({"warning": [in_units(text, display, kept) for text in result.warnings]})
    status, headline, reason = _conclusion(result, counts)
    files = _Later(
        {
            "dig-list.xlsx": lambda: workbook({"flaws": shown(), "warnings": notes}),
            "dig-list.html": lambda: web_page(shown(), _TITLE),
        }
    )
    material, weld = result.scenario.material, result.scenario.weld
    estimate = getattr(material.toughness, "origin", "") if "toughness" in result.inherited else ""
    origins = material_source(material), estimate, weld.words if weld else ""
    pressure = result.reference_pressure
    reference = {"reference_pressure": f"{pressure / display.stress:.4g} {display.stress_name}"} if pressure else {}
    return View(
        _TITLE,
        headline,
        rows,
        {
            "counts": counts,
            "flaws": table.astype(object).where(table.notna(), None).to_dict("records"),
            TEXT_COLUMNS: {"dig-list.csv": [j for j, name in enumerate(table) if name in result.given]},
        },
        result.warnings,
        {"dig-margins": partial(draw_margins, result), "dig-sizes": partial(draw_sizes, result, display)},
        lambda: {"dig-list": shown()},
        children(result.scenario)
        | {"criterion": criterion, "flaws": result.reading, **settings, "position_at": result.position_at}
        | reference,
        [*_METHODS, *filter(None, origins), *result.sources],
        cast(dict[str, str], files),
        status=status,
        reason=reason,
        details=partial(_details, result, display, settings),
    )
