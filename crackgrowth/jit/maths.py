"""The logarithm and the exponential as polynomials, good to about 1e-15.

They take floats or Lanes. The C library's are calls, and a loop that makes a call cannot be vectorised.
"""

from math import inf
from typing import Any

from .kernel import inlined
from .lanes import doubled, nearest, split, where

_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10  # the first times a small integer is exact
_LOG2_E = 1.4426950408889634


@inlined
def log(x: Any) -> Any:
    """With x = 2^n m, log m = 2 artanh s, where s = (m - 1) / (m + 1). For a finite x; -inf from 0 down."""
    m, exponent = split(x)
    s = (m - 1.0) / (m + 1.0)
    z = s * s
    z2 = z * z
    z4 = z2 * z2
    series = (2 / 3 + z * (2 / 5)) + z2 * (2 / 7 + z * (2 / 9))
    series += z4 * ((2 / 11 + z * (2 / 13)) + z2 * (2 / 15 + z * (2 / 17)))
    value = (exponent * _LN2_HIGH + 2.0 * s) + (exponent * _LN2_LOW + s * z * series)
    return where(x > 0.0, value, -inf)


@inlined
def exp(x: Any) -> Any:
    """2^n e^r with |r| at most log(2) / 2, by Taylor's series. It is 0 below e^-708."""
    n = nearest(x * _LOG2_E)
    r = x - n * _LN2_HIGH - n * _LN2_LOW
    r2 = r * r
    r4 = r2 * r2
    low = (1.0 + r) + r2 * (1 / 2 + r * (1 / 6))
    middle = (1 / 24 + r * (1 / 120)) + r2 * (1 / 720 + r * (1 / 5040))
    high = (1 / 40320 + r * (1 / 362880)) + r2 * (1 / 3628800 + r * (1 / 39916800)) + r4 * (1 / 479001600)
    value = doubled(low + r4 * (middle + r4 * high), n)
    return where(x < -708.0, 0.0, where(x > 709.0, inf, value))


@inlined
def power(x: Any, exponent: Any) -> Any:
    """For x above zero."""
    return exp(exponent * log(x))
