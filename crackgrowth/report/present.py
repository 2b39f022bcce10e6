"""Any result as text, as a figure, as HTML, as JSON, and as a folder of files."""

import base64
import importlib
import io
import textwrap
from pathlib import Path
from typing import Any

from .._version import __version__
from ..io.results import FORMAT, FORMAT_VERSION, csv_text, write_result
from .inputs import input_rows, plain
from .sweeps import draw_sweep
from .view import Display, Panel, View

# The module of this package whose `view` shows each kind of result.
_MODULES = {
    "Result": "life",
    "IntensityCurve": "intensity",
    "Front": "intensity",
    "LeakBeforeBreak": "lbb",
    "VerdictMap": "sweeps",
    "Comparison": "comparison",
    "TransientResponse": "transients",
    "MonteCarlo": "scatter",
    "InspectionPlan": "scatter",
    "Fit": "fitting",
}
_PANEL_SIZE = (5.6, 4.0)


def view_of(result: Any, units: str) -> View:
    return importlib.import_module(f".{_MODULES[type(result).__name__]}", __package__).view(result, Display(units))


def aligned(rows: list[tuple[str, str]]) -> list[str]:
    width = max((len(label) for label, _ in rows), default=0)
    return [
        textwrap.fill(value, 110, initial_indent=f"  {label:<{width}}  ", subsequent_indent=" " * (width + 4))
        for label, value in rows
    ]


def text(result: Any, units: str) -> str:
    view = view_of(result, units)
    lines = [view.headline, *aligned(view.rows)]
    if view.warnings:
        lines += [
            "Warnings",
            *(textwrap.fill(w, 110, initial_indent="  - ", subsequent_indent="    ") for w in view.warnings),
        ]
    return "\n".join(lines)


def figure_of(panels: dict[str, Panel]) -> Any:
    import matplotlib.pyplot as plt

    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = -(-len(panels) // columns)
    figure = plt.figure(figsize=(5 * columns, 3.9 * rows), layout="constrained")
    for i, draw in enumerate(panels.values(), 1):
        draw(figure.add_subplot(rows, columns, i))
    return figure


def plot(result: Any, units: str) -> Any:
    return figure_of(view_of(result, units).panels)


def plot_sweep(frame: Any, y: str, units: str) -> Any:
    return figure_of({"sweep": lambda ax: draw_sweep(frame, y, Display(units), ax)})


def png(draw: Panel) -> bytes:
    """One panel, drawn without pyplot, so that no window or global state is involved."""
    from matplotlib.figure import Figure

    figure, buffer = Figure(figsize=_PANEL_SIZE, dpi=120), io.BytesIO()
    draw(figure.add_axes((0.155, 0.125, 0.8, 0.795)))
    figure.savefig(buffer, format="png", pil_kwargs={"compress_level": 3})
    return buffer.getvalue()


def _record(view: View) -> dict[str, Any]:
    head = {"format": FORMAT, "format_version": FORMAT_VERSION, "version": __version__, "title": view.title}
    tail = {"warnings": view.warnings, "sources": view.sources, "inputs": view.inputs}
    return plain(head | {"units": "m, MPa, MPa*m^0.5, MN, s, kg; a law's constants in its own"} | view.findings | tail)


def record(result: Any) -> dict[str, Any]:
    return _record(view_of(result, "m-MPa"))


def _render(template: str, **values: Any) -> str:
    import jinja2

    loader = jinja2.FileSystemLoader(Path(__file__).parent / "templates")
    return jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True).get_template(template).render(**values)


def html_fragment(result: Any, units: str) -> str:
    return _render("summary.html", view=view_of(result, units))


def save(result: Any, directory: Path, units: str) -> list[Path]:
    view = view_of(result, units)
    pictures = {name: png(draw) for name, draw in view.panels.items()}
    report = _render(
        "report.html",
        view=view,
        inputs=input_rows(view.inputs, Display(units)),
        pictures={name: base64.b64encode(data).decode() for name, data in pictures.items()},
        version=__version__,
    )
    files: dict[str, str | bytes] = {"report.html": report, **view.files}
    files |= {f"{name}.csv": csv_text(table) for name, table in view.tables().items()}
    files |= {f"{name}.png": data for name, data in pictures.items()}
    return write_result(directory, _record(view), files)
