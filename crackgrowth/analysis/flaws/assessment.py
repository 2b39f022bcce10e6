"""Which flaws of an inspection to dig first."""

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from ...errors import InputError, RangeWarning
from ...io.files import PathLike
from ...io.flaws import read_flaws
from ...io.results import INDEX, check_folder
from ...model.bodies import Cylinder
from ...model.checks import Quantity, choice, expect, quantity, warn
from ...model.cracks import SurfaceCrack
from ...model.reading import Reading
from ...model.units import PRESSURE
from ...model.values import states_unit
from ...presentation.present import Presentable, heading_of, save_result
from ...presentation.view import Display
from ..integrity.diagram import DiagramPoint, first_point
from ..life.plan import growth_plan
from ..life.scenario import Scenario
from ..scatter.sampling import whole
from .batches import Assessor, with_figures
from .joining import depends_on_clock, joined
from .notes import input_notes, joining_notes, material_notes, scenario_notes, table_notes
from .outcomes import of_readings, with_neighbours, worst_readings
from .pressures import is_scalable, local_peaks, peak_pressure
from .ranking import ranked
from .readings import readings
from .sizing import Allowance, allowance, from_scenario, grade_sources, is_through, measured, with_tolerances
from .unused import title_notes, unused_notes

JOIN_GAP = "50 %"


@dataclass(frozen=True, repr=False, eq=False)
class DigList(Presentable):
    """`given` names the user's columns in the table, and `inherited` what came from the scenario."""

    scenario: Scenario
    table: pd.DataFrame
    given: list[str]
    inherited: list[str]
    allowances: dict[str, Allowance | None]
    position_at: str
    reference_pressure: float | None
    reading: Reading
    path: Path | None
    sources: list[str]
    warnings: list[str]

    def on_diagram(self, flaws: pd.DataFrame) -> dict[Any, DiagramPoint]:
        """For those of these rows of the table that have figures, by their index."""
        assessor = Assessor(self.scenario, self.inherited)
        return {i: first_point(growth_plan(assessor.single(flaw))) for i, flaw in with_figures(flaws).iterrows()}

    def _check_folder(self, directory: Path) -> None:
        """A save replaces the files of an earlier one, and the table that was read may be one of them."""
        if self.path and self.path.parent == directory.resolve():
            earlier = []
            with suppress(OSError, ValueError, KeyError, TypeError):
                earlier = list(json.loads((self.path.parent / INDEX).read_bytes())["files"])
            if self.path.name in earlier:
                raise InputError(f"Saving in {directory} would replace {self.path.name}. Choose another folder.")
        super()._check_folder(directory)


def _followed_to_the_end(scenario: Scenario) -> tuple[Scenario, list[str]]:
    expect("scenario", scenario, Scenario, "a Scenario")
    expect("scenario.body", scenario.body, Cylinder, "a Cylinder, for a list of flaws")
    expect("scenario.crack", scenario.crack, SurfaceCrack, "a SurfaceCrack, for a list of flaws")
    if (stop := scenario.stop) is None or not (stop.a or stop.c):
        return scenario, []
    lasting = replace(stop, a=None, c=None) if stop.cycles or stop.time else None
    return scenario.replace(stop=lasting), ["The Stop sizes are set aside, to follow each flaw through the wall."]


