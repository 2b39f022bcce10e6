"""Mesh topology for the 3-D models: a cross-section round the crack tip, swept along the front.

The section lies in logical coordinates (u, w): u runs across the front, negative on the crack face, and w away from
the crack plane. The core, |u| <= 1 and w <= 1, is a web of rings round the tip. Outside it every element is one unit
wide, and each model says where those lines lie in space.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from crackgrowth.fe.elements import local_nodes

GROWTH = 3.0  # of the distance from the front, from one element to the next, at refine = 1
RINGS = 3


@dataclass(frozen=True)
class Mesh:
    """Nodes in logical coordinates, and the elements that join them."""

    u: np.ndarray
    w: np.ndarray
    station: np.ndarray  # position along the front: even between elements, odd at their middles
    cells: np.ndarray  # (element, 20)
    faces: np.ndarray  # (element, 8), on the crack face
    front: np.ndarray  # the node at each station


def growth(refine: float) -> float:
    """The ratio between the distances of successive mesh lines from the front."""
    return GROWTH ** (1 / refine)


def layers(ratio: float, refine: float) -> int:
    """How many elements it takes to multiply the distance from the front by `ratio`."""
    return max(1, math.ceil(math.log(ratio) / math.log(growth(refine))))


def graded(start: float, end: float, refine: float, largest: float = math.inf) -> np.ndarray:
    """Lines from `start` to `end` in geometric progression, with no gap above `largest` / `refine`."""
    largest /= refine
    rate = math.log(growth(refine))
    knee = min(max(largest / rate, start), end)  # beyond here the spacing is even
    near = math.log(knee / start) / rate
    total = near + (end - knee) / largest
    steps = np.linspace(0, total, max(1, math.ceil(total)) + 1)
    lines = start * np.exp(rate * np.minimum(steps, near))
    if knee < end:
        lines += np.maximum(steps - near, 0) * largest
    lines[-1] = end
    return lines


def with_midpoints(lines: np.ndarray) -> np.ndarray:
    """`lines`, with the midpoint of each gap put between them."""
    return np.interp(np.arange(2 * len(lines) - 1) / 2, np.arange(len(lines)), lines)


def place(logical: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """Distances at non-negative logical coordinates. `lines` (line) or (node, line) holds those at 1, 2, ..."""
    table = np.broadcast_to(lines, (len(logical), lines.shape[-1]))
    upper = np.clip(np.ceil(logical).astype(int), 1, table.shape[1])
    rows = np.arange(len(logical))
    high, low = table[rows, upper - 1], np.where(upper > 1, table[rows, upper - 2], 0.0)
    return low + (high - low) * (logical - upper + 1)


def _section(behind: int, ahead: int, above: int, refine: float) -> np.ndarray:
    """(u, w) at the 3 x 3 points of each quadrilateral: shape (quadrilateral, 3, 3, 2)."""
    core = np.linspace(0, 1, math.ceil(refine) + 1)
    us, ws = (np.concatenate([core, 2 + np.arange(n)]) for n in (ahead, above))
    us = np.concatenate([-np.concatenate([core, 2 + np.arange(behind)])[:0:-1], us])
    quads = [
        np.stack(np.meshgrid(np.linspace(u0, u1, 3), np.linspace(w0, w1, 3), indexing="ij"), axis=2)
        for u0, u1 in pairwise(us)
        for w0, w1 in pairwise(ws)
        if max(-u0, u1, w1) > 1
    ]
    rim = [(1, w) for w in core[:-1]] + [(u, 1) for u in core[:0:-1]]
    rim += [(-u, 1) for u in core[:-1]] + [(-1, w) for w in core[::-1]]
    radii = growth(refine) ** np.arange(1.0 - round(RINGS * refine), 1)
    # The innermost ring has its middle nodes at the quarter points, which gives the square-root singularity.
    spans = [np.array([0, 0.25, 1]) * radii[0]] + [np.linspace(r0, r1, 3) for r0, r1 in pairwise(radii)]
    quads += [span[:, None, None] * np.linspace(p0, p1, 3) for span in spans for p0, p1 in pairwise(rim)]
    return np.array(quads)


def sweep(
    behind: int, ahead: int, above: int, along: int, refine: float, *, tail: tuple[int, int] = (0, 0), hub: bool = False
) -> Mesh:
    """Sweep a section, with the given numbers of elements outside its core, through `along` elements.

    `tail` = (n, k) adds n more elements ahead of the front, along its first k elements only. `hub` joins the nodes
    farthest behind the front, as at the centre of a circle.
    """
    quads = _section(behind, ahead + tail[0], above, refine)
    section, ids = np.unique(np.round(quads.reshape(-1, 2), 12) + 0.0, axis=0, return_inverse=True)
    ids = ids.reshape(-1, 3, 3)
    stations = 2 * along + 1
    first = 2 * np.arange(along)[:, None]

    i, j, k = (local_nodes(3) + 1).T
    cells = ids[:, None, i, j] * stations + first + k
    in_tail = quads[:, 1, 1, 0] > ahead + 1
    cells = cells[~in_tail[:, None] | (np.arange(along) < tail[1])]

    edges = np.concatenate([ids[:, :, 0], ids[:, ::-1, 2]])
    edges = edges[np.all(section[edges, 1] == 0, axis=1) & (section[edges[:, 1], 0] < 0)]
    i, k = (local_nodes(2) + 1).T
    faces = (edges[:, None, i] * stations + first + k).reshape(-1, 8)

    if hub:
        for keys in (cells, faces):
            central = section[keys // stations, 0] == -1 - behind
            keys[central] -= keys[central] % stations
    used = np.unique(cells)
    u, w = section[used // stations].T
    front = np.flatnonzero((u == 0) & (w == 0))
    return Mesh(u, w, used % stations, np.searchsorted(used, cells), np.searchsorted(used, faces), front)
