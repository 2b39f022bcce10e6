"""A life's history as a DataFrame."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...engine.inputs import BACK
from ...engine.outcomes import Trace
from ...model.material import Material
from .chain import Link


def _rate(given: np.ndarray, sizes: np.ndarray, cycles: np.ndarray) -> np.ndarray:
    """Where the rate depends on the cycles before, it is the growth a cycle between neighbouring rows."""
    rows = np.arange(len(cycles))
    before, after = (rows - 1).clip(0), (rows + 1).clip(max=len(rows) - 1)
    return np.where(np.isnan(given), (sizes[after] - sizes[before]) / (cycles[after] - cycles[before]), given)


def _columns(link: Link, trace: Trace, material: Material) -> dict[str, np.ndarray]:
    solution, size, k_max, k_min = link.solution, trace.size, trace.k_max, trace.k_min
    each, tips = np.arange(len(k_max)), dict(zip("AB", solution.governing_tips(k_max), strict=True))
    rates = {name: _rate(getattr(trace.rate, name), values, trace.cycles) for name, values in vars(size).items()}
    at_back = np.array([tip.drives == BACK for tip in solution.tips])[tips["A"]]
    columns = {
        "cycles": trace.cycles,
        "a": solution.a_of(size),
        "c": np.where(size.length > 0, size.length, np.nan),
        **{f"dK_{name}": (k_max - k_min)[each, tip] for name, tip in tips.items()},
        "dadN": np.where(at_back, rates["back"], rates["depth"]),
        "dcdN": np.where(size.length > 0, rates["length"], np.nan),
        **{f"Kmax_{name}": k_max[each, tip] for name, tip in tips.items()},
        **{f"R_{name}": (k_min / k_max)[each, tip] for name, tip in tips.items()},
        **solution.columns(size),
    }
    if material.yield_strength is not None:
        columns["Lr"] = trace.reference_stress / material.yield_strength
    if material.toughness is not None:
        columns["Kr"] = trace.Kr
    return columns


def history_frame(legs: Sequence[tuple[Link, Trace]], material: Material) -> pd.DataFrame:
    with np.errstate(divide="ignore", invalid="ignore"):
        parts = [_columns(link, trace, material) for link, trace in legs]
    names = dict.fromkeys(name for part in parts for name in part)
    columns = {name: np.concatenate([part.get(name, np.nan * part["cycles"]) for part in parts]) for name in names}
    kinds = np.repeat([link.solution.kind for link, _ in legs], [len(part["cycles"]) for part in parts])
    return pd.DataFrame(columns | {"crack": kinds})
