"""Comparing a life with another program's, or with a test."""

import math
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..io.files import PathLike
from ..io.references import read_reference
from ..kernels import entry
from ..kernels import layout as L
from ..model.bodies import CompactTension
from ..model.checks import expect
from ..model.loading import ConstantAmplitude
from ..sif.intensity import governing_tips
from .presentable import Presentable
from .result import Result

_NOTICEABLE = 0.02  # of the life
_TIPS = (("a", "A", "dadN"), ("c", "B", "dcdN"))


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Presentable):
    """Ratios are ours over theirs.

    life_ratio    of the two whole lives
    common_ratio  of the cycles spent over the range of crack sizes that both cover
    k_effect      the life ratio that the difference in K alone would give; None if the reference has no K or beta
    rate_effect   the life ratio that the growth rate alone would give, at the same K
    cause         "none", "K", "rate", "both", "end" (the curves agree, but stop at different sizes) or "unknown"
    table         a row for each of the reference's: sizes at its cycles, and beta and dK at its crack
    """

    result: Result
    reference: pd.DataFrame
    name: str
    life_ratio: float
    common_ratio: float | None
    k_effect: float | None
    rate_effect: float | None
    cause: str
    table: pd.DataFrame
    warnings: list[str]


def _aligned(reference: pd.DataFrame, sizes: list[str]) -> pd.DataFrame:
    """Put the reference under our crack's names. Programs call the size of a one-tip crack a or c as they please."""
    reference = reference.dropna(axis=1, how="all")
    reference = reference.drop(columns=[n for n in ("a", "c") if n in reference and not (reference[n] > 0).any()])
    has = [name for name in ("a", "c") if name in reference]
    if not has and (len(sizes) == 2 or "size" not in reference):
        raise InputError("The reference must say whether its crack size is the depth 'a' or the half length 'c'.")
    ours = next(tip for tip in _TIPS if tip[0] in sizes and (tip[0] in has or len(sizes) == 1))
    if len(sizes) == 1 and ours[0] not in has:
        theirs = next((tip for tip in _TIPS if tip[0] in has), ("size", *ours[1:]))
        names = {
            theirs[0]: ours[0],
            **{f"{q}_{theirs[1]}": f"{q}_{ours[1]}" for q in ("beta", "dK")},
            theirs[2]: ours[2],
        }
        reference = reference.rename(columns={old: new for old, new in names.items() if new not in reference})
    if len(sizes) == 1 or len(has) == 1:
        reference = reference.rename(
            columns={q: f"{q}_{ours[1]}" for q in ("beta", "dK") if f"{q}_{ours[1]}" not in reference}
        )
    if len(reference) < 2 or not reference.cycles.iloc[-1] > reference.cycles.iloc[0]:
        raise InputError("The reference needs two or more rows, with cycles that rise.")
    return reference


def _between(x: Any, known_x: Any, known_y: Any) -> np.ndarray:
    known_x = np.maximum.accumulate(np.asarray(known_x))
    x = np.where(np.isclose(x, known_x[-1], rtol=1e-4), np.minimum(x, known_x[-1]), x)
    x = np.where(np.isclose(x, known_x[0], rtol=1e-2, atol=0), np.maximum(x, known_x[0]), x)
    return np.interp(x, known_x, known_y, left=np.nan, right=np.nan)


def _our_k(result: Result, reference: pd.DataFrame, sizes: list[str]) -> tuple[np.ndarray, dict[str, Any]]:
    """Our sizes, unit K and residual K for the reference's cracks, so that a difference in shape plays no part."""
    packed, first = result._packed, result._legs[0]
    own = result.history[result.history.crack == first.stage.kind]
    lead = next(name for name in sizes if name in reference)
    y = np.zeros((len(reference), 3))
    for name in sizes:
        y[:, "ac".index(name)] = (
            reference[name] if name in reference else _between(reference[lead], own[lead], own[name])
        )
    if first.stage.kind == "embedded":
        y[:, 2] = y[:, 0]
    limits = packed.p[0, packed.first + np.array([L.END_A, L.END_C])] * (1 + 1e-6)
    usable = np.all(y[:, ["ac".index(name) for name in sizes]] > 0, axis=1) & np.all(y[:, :2] <= limits, axis=1)
    out = np.full((len(y), entry.PROBE_WIDTH), np.nan)
    out[usable] = packed.probe(packed.first, y[usable])
    tips, each = governing_tips(out[:, :4]), np.arange(len(y))
    return y, {
        name: (out[each, tip], out[each, entry.PROBE_RESIDUAL + tip]) for name, tip in zip("AB", tips, strict=True)
    }


