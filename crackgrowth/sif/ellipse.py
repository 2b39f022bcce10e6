"""K along the whole front of an embedded ellipse, after Livieri and Segala.

The ellipse is (a cos angle, c sin angle) in its own axes. Untilted, angle 0 is the tip nearest the outer surface.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..model.bodies import Body
from ..model.cracks import Crack, EmbeddedCrack
from ..model.loads import Load
from .solutions import solution_for

Stress = Callable[[np.ndarray, np.ndarray], np.ndarray]  # at points along the major and the minor axis


def _taylor(stress: Stress, major: float) -> dict[str, float]:
    """The paper's p_mn: Taylor coefficients at the centre, in lengths over the major semi-axis."""
    h = 1e-3
    s = stress(*(np.mgrid[-1:2, -1:2] * h * major))
    return {
        "00": s[1, 1],
        "10": (s[2, 1] - s[0, 1]) / (2 * h),
        "01": (s[1, 2] - s[1, 0]) / (2 * h),
        "20": (s[2, 1] - 2 * s[1, 1] + s[0, 1]) / (2 * h * h),
        "02": (s[1, 2] - 2 * s[1, 1] + s[1, 0]) / (2 * h * h),
        "11": (s[2, 2] - s[2, 0] - s[0, 2] + s[0, 0]) / (4 * h * h),
    }


def second_order(stress: Stress, major: float, minor: float, alpha: np.ndarray) -> np.ndarray:
    """Eqs. 9 and 10, with the signs of 10d and 10f corrected."""
    e, p = 1 - minor / major, _taylor(stress, major)
    c, s = np.cos(np.outer(range(7), alpha)), np.sin(np.outer(range(7), alpha))
    k = {
        "00": 2 - e * (1 / 2 + 2 / 5 * c[2]) - e**2 / 10 * (49 / 12 + c[2] + 38 / 63 * c[4]),
        "10": 4 / 3 * c[1] - e / 5 * (c[1] + 16 / 21 * c[3]) - 29 / 35 * e**2 * (c[1] / 4 + c[3] / 9 + c[5] / 33),
        "01": 4 / 3 * s[1] - e / 5 * (9 * s[1] + 16 / 21 * s[3])
        + e**2 / 35 * (27 / 4 * s[1] + 53 / 9 * s[3] - 29 / 33 * s[5]),
        "20": 2 / 3 + 8 / 15 * c[2] - e * (1 / 10 + 16 / 105 * c[2] + 4 / 63 * c[4])
        - e**2 / 5 * (29 / 56 + 4 / 9 * c[2] + 62 / 231 * c[4] + 164 / 3003 * c[6]),
        "11": 8 / 15 * s[2] - 2 / 3 * e * (s[2] + 2 / 21 * s[4])
        + e**2 / 21 * (17 / 30 * s[2] + s[4] - 164 / 715 * s[6]),
        "02": 2 / 3 - 8 / 15 * c[2] + e / 3 * (-47 / 10 + 124 / 35 * c[2] + 4 / 21 * c[4])
        + e**2 / 21 * (837 / 40 - 43 / 3 * c[2] - 172 / 55 * c[4] + 164 / 715 * c[6]),
    }  # fmt: skip
    return np.sqrt(major / np.pi) * sum(p[key] * k[key] for key in k)


def _front_integral(x: np.ndarray, y: np.ndarray, major: float, minor: float) -> np.ndarray:
    """Eq. 3, the integral of ds / distance^2 round the front, for points however near to it.

    Seen from a point inside, ds / distance^2 is d(direction) / (distance cos(incidence)), which has a closed form
    along each ray. Opposite rays together give a smooth, periodic integrand.
    """
    turn = (np.arange(96) + 0.5) * np.pi / 96
    dx, dy = np.cos(turn) / major, np.sin(turn) / minor
    u, v = x[..., None] / major, y[..., None] / minor
    square, mixed, inside = dx * dx + dy * dy, u * dx + v * dy, 1 - u * u - v * v
    root = np.sqrt(mixed * mixed + square * inside)
    total = 0.0
    for reach in ((root - mixed) / square, (-root - mixed) / square):
        normal = np.hypot((u + reach * dx) / major, (v + reach * dy) / minor)
        total = total + normal / (np.abs(reach) * root)
    return np.pi * np.mean(total, axis=-1)


