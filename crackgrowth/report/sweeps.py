"""How sweeps and verdict maps are shown."""

from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..analysis.sweeps import VerdictMap
from ..errors import InputError
from ..presentation.axes import finish, literal
from ..presentation.present import figure_of
from ..presentation.view import Display, View, view_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = {"leak": "#9fd3b0", "break": "#e58f85", "no-breakthrough": "#a9c6e8", "does not fit": "#dddddd"}


def _draw_sweep(frame: pd.DataFrame, y: str, display: Display, ax: Any) -> None:
    units = {path: display.for_unit(unit) for path, unit in frame.attrs["inputs"].items()}
    units[y] = display.unit_of(y) or (1.0, "")
    x, *others = frame.attrs["inputs"]

    def shown(name: str, value: Any) -> Any:
        return value / units[name][0] if frame[name].dtype.kind == "f" else value

    def label(name: str) -> str:
        return f"{name} [{units[name][1]}]" if units[name][1] else name

    for key, rows in frame.groupby(others, sort=False) if others else [((), frame)]:
        parts = [
            v if isinstance(v, str) else f"{shown(n, v):g} {units[n][1]}".strip()
            for n, v in zip(others, key, strict=True)
        ]
        ax.plot(shown(x, rows[x]), shown(y, rows[y]), "o-", label=literal(", ".join(parts)) or None)
    values = frame[y][np.isfinite(frame[y])] if frame[y].dtype.kind == "f" else frame[y][:0]
    left_out = len(frame) - len(values) if frame[y].dtype.kind == "f" else 0
    title = f"{left_out} cases are unlimited or undefined, and not shown" if left_out else "Sweep"
    if warned := int(frame["warnings"].astype(bool).sum()) if "warnings" in frame else 0:
        title += f"\n{warned} of {len(frame)} cases have warnings: read that column"
    wide = len(values) and values.min() > 0 and values.max() > 10 * values.min()
    finish(ax, title, label(x), label(y), "y" if wide else "")
    for axis, name in ((ax.xaxis, x), (ax.yaxis, y)):
        if frame[name].dtype.kind not in "fi":
            words = [literal(str(word)) for word in frame[name].unique()]
            axis.set_ticks(range(len(words)), words)


def plot_sweep(frame: pd.DataFrame, y: str = "cycles", units: str = "mm-MPa") -> "Figure":
    """Plot a column of a sweep against its first input, with a line for each combination of the others."""
    if "inputs" not in getattr(frame, "attrs", {}):
        raise InputError("plot_sweep takes the DataFrame that sweep returned.")
    if y not in frame:
        raise InputError(f"y = {y!r} is not a column of the sweep. Choose from: {', '.join(frame)}.")
    return figure_of({"sweep": lambda ax: _draw_sweep(frame, y, Display(units), ax)})


def _map(table: pd.DataFrame, ax: Any) -> None:
    from matplotlib.colors import ListedColormap

    grid = table.assign(code=table.verdict.map(list(_COLOURS).index)).pivot(index="a/t", columns="a/c")
    aspect, depth = grid["code"].columns.to_numpy(float), grid.index.to_numpy(float)
    logs = np.log(aspect)
    edges = np.exp(np.concatenate([[logs[0] - 0.1], (logs[1:] + logs[:-1]) / 2, [logs[-1] + 0.1]]))
    levels = np.concatenate([[depth[0] - 0.025], (depth[1:] + depth[:-1]) / 2, [depth[-1] + 0.025]])
    ax.pcolormesh(
        edges, levels, grid["code"].to_numpy(float), cmap=ListedColormap(list(_COLOURS.values())), vmin=-0.5, vmax=3.5
    )
    margin = grid["margin"].to_numpy(float)
    if min(margin.shape) > 1 and np.isfinite(margin).sum() > 3 and np.nanmax(margin) > np.nanmin(margin):
        ax.clabel(ax.contour(aspect, depth, margin, 5, colors="#333333", linewidths=0.7), fontsize=8)
    for verdict in table.verdict.unique():
        ax.plot([], [], "s", color=_COLOURS[verdict], label=verdict)
    finish(ax, "Verdict, with lines of equal margin", "First a/c", "First a/t", "x", "lower right")


@view_of.register
def view(result: VerdictMap, display: Display) -> View:
    counts = result.table.verdict.value_counts().to_dict()
    return View(
        "Leak before break over first cracks",
        f"Verdicts for {len(result.table)} first cracks",
        [(verdict, str(n)) for verdict, n in counts.items()],
        {"counts": counts},
        result.warnings,
        {"verdict-map": partial(_map, result.table)},
        lambda: {"verdicts": display.table(result.table)},
        result.scenario,
    )