def _law_rate(result: Result, unit: np.ndarray, residual: np.ndarray, size: np.ndarray, at_surface: bool) -> np.ndarray:
    """Our law's rate for the loading's largest cycle; NaN where it has none."""
    p, first = result._packed.p[0], result._packed.first
    k_max, k_min = unit * p[L.PRIMARY_MAX] + residual, unit * p[L.PRIMARY_MIN] + residual
    good, out = (k_max > 0) & (k_max > k_min), np.full(len(unit), np.nan)
    factor = abs(p[L.SURFACE_FACTOR]) if at_surface else 1.0
    ratio = k_min[good] / k_max[good]
    if at_surface and p[L.SURFACE_FACTOR] == L.R_DEPENDENT:
        factor = 0.9 + 0.2 * ratio.clip(0) ** 2 - 0.1 * ratio.clip(0) ** 4
    rates = np.empty(len(ratio))
    entry.rates(p, (k_max - k_min)[good] * factor, ratio, size[good], p[first + L.LAW_KC], rates)
    out[good] = np.where(rates > 0, rates * p[L.RATE_FACTOR], np.nan)
    return out


def _life_weighted(ratio: np.ndarray, cycles: np.ndarray) -> float | None:
    weights, good = np.gradient(cycles), np.isfinite(ratio)
    return float(np.average(ratio[good], weights=weights[good])) if weights[good].sum() > 0 else None


def _furthest(effects: list[float | None]) -> float | None:
    return max((e for e in effects if e), key=lambda e: abs(math.log(e)), default=None)


def _common_ratio(history: pd.DataFrame, reference: pd.DataFrame, lead: str) -> float | None:
    curves = [frame[["cycles", lead]].dropna() for frame in (history, reference)]
    ends = max(c[lead].iloc[0] for c in curves), min(c[lead].max() for c in curves)
    if ends[1] <= ends[0]:
        return None
    curves = [curve.loc[: curve[lead].idxmax()] for curve in curves]
    ours, theirs = (np.diff(np.interp(ends, c[lead].cummax(), c.cycles))[0] for c in curves)
    return float(ours / theirs) if theirs > 0 else None


