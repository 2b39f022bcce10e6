"""A table of rates over R, interpolated by Harter's T-method."""

from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np

from ..engine.contracts import UNSTABLE, Cycle, growth_law
from ..errors import InputError
from ..jit import Record, Rows, exp, log
from ..model.checks import quantity
from ..model.law import Law
from ..model.units import GROWTH, INTENSITY, unit_system


class Constants(Record):
    lowest_R: float
    log_ratios: Rows[float]  # log(1 - R) of each curve
    log_rates: Rows[float]
    log_ranges: Rows[float]  # log dK at each rate, curve after curve


@growth_law
def tabular(law: Constants, cycle: Cycle) -> tuple[float, int]:
    """Walker's shift at each rate makes log dK linear in log(1 - R) between two curves."""
    curves, points, R = len(law.log_ratios), len(law.log_rates), max(cycle.R, law.lowest_R)
    level = log(cycle.delta_k * ((1.0 - R) / (1.0 - cycle.R)))  # further compression does nothing: keep Kmax
    curve, blend = 0, 0.0
    if curves > 1:
        x = log(1.0 - R)
        while curve < curves - 2 and x < law.log_ratios[curve + 1]:
            curve += 1
        blend = (x - law.log_ratios[curve]) / (law.log_ratios[curve + 1] - law.log_ratios[curve])
    lower, upper, above = curve * points, min(curve + 1, curves - 1) * points, inf
    for j in range(points - 1, -1, -1):  # from the top, so that curves which cross give the higher rate
        here = law.log_ranges[lower + j] + blend * (law.log_ranges[upper + j] - law.log_ranges[lower + j])
        if j < points - 1 and level >= min(here, above):
            if above <= here:
                return UNSTABLE, j
            share = (level - here) / (above - here)
            return exp(law.log_rates[j] + share * (law.log_rates[j + 1] - law.log_rates[j])), j
        above = here
    return 0.0, 0


@dataclass(frozen=True, eq=False)
class Tabular(Law):
    """A table with a row for each of `rates` and a column of dK (the full range) for each of `R`.

    Between columns, Walker's shift is applied at each rate (Harter's T-method). Below the first row nothing grows.
    Above the last row, and beyond the columns down to R = 0, the table is extended, with a warning. Compression
    beyond the table does nothing more. Bare numbers are in `units`; strings and pint quantities are converted.
    """

    rates: Any
    delta_k: Any
    R: Any = 0
    units: str = "m-MPa"
    kernel = tabular

    def __post_init__(self) -> None:
        unit_system(self.units, "Tabular.units")
        rates = np.atleast_1d(quantity("Tabular.rates", self._in_own_units("rates", self.rates, GROWTH), many=True))
        ratios = np.atleast_1d(quantity("Tabular.R", self.R, sign="any", many=True))
        ranges = self._in_own_units("delta_k", self.delta_k, INTENSITY)
        try:
            table = np.array(ranges, float)
        except (TypeError, ValueError):
            raise InputError("Tabular.delta_k must be a table of numbers with rows of equal length.") from None
        table = table[:, None] if table.ndim == 1 else table
        if len(rates) < 2 or not len(ratios) or table.shape != (len(rates), len(ratios)):
            raise InputError(
                f"Tabular.delta_k has shape {table.shape}, but needs a row for each of the {len(rates)} rates "
                f"(two or more) and a column for each of the {len(ratios)} values of R."
            )
        quantity("Tabular.delta_k", table.ravel(), many=True)
        rows, columns = np.argsort(rates), np.argsort(ratios)
        rates, ratios, table = rates[rows], ratios[columns], table[rows][:, columns]
        if ratios[-1] >= 1 or np.any(np.diff(ratios) == 0) or np.any(np.diff(rates) == 0):
            raise InputError("Tabular.R must be less than 1, and no R or rate may stand twice.")
        for row, column in np.argwhere(np.diff(table, axis=0) <= 0)[:1]:
            raise InputError(
                f"Tabular.delta_k must rise with the rate, but at R = {ratios[column]:g} it goes from "
                f"{table[row, column]:g} to {table[row + 1, column]:g} at the rate {rates[row + 1]:g}."
            )
        for name, value in (("rates", rates), ("R", ratios), ("delta_k", table)):
            value.flags.writeable = False
            self._set(name, value)
        self._query_rate(self._log_rate)

    def _log_rate(self, delta_k: float) -> float:
        """Roughly ln da/dN at R = 0, in the law's units: from the nearest curve, extended at both ends."""
        curve = int(np.argmin(np.abs(self.R)))
        ratio, x, y = self.R[curve], np.log(self.delta_k[:, curve]), np.log(self.rates)
        level = np.log(delta_k) + np.log1p(-ratio) * (1 if ratio < 0 else 0.5)  # Walker's shift, with a usual gamma
        i = int(np.clip(np.searchsorted(x, level) - 1, 0, len(x) - 2))
        return float(y[i] + (level - x[i]) * (y[i + 1] - y[i]) / (x[i + 1] - x[i]))

    def constants(self) -> Constants:
        rates, table = np.log(self.rates * self.system.length), np.log(self.delta_k.T * self.system.intensity)
        return Constants(min(self.R[0], 0), np.log1p(-self.R), rates, table.ravel())

    def range_notes(self, delta_k: np.ndarray, R: np.ndarray) -> list[tuple[str, np.ndarray]]:
        held = np.maximum(R, min(self.R[0], 0))
        level = delta_k * (1 - held) / (1 - R) / self.system.intensity
        first, last = (
            np.exp(np.interp(-np.log1p(-held), -np.log1p(-self.R), np.log(self.delta_k[i]))) for i in (0, -1)
        )
        beyond = (held > self.R[-1] + 1e-9) | (held < self.R[0] - 1e-9)
        return [
            (f"R is outside the rate table's {self.R[0]:g} to {self.R[-1]:g}, so the table is extended", beyond),
            ("ΔK is above the rate table, so its last slope is extended", level > last * (1 + 1e-9)),
            ("ΔK is below the rate table, which is taken as no growth", level < first * (1 - 1e-9)),
        ]
