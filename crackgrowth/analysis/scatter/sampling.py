"""Drawing the samples of a scatter study."""

import numbers
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError, suggest
from ...model.checks import choice, expect

MAX_SAMPLES = 50_000_000


def whole(name: str, value: Any, least: int, most: float) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not least <= float(value) <= most or value % 1:
        raise InputError(f"{name} = {value!r} must be a whole number from {least:,} to {most:,}.")
    return int(float(value))


def _mixing(paths: list[str], correlation: Mapping[tuple[str, str], float]) -> np.ndarray:
    """The Cholesky factor of the Gaussian copula that has these rank correlations."""
    expect("correlation", correlation, Mapping, "a dict such as {('crack.a', 'crack.c'): 0.8}")
    matrix = np.eye(len(paths))
    for pair, rank in correlation.items():
        if not isinstance(pair, tuple) or len(set(pair)) != 2 or not (isinstance(rank, numbers.Real) and -1 < rank < 1):
            raise InputError(f"correlation[{pair!r}] = {rank!r} must join two inputs with a number between -1 and 1.")
        for path in set(pair) - set(paths):
            raise InputError(f"correlation names {path!r}, which is not in vary. {suggest(path, paths)}")
        i, j = map(paths.index, pair)
        matrix[i, j] = matrix[j, i] = 2 * np.sin(np.pi * float(rank) / 6)
    try:
        return np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        raise InputError("The correlations contradict each other: their matrix is not positive definite.") from None


def draw(vary: Mapping[str, Any], samples: int, seed: int, sampling: str, correlation: Any) -> pd.DataFrame:
    from scipy.special import ndtr, ndtri
    from scipy.stats import qmc

    for path, distribution in vary.items():
        if not hasattr(distribution, "ppf") and not hasattr(distribution, "icdf"):
            raise InputError(
                f"vary[{path!r}] must be a scipy distribution, such as scipy.stats.lognorm(0.3, scale=1e-3)."
            )
    sampling, rng = choice("sampling", sampling, ("lhs", "sobol", "random")), np.random.default_rng(seed)
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "The balance properties"
        )  # any number of Sobol points is still a valid sample
        engine = {"lhs": qmc.LatinHypercube, "sobol": qmc.Sobol}.get(sampling)
        shares = engine(len(vary), rng=rng).random(samples) if engine else rng.random((samples, len(vary)))
    shares = shares.clip(1e-15, 1 - 1e-15)
    if correlation is not None:
        shares = ndtr(ndtri(shares) @ _mixing(list(vary), correlation).T)
    columns = {}
    for (path, distribution), share in zip(vary.items(), shares.T, strict=True):
        try:
            columns[path] = np.asarray((getattr(distribution, "ppf", None) or distribution.icdf)(share), float)
        except TypeError:
            raise InputError(
                f"vary[{path!r}] lacks its parameters. Freeze it, as in scipy.stats.lognorm(0.3)."
            ) from None
        if columns[path].shape != (samples,) or np.isnan(columns[path]).all():
            raise InputError(f"vary[{path!r}] gives no numbers. Check the distribution's parameters.")
    return pd.DataFrame(columns)
