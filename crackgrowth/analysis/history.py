"""The engine's history rows as a DataFrame."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ..kernels import layout as L
from ..sif.intensity import governing_tips
from ..sif.stages import Packed

if TYPE_CHECKING:
    from .scenario import Scenario


def _realised_rates(rows: np.ndarray) -> np.ndarray:
    """The growth a cycle between neighbouring rows, for runs whose rate depends on the cycles before."""
    rates = np.full((len(rows), 3), np.nan)
    for offset in np.unique(rows[:, L.ROW_STAGE]):
        index = np.flatnonzero(rows[:, L.ROW_STAGE] == offset)
        before, after = rows[np.append(index[0], index[:-1])], rows[np.append(index[1:], index[-1])]
        change = after - before
        rates[index] = change[:, L.ROW_Y : L.ROW_Y + 3] / change[:, [L.ROW_CYCLES]]
    return rates


def history_frame(scenario: "Scenario", packed: Packed, rows: np.ndarray) -> pd.DataFrame:
    repeated = np.append(np.all(rows[1:, : L.ROW_KMAX] == rows[:-1, : L.ROW_KMAX], axis=1), False)
    rows = rows[~repeated]
    p, each, offsets = packed.p[0], np.arange(len(rows)), rows[:, L.ROW_STAGE].astype(int)
    kinds = np.array([packed.stages[offset].kind for offset in offsets])
    y0, y1, y2 = rows[:, L.ROW_Y : L.ROW_Y + 3].T
    k_max, k_min = rows[:, L.ROW_KMAX : L.ROW_KMAX + 4], rows[:, L.ROW_KMIN : L.ROW_KMIN + 4]
    tips = dict(zip("AB", governing_tips(k_max), strict=True))
    embedded = kinds == "embedded"
    with np.errstate(divide="ignore", invalid="ignore"):
        rates = rows[:, L.ROW_RATE : L.ROW_RATE + 3]
        rates = np.where(np.isnan(rates), _realised_rates(rows), rates)
        columns = {
            "cycles": rows[:, L.ROW_CYCLES],
            "a": np.where(kinds == "through", scenario.body.thickness, np.where(embedded, (y0 + y2) / 2, y0)),
            "c": np.where(y1 > 0, y1, np.nan),
            **{f"dK_{name}": (k_max - k_min)[each, tip] for name, tip in tips.items()},
            "dadN": np.where(tips["A"] == 2, rates[:, 2], rates[:, 0]),
            "dcdN": np.where(y1 > 0, rates[:, 1], np.nan),
            **{f"Kmax_{name}": k_max[each, tip] for name, tip in tips.items()},
            **{f"R_{name}": (k_min / k_max)[each, tip] for name, tip in tips.items()},
        }
    if embedded.any():
        columns["depth"] = np.where(embedded, p[offsets + L.CENTRE] + (y0 - y2) / 2 * p[offsets + L.TILT_COS], np.nan)
    if scenario.material.yield_strength is not None:
        columns["Lr"] = rows[:, L.ROW_REFERENCE] / p[L.YIELD]
    if scenario.material.toughness is not None:
        columns["Kr"] = np.nanmax(k_max, axis=1) / p[offsets + L.TOUGHNESS]
    return pd.DataFrame(columns | {"crack": kinds})
