"""What a reader must know before trusting a ranked list of flaws."""

import math
import warnings
from collections.abc import Collection, Iterator

import pandas as pd

from ...errors import InputError
from ...io.flaw_words import WELD
from ...io.flaws import FlawList
from ...model.checks import in_mm
from ..integrity.diagram import PLATEAU_ADVICE, SLIM, curve_notes
from ..life.model_notes import weld_notes
from ..life.notes import kind_of, setup_notes
from ..life.scenario import Scenario
from .batches import Assessor, with_figures
from .outcomes import UNASSESSED
from .pressures import steady_pressure
from .ranking import IN_DOUBT, LATE, NO_RESERVE, NOT_JOINED, OUTSIDE, SHORTER, UNTRIED, YIELDS
from .readings import MAY_BE_LONGER, NOT_A_CRACK
from .sizing import LINKED

_IN_THE_ROWS = (
    "outside its range",
    "fails at the first load",
    "If a leak is failure",
    "at the end of the K solution",
    "is critical under the spectrum's peak load",
)
_COUNTED = {  # words in the rows' notes, and what a warning says of those rows
    IN_DOUBT: "have a side or an orientation in doubt, and are ranked by the worst. A column for it settles that",
    UNTRIED: "have a side or an orientation in doubt, and could not be assessed in each way",
    MAY_BE_LONGER: "are or may be circumferential, but have no width, so their lives may be far too long",
    NOT_A_CRACK: "seem not to be plain surface cracks, and need another method, which may give a shorter life",
    NOT_JOINED: "lie at a flaw of another side or orientation, which is not joined, so their lives may be too long",
    YIELDS: f"have an Lr above 1, {PLATEAU_ADVICE}",
    SHORTER: "would fail now if they were shorter. A tolerance, or joining, rounds a length up",
    LATE: "last as long only because the spectrum's peak load comes late, and fail sooner if it can come at any time",
    NO_RESERVE: f"fail at under {SLIM} times the load, so each input must be a safe bound",
    LINKED: "take the greater length that the table gives them with their neighbours",
}


def table_notes(table: pd.DataFrame) -> Iterator[str]:
    if len(bad := table[table.status == UNASSESSED]):
        yield (
            f"{len(bad):,} of {len(table):,} rows could not be assessed, and any of them may be the worst. They are "
            f"ranked straight after the flaws that fail now, and are joined to no neighbour. "
            f"Row {bad.row.iloc[0]}: {bad.notes.iloc[0]}"
        )
    if outside := table.notes.str.contains(OUTSIDE, regex=False).sum():
        yield f"{outside:,} of {len(table):,} flaws are {OUTSIDE}, now or later. Their notes say so."
    for words, what in _COUNTED.items():
        if len(rows := table.row[table.notes.str.contains(words, regex=False)]):
            yield f"{len(rows):,} of {len(table):,} flaws {what}. See their notes, as in row {rows.iloc[0]}."
    if stopped := (table.stop_reason == "cycles").sum():
        yield (
            f"{stopped:,} of {len(table):,} flaws reach the scenario's Stop, and have no time to break. Their times to "
            "the Stop are only lower bounds."
        )


def input_notes(scenario: Scenario, listed: FlawList, flaws: pd.DataFrame, inherited: Collection[str]) -> Iterator[str]:
    yield from listed.reading.warnings
    for name in (name for name in ("depth", "length") if name in inherited):
        yield f"The table has no {name}, so every flaw has that of the scenario's crack."
    low, high = (name in inherited for name in ("yield_strength", "ultimate_strength"))
    if low != high:
        has, lacks = ("tensile", "yield") if low else ("yield", "tensile")
        yield f"The table has a {has} strength but no {lacks} strength. The scenario's may be too high for some rows."
    if "toughness" in inherited and flaws.yield_strength.nunique() > 1:
        yield "The table has several steels but no toughness, so all have the scenario's."
    if steady_pressure(scenario):
        yield "The pressure and the failure pressure include the steady pressure."


def material_notes(
    scenario: Scenario, listed: FlawList, flaws: pd.DataFrame, inherited: Collection[str]
) -> Iterator[str]:
    """Where the scenario's weld or its estimate of the toughness may not suit a row."""
    weld, wall = scenario.weld, scenario.body.thickness
    yield from weld_notes(scenario)
    if weld is None and scenario.residual is None:
        if welded := sum(any(own.meaning == WELD for own in mentions) for mentions in listed.mentions):
            yield (
                f"{welded:,} of {len(listed.mentions):,} rows speak of a weld, but the scenario has none, so no "
                "residual stress is counted. Assess them with Scenario(weld=)."
            )
    elif weld is not None and weld.state and (weld.yield_strength or math.inf) < flaws.yield_strength.max():
        yield (
            f"The weld's residual stress goes by {weld.yield_strength:.4g} MPa in every row, though the steel's yield "
            f"strength reaches {flaws.yield_strength.max():.4g} MPa. It may be higher there."
        )
    by_front = "crack front" in getattr(scenario.material.toughness, "origin", "")
    if "toughness" in inherited and by_front and flaws.wall.max() > 1.01 * wall:
        yield (
            f"The toughness estimate falls with the thickness, but is the same in every row. The table's wall reaches "
            f"{in_mm(flaws.wall.max())}, against the scenario's {in_mm(wall)}: estimate it for that."
        )


def joining_notes(listed: FlawList, flaws: pd.DataFrame) -> Iterator[str]:
    if len(flaws) < 2:
        return
    if "position" not in listed.values:
        yield "The table has no position, so near neighbours are not joined."
        return
    if lost := flaws.position.isna().sum():
        yield f"{lost:,} of {len(flaws):,} flaws have no position, and are not joined to any neighbour."
    if (unturned := flaws.clock.isna() & flaws.position.notna()).any():
        short = (unturned & (flaws.orientation == "circumferential")).any()
        yield (
            f"{unturned.sum():,} of {len(flaws):,} flaws have no clock position, and are joined as if they had their "
            "neighbours'." + " Circumferential ones that lie end to end are then too short." * int(short)
        )


def _telling(table: pd.DataFrame) -> list[int]:
    """The first of each kind in rank, the middle one, and those with each extreme."""
    if table.empty:
        return []
    numbers = table[["cycles_to_break", "safety_factor", "a", "c", "yield_strength", "pressure"]].assign(
        deep=table.a / table.wall, shape=table.a / table.c, thin=table.outer_diameter / table.wall
    )
    numbers = numbers.loc[:, numbers.nunique() > 1]
    firsts = table.drop_duplicates(["side", "orientation", "status", "stop_reason"]).index
    return list(dict.fromkeys([*firsts, table.index[len(table) // 2], *numbers.idxmin(), *numbers.idxmax()]))


def scenario_notes(assessor: Assessor, table: pd.DataFrame) -> Iterator[str]:
    """A batch keeps no history, so the warnings that need one come from running the telling flaws singly."""
    yield from assessor.scenario.input_notes
    yield from curve_notes(assessor.scenario.criterion)
    seen = {kind_of(note) for note in assessor.scenario.input_notes}
    for i in _telling(with_figures(table)):
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # they come back with the result
                single = assessor.single(table.loc[i])
                notes, general = single.run(False).warnings, setup_notes(single)
        except InputError as error:
            notes, general = [f"It cannot be run singly, so its warnings are unknown. {error}"], []
        for note in notes:
            if kind_of(note) not in seen and not any(words in note for words in _IN_THE_ROWS):
                seen.add(kind_of(note))
                yield note if note in general else f"In row {table.row[i]}, and perhaps others: {note}"
