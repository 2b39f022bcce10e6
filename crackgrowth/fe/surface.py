"""3-D model of a semi-elliptical surface crack in a plate or a cylinder.

The crack plane is meshed on ellipses confocal with the front, which cross the lines of constant parametric angle at
right angles. Those lines end on the back of the wall or on the side of a box round the crack, and a block of
rectangular elements leads from that side to the far boundary.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from crackgrowth.errors import InputError
from crackgrowth.fe import checks, front, mesh
from crackgrowth.fe.solver import choose
from crackgrowth.fe.wall import Wall
from crackgrowth.model.checks import choice
from crackgrowth.model.cracks import ORIENTATIONS, SIDES

WINDOW_A = math.radians(16)  # the parts of the front, in parametric angle, over which K is fitted
WINDOW_B = math.radians(8)
LONGEST = 0.9  # the largest c / (pi R) of a circumferential crack


@dataclass(frozen=True)
class SurfacePoint:
    """K / (sigma sqrt(pi a / Q)) at one point of the front."""

    G: tuple[float, ...]  # for the crack-face stresses sigma (x/a)^n, n = 0..3
    global_bending: float  # for sigma (r/Ro) cos(theta); 0 for an axial crack
    profiles: tuple[float, ...]  # for each of the caller's stresses


@dataclass(frozen=True)
class SurfaceResult:
    """Influence coefficients at the deepest point A and the surface point B, and the shape factor Q they go with."""

    A: SurfacePoint
    B: SurfacePoint
    Q: float


def shape_factor(a_c: float) -> float:
    """Q = 1 + 1.464 (a/c)^1.65, with c/a in place of a/c above 1."""
    return 1 + 1.464 * min(a_c, 1 / a_c) ** 1.65


@dataclass(frozen=True)
class _Ellipses:
    """The ellipses confocal with the front, each known by its minor semi-axis m."""

    a: float
    c: float

    @property
    def front(self) -> float:
        return min(self.a, self.c)

    def point(self, m: np.ndarray, phi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        depth, length = (np.sqrt(m**2 + (axis**2 - self.front**2)) for axis in (self.a, self.c))
        return depth * np.sin(phi), length * np.sin(np.pi / 2 - phi)

    def outward(self, m: np.ndarray, phi: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The derivative of `point` by m, for m > 0."""
        depth, length = (np.sqrt(m**2 + (axis**2 - self.front**2)) for axis in (self.a, self.c))
        return m / depth * np.sin(phi), m / length * np.sin(np.pi / 2 - phi)

    def at_back(self, phi: np.ndarray) -> np.ndarray:
        """m where the line of constant `phi` > 0 meets x = 1."""
        return np.sqrt(1 / np.sin(phi) ** 2 - self.a**2 + self.front**2)

    def at_side(self, phi: np.ndarray, width: float) -> np.ndarray:
        """m where the line of constant `phi` meets y = `width`."""
        return np.sqrt((width / np.cos(phi)) ** 2 - self.c**2 + self.front**2)


def _angles(a_c: float, refine: float) -> np.ndarray:
    """Parametric angles of the mesh lines along the front, from B to A."""
    # A slender front turns sharply within a/c radians of B, and a coarse mesh would fold over there.
    count = round((6 if a_c < 0.03 else 4) * max(refine, 1) if a_c < 0.2 else 3 * refine)
    surface = WINDOW_B * np.linspace(0, 1, count + 1) ** 1.45
    middle = mesh.graded(WINDOW_B, math.pi / 2 - WINDOW_A, 2 * refine, math.radians(26))
    deep = np.linspace(math.pi / 2 - WINDOW_A, math.pi / 2, round(2 * refine) + 1)
    return np.concatenate([surface[:-1], middle, deep[1:]])


def _box(ellipses: _Ellipses, angles: np.ndarray, wanted: float) -> tuple[np.ndarray, int, float]:
    """Put the box's side about `wanted` beyond the crack, with its corner on a mesh line.

    Returns the angles, with one added if none was suitable, the index of the corner's, and the margin obtained.
    """

    def beyond(phi: np.ndarray) -> np.ndarray:
        return ellipses.point(ellipses.at_back(phi), phi)[1] - ellipses.c

    misfit = np.abs(np.log(np.maximum(beyond(angles[2:-1]) / wanted, 1e-9)))
    if misfit.min() < 0.55:
        corner = 2 + int(np.argmin(misfit))
    else:
        angle = brentq(lambda phi: beyond(phi) - wanted, 1e-6, math.pi / 2)
        corner = int(np.searchsorted(angles, angle))
        angles = np.insert(angles, corner, angle)
    return angles, corner, float(beyond(angles[corner]))


