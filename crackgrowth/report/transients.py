"""How the response to a pressure transient is shown."""

from functools import partial
from typing import Any

import numpy as np

from ..analysis.intensity.transients import TransientResponse
from ..presentation.axes import BLUE, ORANGE, finish
from ..presentation.view import Display, View, view_of


def _k(response: TransientResponse, display: Display, ax: Any) -> None:
    h = response.history
    for name, colour in (("K_A", BLUE), ("K_B", ORANGE)):
        ax.plot(h.time * 1e3, h[name] / display.k, color=colour, lw=1, label=name.replace("_", " at "))
    finish(ax, "K during the transient", "Time [ms]", f"K [{display.k_name}]", legend="upper right")


def _hoop(response: TransientResponse, display: Display, ax: Any) -> None:
    times = response.history.time.to_numpy()
    stress = response.hoop_stress(times=times[:: -(-len(times) // 3000)])
    values = stress.to_numpy().T / display.stress
    limit = np.abs(values).max()
    mesh = ax.pcolormesh(
        stress.index * 1e3, stress.columns / display.length, values, cmap="RdBu_r", vmin=-limit, vmax=limit
    )
    ax.figure.colorbar(mesh, ax=ax)
    finish(ax, f"Hoop stress [{display.stress_name}]", "Time [ms]", f"Radius [{display.length_name}]")


@view_of.register
def view(response: TransientResponse, display: Display) -> View:
    h, aspect = response.history, response.transition_aspect
    rows = [
        (
            f"peak K at {tip}",
            f"{h[name].max() / display.k:.4g} {display.k_name} after {h.time[h[name].idxmax()] * 1e3:.4g} ms",
        )
        for tip, name in (("A", "K_A"), ("B", "K_B"))
    ]
    if aspect is not None:
        rows.append(("transition", f"at this depth, B governs above a/c = {aspect:.2f}"))
    return View(
        "Pressure transient",
        f"Point {response.governing} governs",
        rows,
        {"governing": response.governing, "K_A": h.K_A.max(), "K_B": h.K_B.max(), "transition_aspect": aspect},
        response.warnings,
        {"K-time": partial(_k, response, display), "hoop-stress": partial(_hoop, response, display)},
        lambda: {"history": display.table(h)},
        response.scenario,
        ["Stress: the finite Hankel transform solution of Nabavi and Shahani, doi:10.4314/ijest.v6i5.6."],
    )
