"""From measured crack sizes to a growth law."""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError, suggest
from ...laws import Nasgro, Paris, Walker
from ...loading.constant import ConstantAmplitude
from ...model.bodies import Body
from ...model.checks import Quantity, choice, expect, quantity
from ...model.cracks import Crack, size_names
from ...model.law import Law
from ...model.material import Material
from ...model.paths import replaced
from ...model.units import LENGTH
from ...presentation.present import Presentable
from ...sif.intensity import stress_intensity

_WINDOW = 7


def _secant(cycles: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return (sizes[1:] + sizes[:-1]) / 2, np.diff(sizes) / np.diff(cycles)


def _polynomial(cycles: np.ndarray, sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A parabola through each seven points gives the size and the rate at the middle one."""
    n, a = (np.lib.stride_tricks.sliding_window_view(values, _WINDOW) for values in (cycles, sizes))
    span = n[:, -1] - n[:, 0]
    x = (n - n[:, [_WINDOW // 2]]) / span[:, None]
    size, slope, _ = (np.linalg.pinv(x[..., None] ** np.arange(3)) @ a[..., None])[..., 0].T
    return size, slope / span


def growth_rates(
    cycles: Any,
    sizes: Quantity,
    body: Body,
    crack: Crack,
    loading: ConstantAmplitude,
    method: str = "secant",
    specimen: Any = 1,
) -> pd.DataFrame:
    """Reduce one test to rows of specimen, a, da, dK, R and dadN, by ASTM E647's "secant" or "polynomial" method.

    `crack` gives the kind of one-tip crack; its size is replaced by `sizes`. Join tests with pandas.concat.
    """
    expect("loading", loading, ConstantAmplitude, "ConstantAmplitude(load, R)")
    names = size_names(crack)
    if len(names) != 1:
        raise InputError("crack must have one tip: a ThroughCrack, EdgeCrack, LongCrack or BetaCrack.")
    polynomial = choice("method", method, ("secant", "polynomial")) == "polynomial"
    cycles, sizes = (
        quantity("cycles", cycles, sign="non-negative", many=True),
        quantity("sizes", sizes, LENGTH, many=True),
    )
    if np.size(cycles) != np.size(sizes) or np.size(sizes) < (_WINDOW if polynomial else 2):
        raise InputError(
            f"cycles has {np.size(cycles)} values and sizes {np.size(sizes)}. "
            "Give equally many: 2 or more, or 7 for 'polynomial'."
        )
    for i in np.flatnonzero(np.diff(cycles) <= 0)[:1]:
        raise InputError(f"cycles must rise, but value {i + 2}, {cycles[i + 1]:g}, follows {cycles[i]:g}.")
    size, rate = (_polynomial if polynomial else _secant)(cycles, sizes)
    k = stress_intensity(body, replaced(crack, {names[0]: size}), loading.load).A
    grown = np.diff(sizes) if not polynomial else (sizes[4:-2] - sizes[2:-4]) / 2  # what each point stands for
    return pd.DataFrame(
        {"specimen": specimen, "a": size, "da": grown, "dK": k * (1 - loading.R), "R": float(loading.R), "dadN": rate}
    )


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Presentable):
    """A law fitted by least squares in log da/dN. Scatter is a standard deviation of log10 da/dN.

    scatter           of single points about the law
    specimen_scatter  of whole specimens' mean rates, which is what scatters lives; None with one specimen
    """

    law: Law
    scatter: float
    specimen_scatter: float | None
    data: pd.DataFrame
    warnings: list[str]

    @property
    def rate_factor(self) -> Any:
        """A lognormal distribution for `vary={"material.rate_factor": ...}`, from the scatter between specimens."""
        from scipy.stats import lognorm

        return lognorm(math.log(10) * (self.specimen_scatter or self.scatter))

    def material(self, deviations: float = 0, **properties: Any) -> Material:
        """The law as a Material, for `save_material`; faster by that many standard deviations of single points."""
        dk, ratio = self.data.dK, self.data.R
        source = (
            f"Fitted to {len(dk):,} points with dK from {dk.min():.3g} to {dk.max():.3g} MPa sqrt(m) and R from "
            f"{ratio.min():g} to {ratio.max():g}. The s.d. of log10 da/dN is {self.scatter:.3f}."
        )
        factor = 10 ** (quantity("deviations", deviations, sign="any") * self.scatter)
        return Material(
            self.law, **{"name": f"{type(self.law).__name__} fit", "source": source, "rate_factor": factor} | properties
        )


def _start(kind: type, data: pd.DataFrame, fixed: dict[str, Any]) -> dict[str, tuple[float, float, float]]:
    """The free constants, each with its first guess and its bounds. C is fitted as its logarithm."""
    slope, level = np.polyfit(np.log(data.dK), np.log(data.dadN), 1)
    free = {"C": (level, -200.0, 20.0), "n" if kind is Nasgro else "m": (min(max(slope, 0.2), 20), 0.1, 30.0)}
    several = data.R.clip(lower=0).nunique() > 1
    if kind is Walker:
        if not several and "gamma" not in fixed:
            raise InputError("Walker's gamma needs data at two or more R from 0 up. Otherwise give it, as gamma=0.5.")
        free["gamma"] = (0.5, 0, 1)
    if kind is Nasgro:
        if "Kc" not in fixed and fixed.get("q") != 0:
            raise InputError("A NASGRO fit needs the specimen's toughness, as Kc='60 MPa*m^0.5', or q=0.")
        free |= {"p": (0.5, 0, 3), "q": (0.5, 0, 3)}
        if "DK1" not in fixed:
            free["DK0"] = (0.3 * data.dK.min(), 1e-6, 4 * data.dK.min())
        if several:
            free["Cth"] = (1.0, 0, 5)
    return {name: guess for name, guess in free.items() if name not in fixed}


def fit_law(data: pd.DataFrame, law: str = "paris", match_life: bool = True, **fixed: Any) -> Fit:
    """Fit "paris", "walker" or "nasgro" to the columns dK, dadN and R, in MPa√m and m/cycle.

    Constants given by name are held. A `specimen` column lets the scatter between specimens be found.
    Least squares in log da/dN gives a typical rate, but a life adds up 1 / rate and dwells where growth is slowest.
    So where the data have the column `da`, `match_life` then sets C to give the cycles that the tests took.
    """
    from scipy.optimize import least_squares

    kind: Any = {"paris": Paris, "walker": Walker, "nasgro": Nasgro}[choice("law", law, ("paris", "walker", "nasgro"))]
    if not isinstance(data, pd.DataFrame) or not {"dK", "dadN", "R"} <= set(data):
        raise InputError("data must be a DataFrame with the columns dK, dadN and R, such as growth_rates gives.")
    known = [f.name for f in fields(kind) if f.init and f.name != "units"]
    for name in fixed.keys() - set(known):
        raise InputError(f"{kind.__name__} has no constant {name!r} to hold. {suggest(name, known)}")
    quantity("data.dK", data.dK, many=True)
    grew, notes = quantity("data.dadN", data.dadN, sign="any", many=True) > 0, []
    if not grew.all():
        notes.append(f"{np.sum(~grew)} of {len(grew)} points show no growth and are left out, so the fit errs fast.")
    data = data[grew].reset_index(drop=True)
    if data.dK.nunique() < 3:
        raise InputError("data must hold growth at three or more values of dK.")
    free = _start(kind, data, fixed)
    if not 0 < len(free) < len(data):
        raise InputError(
            f"data has {len(data)} points for {len(free)} free constants. A fit needs a free constant, and more points."
        )

    def build(x: np.ndarray) -> Law:
        return kind(
            **fixed, **{name: math.exp(v) if name == "C" else float(v) for name, v in zip(free, x, strict=True)}
        )

    def residuals(x: np.ndarray) -> np.ndarray:
        return np.log10(data.dadN.to_numpy() / np.clip(build(x).rate(data.dK, data.R), 1e-40, 1e3))

    guess, lower, upper = np.array(list(free.values())).T
    solution = least_squares(residuals, guess, bounds=(lower, upper), x_scale="jac", xtol=1e-13, ftol=1e-13, gtol=1e-13)
    fitted = build(solution.x)
    rates = fitted.rate(data.dK, data.R)
    if not np.all((rates > 0) & (rates < math.inf)):
        raise InputError(
            "Some points lie below the held threshold or above the held Kc. Change those, or leave the points out."
        )
    if match_life and "da" in data and "C" in free:
        factor = float(np.sum(data.da / rates) / np.sum(data.da / data.dadN))
        if factor > 0:
            fitted = replaced(fitted, {"C": fitted.C * factor})  # type: ignore[attr-defined]
            notes.append(
                f"C is {factor:.3f} times its least-squares value, so that the law gives the tests' own cycles."
            )
    if at_bound := [name for name, active in zip(free, solution.active_mask, strict=True) if active]:
        notes.append(f"The data do not determine {', '.join(at_bound)}, which ended on a bound.")
    if kind is Paris and data.R.nunique() > 1:
        notes.append("The data hold several R, which Paris's law cannot tell apart. Try 'walker'.")
    if kind is Nasgro and "DK0" in free and data.dadN.min() > 1e-9:
        notes.append("No point is below 1e-9 m/cycle, so the threshold is a fitting constant and no measure of arrest.")
    notes.append(
        f"The law holds for ΔK from {data.dK.min():.3g} to {data.dK.max():.3g} MPa√m; beyond that it is extrapolated."
    )
    data = data.assign(residual=solution.fun)
    means = data.groupby("specimen").residual.mean() if "specimen" in data else []
    scatter = math.sqrt(2 * solution.cost / (len(data) - len(free)))
    return Fit(fitted, scatter, float(np.std(means, ddof=1)) if len(means) > 1 else None, data, notes)
