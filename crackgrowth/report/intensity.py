"""How K against size, and K along a front, are shown."""

from functools import partial
from typing import Any

from ..analysis.intensity.curves import Front, IntensityCurve
from ..presentation.axes import BLUE, GREEN, ORANGE, finish
from ..presentation.view import Display, Panel, View, view_of


def _curve(curve: IntensityCurve, display: Display, ax: Any) -> None:
    table = curve.table
    size = table.columns[0]
    for name, colour in (("K_A", BLUE), ("K_B", ORANGE)):
        if name in table:
            ax.plot(
                table[size] / display.length,
                table[name] / display.k,
                ".-",
                color=colour,
                label=name.replace("_", " at "),
            )
    finish(ax, "K at the peak load", f"{size} [{display.length_name}]", f"K [{display.k_name}]")


def _front(front: Front, display: Display, ax: Any) -> None:
    for name, colour, style in zip(front.table.columns[1:], (ORANGE, BLUE, GREEN), ("--", "-", "-"), strict=True):
        ax.plot(front.table.angle, front.table[name] / display.k, style, color=colour, label=name)
    finish(ax, "K along the front", "Parametric angle [degrees]", f"K [{display.k_name}]")
    ax.set_xticks([angle for angle in range(0, 361, 90) if front.table.angle.min() <= angle <= front.table.angle.max()])


@view_of.register
def view(result: IntensityCurve | Front, display: Display) -> View:
    findings = {"table": result.table.to_dict("list")}
    if isinstance(result, Front):
        table = result.table.rename(columns=lambda name: name if name == "angle" else f"K_{name}")
        rows = [
            (name, f"{k.min() / display.k:.4g} to {k.max() / display.k:.4g} {display.k_name}")
            for name, k in result.table.iloc[:, 1:].items()
        ]
        panels: dict[str, Panel] = {"front": partial(_front, result, display)}
        return View(
            "K along the front",
            "K along the front",
            rows,
            findings,
            result.warnings,
            panels,
            lambda: {"front": display.table(table)},
            result.inputs,
        )
    rows = [
        (
            display.sizes(row.get("a"), row.get("c")),
            "   ".join(f"{name} = {row[name] / display.k:7.2f}" for name in ("K_A", "K_B") if name in row),
        )
        for _, row in result.table.iterrows()
    ]
    return View(
        "Stress intensity factor",
        f"K in {display.k_name} at the peak load, by the solution '{result.solution}'",
        rows,
        findings | {"solution": result.solution},
        result.warnings,
        {"K": partial(_curve, result, display)},
        lambda: {"K": display.table(result.table)},
        result.scenario,
    )