def compare(result: Result, reference: PathLike | pd.DataFrame, units: str | None = None, **options: Any) -> Comparison:
    """Compare with AFGROW's .out or .pl2, or any table of cycles and crack sizes, read by its labels.

    `units` are the reference's, for labels that state none; a DataFrame is otherwise in m and MPa.
    The `options` are sheet, decimal and encoding.
    """
    expect("result", result, Result, "the result of scenario.run()")
    expect("reference", reference, pd.DataFrame | str | os.PathLike, "a path or a DataFrame")
    scenario, history, p = result.scenario, result.history, result._packed.p[0]
    sizes = [name for name in "ac" if hasattr(scenario.crack, name)]
    theirs = _aligned(read_reference(reference, units, **options), sizes)
    lead, cycles = next(name for name in sizes if name in theirs), theirs.cycles.to_numpy()
    steady, fields = isinstance(scenario.loading, ConstantAmplitude), result._legs[0].stage.fields
    nominal = fields[L.MEMBRANE] + (0 if isinstance(scenario.body, CompactTension) else abs(fields[L.BENDING]))
    span = p[L.PRIMARY_MAX] - p[L.PRIMARY_MIN]
    y, ours = _our_k(result, theirs, sizes)
    table = {"cycles_ref": cycles, "cycles": _between(theirs[lead], history[lead], history.cycles)}
    k_effects, rate_effects = [], []
    with np.errstate(divide="ignore", invalid="ignore"):
        for size, tip, rate in (tip for tip in _TIPS if tip[0] in sizes):
            (unit, residual), length = ours[tip], y[:, "ac".index(size)]
            root = nominal * np.sqrt(np.pi * length)
            own = {size: _between(cycles, history.cycles, history[size]), f"beta_{tip}": unit / root}
            own |= {f"dK_{tip}": unit * span} if steady else {}
            for name in (name for name in own if name in theirs):
                table |= {f"{name}_ref": theirs[name], name: own[name], f"diff_{name}": own[name] / theirs[name] - 1}
            # Below R = 0, programs print either the full range or Kmax as dK, so beta is the safer guide.
            by_range = steady and f"dK_{tip}" in theirs and (p[L.PRIMARY_MIN] >= 0 or f"beta_{tip}" not in theirs)
            if not by_range and f"beta_{tip}" not in theirs:
                continue
            their_unit = (theirs[f"dK_{tip}"] / span if by_range else theirs[f"beta_{tip}"] * root).to_numpy()
            at_surface = tip == "B" and result._legs[0].stage.kind == "surface"
            at_ours, at_theirs = (_law_rate(result, k, residual, length, at_surface) for k in (unit, their_unit))
            k_effects.append(_life_weighted(at_theirs / at_ours, cycles))
            if steady and rate in theirs:
                rate_effects.append(_life_weighted(theirs[rate].to_numpy() / at_theirs, cycles))
            elif steady and size in theirs:  # from the growth between rows, with the rate a power of the size
                slow = length / at_theirs
                mean = np.where(np.isclose(slow[1:], slow[:-1]), slow[1:], np.diff(slow) / np.diff(np.log(slow)))
                needed = mean * np.diff(np.log(length))
                good = np.isfinite(needed)
                rate_effects.append(float(needed[good].sum() / np.diff(cycles)[good].sum()) if good.any() else None)
    common, k_effect = _common_ratio(history, theirs, lead), _furthest(k_effects)
    rate_effect = _furthest(rate_effects) or (common / k_effects[0] if common and k_effects and k_effects[0] else None)
    life_ratio = result.cycles / float(cycles[-1])
    if k_effect is None or rate_effect is None:
        cause = "none" if abs((common or life_ratio) - 1) < _NOTICEABLE else "unknown"
    else:
        cause = ("none", "K", "rate", "both")[
            (abs(k_effect - 1) > _NOTICEABLE) + 2 * (abs(rate_effect - 1) > _NOTICEABLE)
        ]
    ends_apart = abs(history[lead].iloc[-1] / theirs[lead].dropna().iloc[-1] - 1) > 0.02
    if result.stop_reason == "arrest" and cause in ("none", "unknown"):
        cause = "rate" if k_effect is not None or f"dK_{'AB'['ac'.index(lead)]}" in theirs else "unknown"
    elif cause == "none" and ends_apart and abs(life_ratio - 1) > _NOTICEABLE:
        cause = "end"

    notes = []
    for size in (size for size in sizes if size in theirs):
        first, last = (history[size].iloc[i] / theirs[size].dropna().iloc[i] for i in (0, -1))
        if abs(first - 1) > 0.01:
            notes.append(
                f"The curves start apart: our first {size} is {first:.3g} times the reference's. Check its units."
            )
        elif ends_apart and size == lead:
            notes.append(
                f"The curves end apart: our last {size} is {last:.3g} times the reference's. See common_ratio."
            )
    name = "the reference" if isinstance(reference, pd.DataFrame) else Path(reference).name
    return Comparison(
        result,
        theirs,
        name,
        life_ratio,
        common,
        k_effect,
        rate_effect,
        cause,
        pd.DataFrame(table),
        notes + result.warnings,
    )
