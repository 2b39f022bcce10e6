"""How a life is shown."""

from functools import partial
from typing import Any

import numpy as np

from ..analysis.life.result import Result
from ..criteria import CRITERIA, curve_at
from ..engine.inputs import Size
from ..loading.base import Loading
from ..loading.constant import ConstantAmplitude
from ..loading.spectrum import Spectrum
from ..model.units import HOUR, YEAR
from ..presentation.axes import BLUE, GREEN, GREY, ORANGE, RED, finish
from ..presentation.view import Display, Panel, View, count, view_of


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


def _fronts(result: Result) -> list[tuple[float, np.ndarray, np.ndarray]]:
    """A few of the life's fronts, each with its cycles."""
    fronts, many = [], 6 if len(result._legs + result._beyond) < 3 else 4
    for leg in result._legs:
        cycles, sizes = leg.trace.cycles, np.transpose(list(vars(leg.trace.size).values()))
        rows = np.linspace(0, len(cycles) - 1, 1 if leg.solution.through_wall else many)
        for row in np.unique(rows.round().astype(int)):
            if outline := leg.solution.outline(Size(*sizes[row])):
                fronts.append((cycles[row], *outline))
    return fronts


def _front(result: Result, display: Display, ax: Any) -> None:
    from matplotlib import colormaps

    fronts, wall = _fronts(result), result.scenario.body.thickness / display.length
    for (cycles, x, y), colour in zip(fronts, colormaps["plasma"](np.linspace(0, 0.8, len(fronts))), strict=True):
        ax.plot(x / display.length, y / display.length, color=colour, lw=1.3, label=count(cycles))
    ax.axhspan(0, wall, color="#eef1f5", zorder=0)
    reach = 1.1 * max(np.nanmax(np.abs(ax.dataLim.intervalx)), 1.2 * wall)
    to_scale = reach < 4 * wall
    height = 1.42 * reach if to_scale else 1.8 * wall
    ax.set(xlim=(-reach, reach), ylim=(-0.08 * height, 0.92 * height), aspect="equal" if to_scale else "auto")
    name, title = display.length_name, "Crack front" + ("" if to_scale else ", not to scale")
    finish(ax, title, f"Along the surface [{name}]", f"From the inner surface [{name}]", legend=None)
    ax.legend(title="Cycles", loc="upper center", ncols=3, fontsize="x-small", title_fontsize="small")


def _diagram(result: Result, ax: Any) -> None:
    case, h = result._plan.case, result.history
    lr = np.linspace(0, case.flow_stress / case.yield_strength, 200)
    kr = [curve_at(case.curve, point) for point in lr]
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


def _panels(result: Result, display: Display) -> dict[str, Panel]:
    drawn: dict[str, Panel] = {"a-N": partial(_growth, result, display), "dadN-dK": partial(_rates, result, display)}
    first = result._legs[0].solution
    if not first.through_wall and first.outline(first.start):
        drawn["crack-front"] = partial(_front, result, display)
    if result._plan.case.curve:
        drawn["assessment-diagram"] = partial(_diagram, result)
    return drawn


def _sources(result: Result) -> list[str]:
    material = result.scenario.material
    return [
        *(f"K for the {text}" for text in result.solutions),
        f"Material: {material.source or 'constants given by the user.'}",
        f"Failure: {CRITERIA[result.scenario.criterion or 'lefm'].words}; reference stresses after BS 7910 Annex P.",
    ]


def _time(hours: float) -> str:
    return f"{hours * HOUR / YEAR:.3g} years" if hours * HOUR >= YEAR else f"{count(hours)} hours"


def _also_in_time(loading: Loading, cycles: float) -> str:
    if loading.duration is None or cycles == np.inf:
        return ""
    return f" ({_time(cycles / loading.cycles_per_pass * loading.duration / HOUR)})"


def cycles_in_words(loading: Loading, cycles: float) -> str:
    return f"{count(cycles)} cycles{_also_in_time(loading, cycles)}"


def life_in_words(result: Result) -> str:
    if result.stop_reason == "arrest":
        return "unlimited"
    parts = [f"{count(result.passes)} passes"] if isinstance(result.scenario.loading, Spectrum) else []
    if result.hours is not None:
        parts.append(_time(result.hours))
    unit = "cycles" if isinstance(result.scenario.loading, ConstantAmplitude | Spectrum) else "events"
    return f"{count(result.cycles)} {unit}" + (f" ({', '.join(parts)})" if parts else "")


def event_rows(result: Result, display: Display) -> list[tuple[str, str]]:
    return [
        (e.name, f"after {count(e.cycles)} cycles, by {e.cause}, at {display.sizes(e.a, e.c)}") for e in result.events
    ]


@view_of.register
def view(result: Result, display: Display) -> View:
    crack, through = result.scenario.crack, result._legs[-1].solution.through_wall

    def sizes(a: float | None, c: float | None) -> str:
        return display.sizes(None, c) + ", through the wall" if through else display.sizes(a, c)

    if result.critical_a is not None:
        critical = sizes(result.critical_a, result.critical_c)
    elif result.scenario.material.toughness is None and result.scenario.material.yield_strength is None:
        critical = "unknown"
    else:
        critical = "none for a crack of this shape within the K solution"
    leaks = through and result.events and result.events[-1].cycles < result.cycles
    leaking = f", leaking after {count(result.cycles_to_leak)}" if leaks else ""
    leaking += _also_in_time(result.scenario.loading, result.events[-1].cycles) if leaks else ""
    names = "cycles cycles_to_leak passes hours years a c stop_reason explanation critical_a critical_c events"
    names += " unchecked solutions" + " unretarded_cycles" * (retarded := result.scenario.retardation is not None)
    return View(
        "Crack growth life",
        f"Life: {life_in_words(result)}" + leaking,
        [
            ("stopped by", f"{result.stop_reason}: {result.explanation}"),
            *([("without retardation", f"{count(result.unretarded_cycles)} cycles")] if retarded else []),
            ("first size", display.sizes(getattr(crack, "a", None), getattr(crack, "c", None))),
            *event_rows(result, display),
            ("last size", sizes(result.a, result.c)),
            ("critical size", critical),
        ],
        {name: getattr(result, name) for name in names.split()},
        result.warnings,
        _panels(result, display),
        lambda: {"history": display.table(result.history)},
        result.scenario,
        _sources(result),
    )