def _build(a: float, c: float, wall: Wall, refine: float) -> tuple[mesh.Mesh, np.ndarray, np.ndarray, np.ndarray]:
    """The mesh, its nodes' flat coordinates and directions of advance, and the angle at each station."""
    ellipses = _Ellipses(a, c)
    minor = ellipses.front
    width, widest = wall.extent(1, c)
    height, highest = wall.extent(2, c)
    room = width - c
    angles, corner, margin = _box(ellipses, _angles(a / c, refine), min(0.9, 0.5 * room))
    phi = mesh.with_midpoints(angles)
    rim = np.concatenate([ellipses.at_side(phi[: 2 * corner], c + margin), ellipses.at_back(phi[2 * corner :])])
    gap = rim - minor

    core = 0.35 * min(minor, gap.min())
    behind = mesh.graded(core, minor, refine, 0.4 * minor)
    at_b, at_a = np.hypot(*ellipses.outward(np.array(minor), phi[[0, -1]]))
    ahead = max(mesh.layers(max(margin / at_b, (1 - a) / at_a) / core, refine), math.ceil(2 * refine))
    tail = mesh.graded(margin, room, refine, widest) - margin
    # Layers near the crack plane thin with the core where the front curves sharply; farther off they are flat.
    reach = min(2 * minor, 0.25 * height)
    near = mesh.layers(reach / (core * math.sqrt(min(at_a, at_b))), refine)
    far = mesh.graded(reach, height, refine, highest)

    grid = mesh.sweep(
        len(behind) - 1,
        ahead,
        near + len(far) - 1,
        len(angles) - 1,
        refine,
        tail=(len(tail) - 1, corner),
        hub=a == c,
    )
    angle = phi[grid.station]
    outside = core * (gap[grid.station, None] / core) ** np.linspace(0, 1, ahead + 1)
    m = np.where(
        grid.u < 0,
        minor - mesh.place(np.abs(grid.u), behind),
        minor + mesh.place(np.clip(grid.u, 0, ahead + 1), outside),
    )
    m[grid.u == -len(behind)] = 0
    x, y = ellipses.point(m, angle)
    y += np.interp(grid.u, ahead + 1 + np.arange(len(tail)), tail)
    first = core * np.hypot(*ellipses.outward(np.maximum(m, minor), angle))[:, None]
    levels = first * (reach / first) ** (np.arange(near) / near)
    z = mesh.place(grid.w, np.hstack([levels, np.broadcast_to(far, (len(m), len(far)))]))
    advance = np.column_stack([*ellipses.outward(np.array(minor), angle), np.zeros_like(z)])
    return grid, np.column_stack([x, y, z]), advance, phi


def surface_crack(
    a_c: float,
    a_t: float,
    radius_ratio: float = math.inf,
    side: str = "inner",
    orientation: str = "axial",
    refine: float = 1.0,
    *,
    profiles: Sequence[checks.Profile] = (),
    embedded: bool = False,
    solver: str = "auto",
) -> SurfaceResult:
    """Influence coefficients of a semi-elliptical crack of depth a and half length c in a wall of thickness t.

    `radius_ratio` is Ri/t, infinite for a plate. c is measured along the cracked surface, and x from it. `profiles`
    are further crack-face stresses, each a function of an array of x/a. `refine` scales the mesh density.

    `embedded` makes the cracked surface a plane of symmetry. The crack is then a whole ellipse at mid-thickness of a
    plate 2 t thick, with stresses that are symmetric about that plane.
    """
    a_c = checks.number("a_c", a_c, 1 / 64, 4)
    a = checks.number("a_t", a_t, 0.001, 0.97)
    radius_ratio = checks.number("radius_ratio", radius_ratio, 0.5, 2000, or_inf=True)
    side = choice("side", side, SIDES)
    orientation = choice("orientation", orientation, ORIENTATIONS)
    refine = checks.refinement(refine)
    solver = choose(solver)
    checks.profiles(profiles)
    if embedded and math.isfinite(radius_ratio):
        raise InputError(f"radius_ratio is {radius_ratio:g}; an embedded crack needs a plate, radius_ratio=inf.")
    wall = Wall(radius_ratio, side, orientation)
    c = a if math.isclose(a_c, 1, rel_tol=1e-5) else a / a_c
    if wall.hoop_axis == 1 and c > LONGEST * math.pi * wall.radius * (1 + 1e-9):
        raise InputError(
            f"a_c is {a_c:g}, so the crack would span {c / (math.pi * wall.radius):.0%} of the circumference; "
            f"the limit is {LONGEST:.0%}. Use long_crack for a crack all round the cylinder."
        )

    def stresses(x: np.ndarray, y: np.ndarray) -> list[np.ndarray]:
        x_a = np.clip(x / a, 0, 1)
        return [x_a**n for n in range(4)] + [wall.global_bending(x, y), *checks.evaluate(profiles, x_a)]

    grid, flat, advance, phi = _build(a, c, wall, refine)
    release = front.release(grid, wall, flat, advance, stresses, solver, embedded=embedded)
    q = shape_factor(a_c)
    irwin = np.hypot(np.sin(phi) / a, np.cos(phi) / c)  # how K squared varies round an ellipse in an infinite body

    def point(k: np.ndarray) -> SurfacePoint:
        g = (k / math.sqrt(math.pi * a / q)).tolist()
        return SurfacePoint(tuple(g[:4]), g[4], tuple(g[5:]))

    deepest = release.fit((math.pi / 2 - phi) / WINDOW_A, (0, 2), irwin / irwin[-1])
    surface = release.fit(phi / WINDOW_B, (0, 2) if embedded else (0, 1), irwin / irwin[0])
    return SurfaceResult(point(deepest), point(surface), q)
