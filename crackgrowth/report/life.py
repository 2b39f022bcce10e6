"""How a life is shown."""

from functools import partial
from typing import Any

import numpy as np

from ..analysis.result import Result
from ..kernels import entry
from ..kernels import layout as L
from ..model.cracks import EmbeddedCrack
from ..model.loading import ConstantAmplitude
from ..model.spectrum import Spectrum
from .axes import BLUE, GREEN, GREY, ORANGE, RED, finish
from .view import Display, Panel, View, count

_CRITERIA = {
    "lefm": "K against toughness, and the reference stress against the flow stress",
    "bs7910": "failure assessment diagram, BS 7910 Option 1",
    "r6": "failure assessment diagram, R6 Revision 3",
}


def _growth(result: Result, display: Display, ax: Any) -> None:
    h = result.history
    for name, colour in (("a", BLUE), ("c", ORANGE)):
        if hasattr(result.scenario.crack, name):
            ax.plot(h.cycles, h[name] / display.length, color=colour, label=name, marker="o", markevery=[-1], ms=4)
    for event, style in zip(reversed(result.events), ("--", ":"), strict=False):
        ax.axvline(event.cycles, color=GREY, ls=style, lw=1, label=event.name)
    ax.set_ylim(bottom=0)
    finish(ax, "Crack size", "Cycles", f"Size [{display.length_name}]", legend="upper left")


def _rates(result: Result, display: Display, ax: Any) -> None:
    h = result.history
    for k, rate, label, colour, style in (
        ("dK_A", "dadN", "da/dN", BLUE, "-"),
        ("dK_B", "dcdN", "dc/dN", ORANGE, "--"),
    ):
        for _, rows in h[(h[rate] > 0) & (h[rate] < 1) & (h[k] > 0)].groupby("crack"):
            ax.plot(
                rows[k] / display.k,
                rows[rate] / display.length,
                style,
                color=colour,
                label=label,
                marker="." if len(rows) < 3 else "",
            )
            label = ""
    if not ax.lines:
        ax.text(0.5, 0.5, "No growth", ha="center", transform=ax.transAxes)
    steady = isinstance(result.scenario.loading, ConstantAmplitude)
    x = f"{'ΔK' if steady else 'ΔK of the extremes'} [{display.k_name}]"
    y = f"{'Rate' if steady else 'Mean rate'} [{display.length_name}/cycle]"
    finish(ax, "Growth rate", x, y, "xy" if ax.lines else "", "upper left")


