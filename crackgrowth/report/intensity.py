"""How K against size, and K along a front, are shown."""

from functools import partial
from typing import Any

from ..analysis.intensity.curves import Front, IntensityCurve
from ..model.paths import children
from ..presentation.axes import BLUE, GREEN, GREY, ORANGE, finish
from ..presentation.figures import figure
from ..presentation.view import Details, Display, Panel, Table, View, view_of
from .details import ELASTIC, details_for
from .growth_plots import mark_toughness, wall_of
from .names import sizes_of
from .peaks import peak_conclusion, solution_source, toughness_of


def _k_names(curve: IntensityCurve) -> dict[str, str]:
    """By their columns. A crack with one size has no points A and B to tell apart."""
    return {"K_A": "K at A", "K_B": "K at B"} if "K_B" in curve.table else {"K_A": "K"}


def _curve(curve: IntensityCurve, display: Display, ax: Any) -> None:
    table = curve.table
    size = table.columns[0]
    for (name, label), colour in zip(_k_names(curve).items(), (BLUE, ORANGE), strict=False):
        ax.plot(table[size] / display.length, table[name] / display.k, ".-", color=colour, label=label)
    mark_toughness(ax, toughness_of(curve.scenario), table.filter(like="K_").max().max(), display)
    if size == "a" and (wall := wall_of(curve.scenario._chain[0].solution)):
        ax.axvline(wall[1] / display.length, color="black", lw=1, label=wall[0])
    ax.axvline(getattr(curve.scenario.crack, size) / display.length, color=GREY, ls=":", label="this crack")
    finish(ax, "K at the peak load", f"{size} [{display.length_name}]", f"K [{display.k_name}]")


def _front(front: Front, display: Display, ax: Any) -> None:
    for name, colour, style in zip(front.table.columns[1:], (ORANGE, BLUE, GREEN), ("--", "-", "-"), strict=True):
        ax.plot(front.table.angle, front.table[name] / display.k, style, color=colour, label=name)
    finish(ax, "K along the front", "Parametric angle [degrees]", f"K [{display.k_name}]")
    ax.set_xticks([angle for angle in range(0, 361, 90) if front.table.angle.min() <= angle <= front.table.angle.max()])


@view_of.register
def front_view(front: Front, display: Display) -> View:
    table, methods = (
        front.table.rename(columns=lambda name: name if name == "angle" else f"K_{name}"),
        front.table.iloc[:, 1:],
    )
    rows = [(str(name), f"{figure(k.min() / display.k)} to {display.k_words(k.max())}") for name, k in methods.items()]
    panels: dict[str, Panel] = {"front": partial(_front, front, display)}
    return View(
        "K along the front",
        f"K along the front is at most {display.k_words(methods.max().max())}",
        rows,
        {"table": front.table.to_dict("list")},
        front.warnings,
        panels,
        lambda: {"front": display.table(table)},
        front.inputs,
        ["K: the Oore-Burns integral, Livieri and Segala's expansion of it, and the exact K under a linear stress."],
        details=lambda: details_for(front.inputs, display, (), [ELASTIC, "The crack lies in an infinite body."]),
    )


def _details(curve: IntensityCurve, display: Display) -> Details:
    ends, names = curve.table.iloc[[0, -1]], sizes_of(curve.scenario._chain[0].solution)
    rows = [(name, *map(display.size, ends[size])) for size, name in names.items()]
    rows += [(label, *map(display.k_words, ends[name])) for name, label in _k_names(curve).items()]
    if toughness := toughness_of(curve.scenario):
        rows.append(("K over toughness", *(f"{k / toughness:.3f}" for k in ends.filter(like="K_").max(axis=1))))
    numbers = [Table("K at the peak load", rows, ("", "Smallest crack", "Largest crack"))]
    return details_for(
        children(curve.scenario), display, numbers, [ELASTIC, "The crack keeps its shape at every size."]
    )


@view_of.register
def view(curve: IntensityCurve, display: Display) -> View:
    table, solution = curve.table, curve.scenario._chain[0].solution
    rows = [
        (
            display.sizes(row.get("a"), row.get("c")),
            ", ".join(f"{label} = {display.k_words(row[name])}" for name, label in _k_names(curve).items()),
        )
        for _, row in table.iterrows()
    ]
    own = table.loc[(table.iloc[:, 0] - getattr(solution.crack, table.columns[0])).abs().idxmin()]
    peak = own.filter(like="K_").max()
    where = f"is {display.k_words(peak)} at the peak load, for {display.sizes(own.get('a'), own.get('c'))}"
    status, headline, reason = peak_conclusion(curve.scenario, peak, where, display)
    return View(
        "Stress intensity factor",
        headline,
        [("solution", curve.solution), *rows],
        {"table": table.to_dict("list"), "solution": curve.solution},
        curve.warnings,
        {"K": partial(_curve, curve, display)},
        lambda: {"K": display.table(table)},
        curve.scenario,
        [solution_source(curve.scenario)],
        status=status,
        reason=reason,
        details=partial(_details, curve, display),
    )
