"""The ranked table: a row for each row of the user's."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...io.flaws import FlawList
from ...model.checks import in_mm
from ..integrity.diagram import SLIM, plateau_matters
from ..life.scenario import Scenario
from .joining import WORST
from .outcomes import ASSESSED, FAILS, in_rank

_ALIKE = 0.95
OUTSIDE = "outside the K solution's range"
IN_DOUBT = "Each way was assessed, and the figures are those of the worst."
UNTRIED = "One way could not be assessed, and may be the worst."
YIELDS = "Its Lr is above 1, so it may fail now if the steel has a yield plateau."
SHORTER = "A shorter flaw of this depth fails now, as its ends govern"
LATE = "It lasts as long only because the spectrum's peak load comes late"
NO_RESERVE = "The load has a reserve of only"
NOT_JOINED = "They are assessed apart, so the life may be too long."


def distinct_names(labels: Iterable[str], taken: Collection[str]) -> list[str]:
    """The user's labels, marked where a result has the same."""
    names: list[str] = []
    for name in labels:
        while name in taken or name in names:
            name += " (given)"
        names.append(name)
    return names


def _margin_notes(flaw: Any, scenario: Scenario) -> Iterator[str]:
    """Where the figures of a flaw that stands may mislead."""
    if plateau_matters(scenario.criterion, flaw.Lr):
        yield YIELDS
    if flaw.shorter > 0:
        yield f"{SHORTER}: one {in_mm(2 * flaw.shorter)} long does."
    if flaw.reserve < SLIM:
        yield f"{NO_RESERVE} {100 * (flaw.reserve - 1):.1f} %."
    if flaw.reserve < _ALIKE * flaw.safety_factor:
        yield f"With the steady load multiplied too, the safety factor is {flaw.reserve:.3g}."
    if flaw.soonest >= 0:
        when = scenario.loading._in_words(flaw.soonest)
        yield f"{LATE}. If that can come at any time, it leaks or breaks after {when}, and it is ranked by that."


def _row_notes(flaw: Any, scenario: Scenario) -> Iterator[str]:
    if flaw.through:
        yield "With any tolerance and neighbours, the flaw is through the wall. It may leak now, and has no figures."
    if flaw.together > 0:
        apart = f" {NOT_JOINED}" * (not flaw.through)
        yield f"With a flaw in the opposite surface, it takes {100 * flaw.together:.3g} % of the wall.{apart}"
    if flaw.crossed:
        yield f"It meets a flaw of the other orientation. {NOT_JOINED}"
    if flaw.members > 1:
        yield f"The figures are those of {flaw.members:.0f} flaws joined."
    if flaw.starts_outside or flaw.outside:
        yield f"The flaw is {OUTSIDE} " + ("as it stands." if flaw.starts_outside else "for a part of its life.")
    if flaw.by_reported:
        yield "The safety factor is that of its length as reported, at which its ends govern."
    if flaw.status == ASSESSED:
        yield from _margin_notes(flaw, scenario)
    if flaw.status == FAILS and flaw.leaked:
        yield "The time to break is that of the leak which it becomes: do not count on it."
    if flaw.stop_reason == "out-of-range":
        yield "The run ends where the K solution does, so the time to break is a lower bound."
    if flaw.stop_reason == "cycles":
        yield "It has not broken by the scenario's Stop, so its time to break is not known."
    if flaw.stop_reason == "arrest":
        yield "The crack stops growing, which rests on the law's threshold."


def _doubt_notes(flaw: Any) -> Iterator[str]:
    if isinstance(flaw.untried, str):
        yield f"{UNTRIED} {flaw.untried}"
    elif flaw.readings > 1:
        yield IN_DOUBT
    if flaw.least_factor < flaw.safety_factor:
        yield f"Another way has the lower safety factor, {flaw.least_factor:.3g}."


def ranked(scenario: Scenario, listed: FlawList, found: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The table, under the places of the user's rows; and the names of the user's columns in it.

    `found` has the outcome of each row, in their order.
    """
    found = found.reset_index(drop=True)
    results = {"failure_pressure": found.safety_factor * found.pressure, "safety_factor": found.safety_factor}
    stopped = found.stop_reason == "cycles"
    lives = {"to_leak": found.to_leak.mask(found.through, 0.0), "to_break": found.cycles.mask(stopped)}
    lives |= {"to_stop": found.cycles.where(stopped)} if scenario.stop is not None or stopped.any() else {}
    if scenario.loading.duration is not None:
        results |= {f"years_{end}": scenario.loading.years(cycles) for end, cycles in lives.items()}
    results |= {f"cycles_{end}": cycles for end, cycles in lives.items()}
    results |= {
        "leaks_first": found.leaked.astype("boolean").where(found.leaked | found.broke),
        "stop_reason": found.stop_reason,
        "group": found.leader.where(found.members > 1).rank(method="dense").astype("Int64"),
        "notes": [
            " ".join(filter(None, [*problems, flaw.problem, *_row_notes(flaw, scenario), *notes, *_doubt_notes(flaw)]))
            for flaw, problems, notes in zip(found.itertuples(), listed.problems, listed.notes, strict=True)
        ],
        "row": listed.cells.rows,
        **found[list(WORST)],
    }

    labels = [label or f"column {j + 1}" for j, label in enumerate(listed.cells.labels)]
    names = distinct_names(labels, {"rank", "status", *results})
    own, read = (
        {name: listed.cells.shown(j) for j, name in enumerate(names) if (j in listed.used) == used}
        for used in (False, True)
    )
    table = pd.DataFrame({"status": found.status} | own | results | read).loc[in_rank(found).index]
    table.insert(0, "rank", np.arange(1, len(table) + 1))
    return table, names