def oore_burns(stress: Stress, major: float, minor: float, alpha: np.ndarray) -> np.ndarray:
    """Eq. 2, along chords from each point of the front. Eqs. 5 and 6, stretched to the ellipse, remove its poles."""
    nodes, weights = np.polynomial.legendre.leggauss(48)
    theta, phi = np.meshgrid((nodes + 1) * np.pi / 2, (nodes + 1) * np.pi / 4, indexing="ij")
    weight = np.outer(weights, weights) * np.pi**2 / 8
    r = 2 * np.sin(theta) * np.sin(phi) ** 2
    area = major * minor * r * 2 * np.sin(theta) * np.sin(2 * phi)
    k = np.empty(len(alpha))
    for i, angle in enumerate(alpha):
        dx, dy = -major * r * np.sin(theta + angle), minor * r * np.cos(theta + angle)
        x, y = major * np.cos(angle) + dx, minor * np.sin(angle) + dy
        k[i] = np.sum(weight * area * stress(x, y) / (np.sqrt(_front_integral(x, y, major, minor)) * (dx**2 + dy**2)))
    return np.sqrt(2) / np.pi * k


def exact_linear(stress: Stress, major: float, minor: float, alpha: np.ndarray) -> np.ndarray:
    """Irwin's ellipse and its counterpart for a gradient, under the plane that fits the stress best."""
    from scipy.special import ellipe, ellipk, elliprd

    nodes, weights = np.polynomial.legendre.leggauss(16)
    rho, turn = np.meshgrid((nodes + 1) / 2, np.arange(32) * np.pi / 16)
    u, v, weight = rho * np.cos(turn), rho * np.sin(turn), weights * rho
    s = stress(major * u, minor * v)
    level, along, across = (np.sum(weight * s * f) / np.sum(weight * f * f) for f in (u**0, u, v))
    m = 1 - (minor / major) ** 2
    first, second, d = ellipk(m), ellipe(m), elliprd(0, 1 - m, 1) / 3
    shape = np.sqrt(np.pi * minor) * (1 - m * np.cos(alpha) ** 2) ** 0.25
    return shape * (
        level / second
        + along * np.cos(alpha) / (2 * second - first + d)
        + across * np.sin(alpha) / (second + first - d)
    )


FRONT_SOLUTIONS = {"livieri-segala": second_order, "oore-burns": oore_burns, "exact-linear": exact_linear}


def front_k(body: Body, crack: EmbeddedCrack, load: Load, solution: str, angle: np.ndarray) -> np.ndarray:
    """K at parametric angles in radians, in an infinite body."""
    profile, tilt = solution_for(body, crack).profile(load, crack), np.radians(crack.tilt)
    radius = getattr(body, "inner_radius", 1.0)
    tall = crack.a >= crack.c

    def stress(major: np.ndarray, minor: np.ndarray) -> np.ndarray:
        along_a, along_c = (major, minor) if tall else (minor, major)
        x = crack.depth + along_a * np.cos(tilt) + along_c * np.sin(tilt)
        return profile.at(x, radius)

    alpha = angle if tall else np.pi / 2 - angle
    return FRONT_SOLUTIONS[solution](stress, max(crack.a, crack.c), min(crack.a, crack.c), alpha)


def front_notes(body: Body, crack: EmbeddedCrack) -> list[str]:
    notes = []
    if np.any(crack.extent > 0.4 * np.minimum(crack.depth, body.thickness - crack.depth)):
        notes.append("The crack is near a surface, which raises K, but these methods hold for an infinite body.")
    if np.any(np.minimum(crack.a / crack.c, crack.c / crack.a) < 0.5 - 1e-9):
        notes.append(
            "The ellipse is more slender than 1:2, the limit to which Livieri and Segala tested their methods."
        )
    return notes


def front_tips(body: Body, crack: Crack, load: Load, solution: str) -> np.ndarray:
    if not isinstance(crack, EmbeddedCrack):
        raise InputError(f"solution = {solution!r} holds only for an EmbeddedCrack.")
    sizes = np.broadcast(np.atleast_1d(crack.a), crack.c)
    return np.array(
        [front_k(body, replace(crack, a=a, c=c), load, solution, np.arange(4) * np.pi / 2) for a, c in sizes]
    )