def dig_list(
    scenario: Scenario,
    source: PathLike | pd.DataFrame,
    depth_tolerance: Quantity,
    length_tolerance: Quantity,
    join_gap: Quantity,
    position_at: str,
    reference_pressure: Quantity = None,
    threads: int | None = None,
    progress: bool = True,
    **reading: Any,
) -> DigList:
    """The arguments are those of `assess_flaws`."""
    scenario, notes = _followed_to_the_end(scenario)
    expect("path_or_frame", source, str | os.PathLike | pd.DataFrame, "the path of a table, or a DataFrame")
    depth = allowance("depth_tolerance", depth_tolerance, scenario.body.thickness)
    length = allowance("length_tolerance", length_tolerance)
    gap = None if join_gap is None else allowance("join_gap", join_gap)
    position_at = choice("position_at", position_at, ("centre", "start"))
    reference = (
        None
        if reference_pressure is None
        else quantity("reference_pressure", reference_pressure, PRESSURE, notes=notes)
    )
    if reference is not None and reference > peak_pressure(scenario) and not states_unit(reference_pressure):
        raise InputError(
            f"reference_pressure = {reference:g} has no unit, and in MPa is above the scenario's peak. State its unit."
        )
    threads = None if threads is None else whole("threads", threads, 1, 1024)
    tolerances = {"depth": depth_tolerance, "length": length_tolerance}
    if lacking := " or ".join(name for name, value in tolerances.items() if value is None):
        notes.append(
            f"No sizing tolerance is given for {lacking}, so the reported sizes are taken as exact, though a real flaw "
            "may be larger. Give the tool's tolerance, or 0 if the table includes it."
        )

    listed = read_flaws(source, **reading)
    if "pressure" in listed.titled and not is_scalable(scenario):
        notes.append(
            f"{listed.sources['pressure']} is not used: the loading has no Pressure loads that it could scale."
        )
        del listed.values["pressure"]
        listed.titled.remove("pressure")
    inherited = from_scenario(listed)
    assessor = Assessor(scenario, inherited)
    pressures, pressure_notes = local_peaks(scenario, listed, reference)
    flaws = measured(scenario, listed, pressures)
    cases = readings(listed, flaws)
    if position_at == "start":
        cases["position"] += cases.c.where(cases.orientation == "axial", cases.across)
    sound = with_tolerances(cases[[not listed.problems[place] for place in cases.place]], depth, length)
    if listed.clock_question and gap is not None and depends_on_clock(sound, gap):
        raise listed.clock_question
    whole_flaws, leader = joined(sound, gap)
    standing = whole_flaws.assign(reported=sound.a.groupby(leader).idxmax().map(cases.c))  # of the deepest member
    figures = assessor.figures(standing[~is_through(standing.a, standing.wall)], threads, progress)
    worst = worst_readings(of_readings(scenario, cases, whole_flaws, leader, figures))
    table, given = ranked(scenario, listed, with_neighbours(worst, sound, gap))

    sound = sound[sound.index.isin(worst.index)]
    notes = [*table_notes(table), *notes, *title_notes(scenario, listed, flaws), *pressure_notes]
    notes += [*unused_notes(scenario, listed, inherited), *input_notes(scenario, listed, sound, inherited)]
    notes += [*(() if gap is None else joining_notes(listed, sound))]
    notes += [*material_notes(scenario, listed, sound, inherited), *scenario_notes(assessor, table)]
    return DigList(
        scenario,
        table.reset_index(drop=True),
        given,
        inherited,
        {"depth_tolerance": depth, "length_tolerance": length, "join_gap": gap},
        position_at,
        reference,
        listed.reading,
        listed.cells.path,
        assessor.solutions(table) + grade_sources(listed),
        list(dict.fromkeys(notes)),
    )


def assess_flaws(
    scenario: Scenario,
    path_or_frame: PathLike | pd.DataFrame,
    *,
    depth_tolerance: Quantity = None,
    length_tolerance: Quantity = None,
    join_gap: Quantity = JOIN_GAP,
    position_at: str = "centre",
    reference_pressure: Quantity = None,
    columns: Sequence[str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    save: PathLike | None = None,
    units: str = "mm-MPa",
    title: str | None = None,
    asset: str | None = None,
    author: str | None = None,
    notes: str | None = None,
    scenario_file: PathLike | None = None,
    threads: int | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Rank a table of surface flaws in a pipe: a row for each, in m and MPa. docs/flaws.md lists the columns.

    What the table lacks comes from the scenario. The warnings are raised, and kept in `attrs["warnings"]`.

    depth_tolerance     added to each depth: a length, or as "10 %" of the wall
    length_tolerance    added to each full length: a length, or as "10 %" of it
    join_gap            neighbours nearer than this join: a length, or as "50 %" of the greater depth. None joins none.
    position_at         whether a position is that of a flaw's "centre" or its "start"
    reference_pressure  the table's pressure at which the scenario's loading holds as it is, such as the scenario's MOP
    columns             a name for each of the table's columns, such as ["skip", "depth [%]", "length [mm]"]
    save                a folder for the report, the workbook, the CSV and the plots, which are in `units`
    title               this, `asset`, `author`, `notes` and `scenario_file` are for the report, as in any `save`
    """
    expect("save", save, str | os.PathLike | None, "the path of a folder")
    Display(units)  # a slip in it is better found before the work than after
    heading = heading_of(scenario_file, title=title, asset=asset, author=author, notes=notes)
    if save is not None:
        check_folder(Path(save))
    reading: dict[str, Any] = {"columns": columns, "sheet": sheet, "decimal": decimal, "encoding": encoding}
    options = depth_tolerance, length_tolerance, join_gap, position_at, reference_pressure
    result = dig_list(scenario, path_or_frame, *options, threads, progress, **reading)
    for note in result.warnings:
        warn(note, RangeWarning)
    if save is not None:
        save_result(result, save, units, heading)
    result.table.attrs["warnings"] = result.warnings
    return result.table
