"""Crack growth laws made of pieces: tables over R, and the laws of design codes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..kernels import layout as L
from .checks import Checked, Quantity, expect, quantity
from .laws import Law
from .units import STRESS, TEMPERATURE, unit_system


@dataclass(frozen=True, eq=False)
class Tabular(Law):
    """A table with a row for each of `rates` and a column of dK (the full range) for each of `R`.

    Between columns, Walker's shift is applied at each rate (Harter's T-method). Below the first row nothing grows.
    Above the last row, and beyond the columns down to R = 0, the table is extended, with a warning. Compression
    beyond the table does nothing more.
    """

    rates: Any
    delta_k: Any
    R: Any = 0
    units: str = "m-MPa"
    kernel = L.TABULAR

    def __post_init__(self) -> None:
        unit_system(self.units, "Tabular.units")
        rates = np.atleast_1d(quantity("Tabular.rates", self.rates, many=True))
        ratios = np.atleast_1d(quantity("Tabular.R", self.R, sign="any", many=True))
        try:
            table = np.array(self.delta_k, float)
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

    def constants(self) -> Sequence[Any]:
        head = [len(self.R), len(self.rates), min(self.R[0], 0)]
        rates, table = np.log(self.rates * self.system.length), np.log(self.delta_k.T * self.system.intensity)
        return [*head, *np.log1p(-self.R), *rates, *table.ravel()]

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


@dataclass(frozen=True)
class Branch(Checked):
    """One power law of a Piecewise law: C f(R) dK^m, for R_from <= R < R_to.

    f(R) = [(n0 + n1 R) / (d0 + d1 R)]^power, with numerator = (n0, n1) and denominator = (d0, d1).
    """

    C: float
    m: float
    R_from: float | None = None
    R_to: float = 1
    numerator: tuple[float, float] = (1, 0)
    denominator: tuple[float, float] = (1, 0)
    power: float = 1
    lower_bound: bool = False

    def __post_init__(self) -> None:
        self._take("C")
        self._take("m")
        self._take("R_from", sign="any", optional=True)
        self._take("R_to", sign="any")
        self._take("power", sign="any")
        expect("Branch.lower_bound", self.lower_bound, bool, "True or False")
        for name in ("numerator", "denominator"):
            pair = np.atleast_1d(quantity(f"Branch.{name}", getattr(self, name), sign="any", many=True))
            if len(pair) != 2:
                raise InputError(f"Branch.{name} must be two numbers: the constant, and the factor on R.")
            self._set(name, tuple(pair.tolist()))

    @property
    def start(self) -> float:
        return -math.inf if self.R_from is None else self.R_from


@dataclass(frozen=True)
class Piecewise(Law):
    """A design code's law: the slowest of the branches that hold at R, and no slower than any lower bound.

    Stages that flatten as dK rises therefore meet where they cross. A stage that steepens is a `lower_bound`.
    The threshold is max(threshold_floor, min(threshold (1 - threshold_slope R), threshold_cap)).
    Below R = 0 the tensile part of the cycle counts as a cycle at R = 0, unless `full_range` is set.
    """

    branches: Sequence[Branch]
    threshold: Quantity = 0
    threshold_slope: float = 0
    threshold_cap: Quantity = None
    threshold_floor: Quantity = 0
    full_range: bool = False
    units: str = "m-MPa"
    kernel = L.PIECEWISE

    def __post_init__(self) -> None:
        unit_system(self.units, "Piecewise.units")
        expect("Piecewise.branches", self.branches, list | tuple, "a list of Branch(C, m)")
        for branch in self.branches:
            expect("Piecewise.branches", branch, Branch, "a list of Branch(C, m)")
        self._set("branches", tuple(self.branches))
        self._take_own("threshold")
        self._take("threshold_slope", sign="any")
        self._take_own("threshold_cap", optional=True)
        self._take_own("threshold_floor")
        expect("Piecewise.full_range", self.full_range, bool, "True or False")
        lowest = -1e9 if self.full_range else 0.0
        edges = [edge for branch in self.branches for edge in (branch.start, branch.R_to)]
        if any(np.ndim(edge) for edge in edges):
            raise InputError("Branch.R_from and R_to cannot be varied.")
        for ratio in [lowest, 1 - 1e-9, *(e + d for e in edges for d in (0, -1e-9) if lowest <= e + d < 1)]:
            here = [branch for branch in self.branches if branch.start <= ratio < branch.R_to]
            if all(branch.lower_bound for branch in here):
                raise InputError(f"Piecewise.branches leave R = {ratio:.3g} without a law.")
            if any(constant + slope * ratio <= 0 for b in here for constant, slope in (b.numerator, b.denominator)):
                raise InputError(f"Piecewise.branches: a numerator or denominator is not positive at R = {ratio:.3g}.")

    def _branch_constant(self, branch: Branch) -> Any:
        return self._scaled(branch.C, branch.m)

    def constants(self) -> Sequence[Any]:
        k = self.system.intensity
        cap = math.inf if self.threshold_cap is None else self.threshold_cap * k
        out = [
            len(self.branches),
            self.full_range,
            self.threshold * k,
            self.threshold_slope,
            cap,
            self.threshold_floor * k,
        ]
        for b in self.branches:
            out += [
                self._branch_constant(b),
                b.m,
                b.start,
                b.R_to,
                *b.numerator,
                *b.denominator,
                b.power,
                b.lower_bound,
            ]
        return out


@dataclass(frozen=True)
class Hydrogen(Piecewise):
    """A Piecewise law whose first branch scales with the root of the hydrogen fugacity (ASME Code Case 2938).

    The fugacity is P x exp(15.84 P / (8.314 T)) at the gas `pressure`, `temperature` and hydrogen `fraction`,
    relative to pure hydrogen at 106 MPa, which is also the default.
    """

    pressure: Quantity = 106
    temperature: Quantity = 293.15
    fraction: float = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        self._take("pressure", STRESS)
        self._take("temperature", TEMPERATURE)
        self._insist("temperature", self.temperature >= 150, "an absolute temperature of 150 K or more")
        self._take("fraction")
        self._insist("fraction", self.fraction <= 1, "1 at most")

    def _branch_constant(self, branch: Branch) -> Any:
        fugacity = (
            self.fraction * self.pressure / 106 * np.exp(15.84 * (self.pressure - 106) / (8.314 * self.temperature))
        )
        return super()._branch_constant(branch) * (np.sqrt(fugacity) if branch is self.branches[0] else 1)
