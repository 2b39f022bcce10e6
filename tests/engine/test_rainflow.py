"""Rainflow counting."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest
import rainflow

import crackgrowth as cg

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


def tally(rows):
    counts = Counter()
    for high, low, count in rows:
        counts[round(high, 9), round(low, 9)] += count
    return counts


@pytest.mark.parametrize(
    "form", [list, np.array, lambda v: np.array(v, np.int8) * 25 / 25, lambda v: pd.Series(v, np.arange(9) / 7), iter]
)
def test_the_astm_example(form):
    ranges = Counter()
    for high, low, count in cg.rainflow(form(ASTM)):
        ranges[high - low] += count
    assert ranges == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}


def test_small_integers_do_not_overflow():
    assert cg.rainflow(np.array([-100, 100, -100], np.int8)).tolist() == [[100, -100, 0.5]] * 2


@pytest.mark.parametrize(
    ("values", "expected"),
    [([], []), ([1], []), ([2, 2, 2], []), ([0, 3], [[3, 0, 0.5]]), ([0, 1, 1, 3], [[3, 0, 0.5]])],
)
def test_very_short_histories(values, expected):
    assert cg.rainflow(values).tolist() == expected
    assert cg.rainflow(values, repeating=True).tolist() == [[3, 0, 1]] * len(expected)


@pytest.mark.parametrize("seed", range(12))
def test_against_an_independent_counter(seed):
    rng = np.random.default_rng(seed)
    values = rng.normal(size=300) if seed % 2 else rng.integers(-4, 5, 300).astype(float)

    def theirs(series):
        return tally(
            (mean + span / 2, mean - span / 2, count) for span, mean, count, *_ in rainflow.extract_cycles(series)
        )

    assert tally(cg.rainflow(values)) == theirs(values)
    one_more_pass = theirs(np.tile(values, 4))
    one_more_pass.subtract(theirs(np.tile(values, 3)))
    assert tally(cg.rainflow(values, repeating=True)) == +one_more_pass