def _outline(result: Result, row: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A history row's crack front: along the surface, and from the inner surface."""
    stage, wall = result._packed.stages[int(row[L.ROW_STAGE])], result.scenario.body.thickness
    (y0, y1, y2), turn = row[L.ROW_Y : L.ROW_Y + 3], np.linspace(0, 2 * np.pi, 121)
    if stage.kind == "through":
        return y1 * np.array([-1, -1, np.nan, 1, 1]), wall * np.array([0, 1, np.nan, 0, 1])
    if isinstance(stage.crack, EmbeddedCrack):
        tilt, u, v = np.radians(stage.crack.tilt), (y0 - y2 + (y0 + y2) * np.cos(turn)) / 2, y1 * np.sin(turn)
        return v * np.cos(tilt) - u * np.sin(tilt), stage.crack.depth + u * np.cos(tilt) + v * np.sin(tilt)
    depth = y0 * np.sin(turn / 2)
    return y1 * np.cos(turn / 2), wall - depth if stage.from_outer else depth


def _front(result: Result, display: Display, ax: Any) -> None:
    from matplotlib import colormaps

    rows, wall, shown = result._rows, result.scenario.body.thickness / display.length, []
    for leg in result._legs:
        own = np.flatnonzero(rows[:, L.ROW_STAGE] == leg.offset)
        fronts = 1 if leg.stage.kind == "through" else 6 if len(result._legs) < 3 else 4
        shown += list(own[np.linspace(0, len(own) - 1, fronts).round().astype(int)]) if len(own) else []
    rows = rows[np.unique(shown)]
    for row, colour in zip(rows, colormaps["plasma"](np.linspace(0, 0.8, len(rows))), strict=True):
        x, y = _outline(result, row)
        ax.plot(x / display.length, y / display.length, color=colour, lw=1.3, label=count(row[L.ROW_CYCLES]))
    ax.axhspan(0, wall, color="#eef1f5", zorder=0)
    reach = 1.1 * max(np.nanmax(np.abs(ax.dataLim.intervalx)), 1.2 * wall)
    to_scale = reach < 4 * wall
    height = 1.42 * reach if to_scale else 1.8 * wall
    ax.set(xlim=(-reach, reach), ylim=(-0.08 * height, 0.92 * height), aspect="equal" if to_scale else "auto")
    name, title = display.length_name, "Crack front" + ("" if to_scale else ", not to scale")
    finish(ax, title, f"Along the surface [{name}]", f"From the inner surface [{name}]", legend=None)
    ax.legend(title="Cycles", loc="upper center", ncols=3, fontsize="x-small", title_fontsize="small")


def _diagram(result: Result, ax: Any) -> None:
    p, h = result._packed.p[0], result.history
    lr = np.linspace(0, p[L.FLOW] / p[L.YIELD], 200)
    kr = np.empty_like(lr)
    entry.assessment_line(p, lr, kr)
    ax.fill_between(lr, kr, color="#eaf4ee")
    ax.plot([*lr, lr[-1]], [*kr, 0], color="black", lw=1.2, label="failure line")
    colours = {"embedded": GREEN, "through": RED}
    for kind, rows in h.groupby("crack", sort=False):
        ax.plot(
            rows.Lr, rows.Kr, color=colours.get(kind, BLUE), label=f"{kind} crack", marker="o", markevery=[-1], ms=4
        )
    ax.set_xlim(0, min(max(lr[-1], h.Lr.max()) * 1.1, 3 * lr[-1]))
    ax.set_ylim(min(0, h.Kr.min()), min(max(1, h.Kr.max()) * 1.1, 3))
    finish(
        ax,
        "Failure assessment diagram",
        "Lr = reference stress / yield strength",
        "Kr = K / toughness",
        legend="upper right",
    )


def panels(result: Result, display: Display) -> dict[str, Panel]:
    drawn: dict[str, Panel] = {"a-N": partial(_growth, result, display), "dadN-dK": partial(_rates, result, display)}
    if result._legs[0].stage.kind in ("surface", "embedded"):
        drawn["crack-front"] = partial(_front, result, display)
    if result.scenario.criterion in ("bs7910", "r6"):
        drawn["assessment-diagram"] = partial(_diagram, result)
    return drawn


def sources(result: Result) -> list[str]:
    material = result.scenario.material
    return [
        *(f"K for the {text}" for text in result.solutions),
        f"Material: {material.source or 'constants given by the user.'}",
        f"Failure: {_CRITERIA[result.scenario.criterion or 'lefm']}; reference stresses after BS 7910 Annex P.",
    ]


def life_in_words(result: Result) -> str:
    if result.stop_reason == "arrest":
        return "unlimited"
    parts = [f"{count(result.passes)} passes"] if isinstance(result.scenario.loading, Spectrum) else []
    if result.years is not None:
        parts.append(f"{result.years:.3g} years" if result.years >= 1 else f"{count(result.hours)} hours")
    unit = "cycles" if isinstance(result.scenario.loading, ConstantAmplitude | Spectrum) else "events"
    return f"{count(result.cycles)} {unit}" + (f" ({', '.join(parts)})" if parts else "")


def event_rows(result: Result, display: Display) -> list[tuple[str, str]]:
    return [
        (e.name, f"after {count(e.cycles)} cycles, by {e.cause}, at {display.sizes(e.a, e.c)}") for e in result.events
    ]


def view(result: Result, display: Display) -> View:
    crack, through = result.scenario.crack, result._rows[-1, L.ROW_Y] == 0

    def sizes(a: float | None, c: float | None) -> str:
        return display.sizes(None, c) + ", through the wall" if through else display.sizes(a, c)

    if result.critical_a is not None:
        critical = sizes(result.critical_a, result.critical_c)
    elif result.scenario.material.toughness is None and result.scenario.material.yield_strength is None:
        critical = "unknown"
    else:
        critical = "none for a crack of this shape within the K solution"
    leaks = through and result.events and result.events[-1].cycles < result.cycles
    leaking = f", leaking after {count(result.events[-1].cycles)}" if leaks else ""
    names = "cycles passes hours years a c stop_reason explanation critical_a critical_c events unchecked solutions"
    return View(
        "Crack growth life",
        f"Life: {life_in_words(result)}" + leaking,
        [
            ("stopped by", f"{result.stop_reason}: {result.explanation}"),
            ("first size", display.sizes(getattr(crack, "a", None), getattr(crack, "c", None))),
            *event_rows(result, display),
            ("last size", sizes(result.a, result.c)),
            ("critical size", critical),
        ],
        {name: getattr(result, name) for name in names.split()},
        result.warnings,
        panels(result, display),
        lambda: {"history": display.table(result.history)},
        result.scenario,
        sources(result),
    )
