"""The mean rates under a long spectrum, from a tree of groups of like cycles, with a bound on the error.

A group is a box in the cycles' range and peak. The law is asked at the box's corners and at the cycles' centroid.
Where the rate is convex, the group's growth lies between that of the centroid (Jensen's inequality) and that of the
corners (Edmundson and Madansky's), and is interpolated between them by the variance of the range. Where a kink or a
threshold crosses the box, it lies between the slowest corner and the fastest. A group whose two bounds differ by more
than DOUBT of the whole growth is opened, into smaller groups and at last into its own cycles.
"""

import numpy as np

from ..jit import Plug, Record, Rows, clear, inlined, kernel, local, numbers, scratch
from .inputs import Level, Size
from .levels import add_cycles, add_level, to_mean
from .rates import cycle_growth, cycle_pieces
from .state import CYCLES, Run

DOUBT = 1e-5
_SAMPLES = 5  # the four corners, then the centroid
_FEW = 16  # cycles in a group that is not divided further
_OCTAVES, _FINE_BITS = 16, 12  # each octave of range is halved up to 12 times; so is the span of the peaks


class Group(Record):
    count: float
    least_range: float
    most_range: float
    least_peak: float
    most_peak: float
    mean_range: float
    mean_peak: float
    share_range: float  # the means of x, y and x y, where x and y run from 0 to 1 across the box
    share_peak: float
    share_both: float
    spread: float  # the variance of x, over that of the corners
    first: int  # its first part: a group, or a level
    parts: int
    is_leaf: bool


class Tree(Record):
    groups: Rows[Group]
    roots: int  # they come first
    levels: Rows[Level]
    queue: Rows[int]
    leaves: Rows[int]


def _moments(ranges: np.ndarray, peaks: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """For each level, what adds up over a group: the count times 1, r, p, r p and r^2."""
    weighted = counts * ranges
    return np.array([counts, weighted, counts * peaks, weighted * peaks, weighted * ranges])


def _describe(sums: np.ndarray, least: np.ndarray, most: np.ndarray) -> np.ndarray:
    """Groups from their moments, and from their least and most range and peak."""
    groups, (r, p, rp, rr) = np.zeros(sums.shape[1], Group.dtype), sums[1:] / sums[0]
    widths = np.where(most > least, most - least, 1.0)
    means = np.clip([r, p], least, most)
    x, y = (means - least) / widths
    groups["count"], (groups["mean_range"], groups["mean_peak"]) = sums[0], means
    (groups["least_range"], groups["least_peak"]), (groups["most_range"], groups["most_peak"]) = least, most
    both = np.clip(x * y + (rp - r * p) / widths.prod(axis=0), np.maximum(x + y - 1, 0), np.minimum(x, y))
    groups["share_range"], groups["share_peak"], groups["share_both"] = x, y, both
    groups["spread"] = np.clip((rr - r * r) / widths[0] ** 2 / np.maximum(x - x * x, 1e-12), 0, 1)
    return groups


def _codes(ranges: np.ndarray, peaks: np.ndarray) -> np.ndarray:
    """Morton's interleaved bits, by which the cycles of every group are neighbours."""
    cells, octaves = 2**_FINE_BITS, np.log2(ranges.max() / np.maximum(ranges, ranges.max() * 1e-9))
    x = np.minimum(octaves * cells, _OCTAVES * cells - 1).astype(np.int64)
    y = np.minimum((peaks - peaks.min()) / (np.ptp(peaks) or 1.0) * cells, cells - 1).astype(np.int64)
    spaced = sum((np.arange(cells) >> bit & 1) << 2 * bit for bit in range(_FINE_BITS))
    return (x >> _FINE_BITS << 2 * _FINE_BITS) | np.take(spaced, x % cells) << 1 | np.take(spaced, y)


def _leaf_starts(codes: np.ndarray) -> np.ndarray:
    """Where the groups begin that hold few enough levels, or are as fine as can be."""
    begins, apart = np.ones(len(codes), bool), codes[1:] ^ codes[:-1]
    begins[1:] = apart >> 2 * _FINE_BITS > 0
    for halvings in range(1, _FINE_BITS + 1):
        sizes = np.diff(np.flatnonzero(begins), append=len(codes))
        if sizes.max() <= _FEW:
            break
        begins[1:] |= np.repeat(sizes > _FEW, sizes)[1:] & (apart >> 2 * (_FINE_BITS - halvings) > 0)
    return np.flatnonzero(begins)


def condensed(rows: np.ndarray) -> Plug:
    """The plug that gives the mean rates under rows of (maximum, minimum, count)."""
    codes = _codes(rows[:, 0] - rows[:, 1], rows[:, 0])
    order = np.argsort(codes)
    rows, codes = rows.take(order, axis=0), codes[order]
    place, firsts = np.array([rows[:, 0] - rows[:, 1], rows[:, 0]]), _leaf_starts(codes)
    sums = np.add.reduceat(_moments(*place, rows[:, 2]), firsts, axis=1)  # type: ignore[call-arg]
    least, most = np.minimum.reduceat(place, firsts, axis=1), np.maximum.reduceat(place, firsts, axis=1)
    codes, sizes = codes[firsts], np.diff(firsts, append=len(rows))
    tiers, members = (
        list[np.ndarray](),
        np.arange(len(firsts)),
    )  # members: the leaves in groups that are still to be divided
    while len(members):
        starts = np.flatnonzero(np.diff(codes[members] >> 2 * (_FINE_BITS - len(tiers)), prepend=-1))
        joins = (np.add, sums), (np.minimum, least), (np.maximum, most)
        groups = _describe(*(join.reduceat(values[:, members], starts, axis=1) for join, values in joins))
        leaves = np.diff(starts, append=len(members))
        groups["is_leaf"], groups["first"], groups["parts"] = (
            leaves == 1,
            firsts[members[starts]],
            sizes[members[starts]],
        )
        members = members[np.repeat(leaves > 1, leaves)]
        tiers.append(groups)
    made = 0
    for parents, children in zip(tiers, tiers[1:], strict=False):
        made, divided = made + len(parents), parents["is_leaf"] == 0
        first = np.searchsorted(children["first"], parents["first"][divided])
        parents["first"][divided], parents["parts"][divided] = made + first, np.diff(first, append=len(children))
    groups = np.concatenate([tier.view(float) for tier in tiers]).view(Group.dtype)
    room = scratch(len(groups))
    return condensed_rates.bind(Tree(groups, len(tiers[0]), rows.view(Level.dtype).ravel(), room, room))


@inlined
def _sample(run: Run, first: int, group: Group) -> None:
    high, low = run.cycles.high, run.cycles.low
    for corner in range(4):
        high[first + corner] = group.most_peak if corner & 2 else group.least_peak
        low[first + corner] = high[first + corner] - (group.most_range if corner & 1 else group.least_range)
    high[first + 4], low[first + 4] = group.mean_peak, group.mean_peak - group.mean_range


@inlined
def _partly_closed(run: Run, first: int) -> bool:
    """A law's threshold can fall away as Kmax nears 0, so the corners say nothing of the cycles that barely open."""
    for tip in range(run.stage.tip_count):
        at, k_max = tip * run.cycles.length + first, run.window.k_max
        if (k_max[at] > 0.0) != (k_max[at + 2] > 0.0) or (k_max[at + 1] > 0.0) != (k_max[at + 3] > 0.0):
            return True
    return False


@kernel
def _settles(run: Run, first: int, group: Group, known: Size, least: Size) -> int:
    """Add a sampled group's growth to the rates, unless it is in doubt. Either way, add its lowest to `least`."""
    growth, piece = run.cycles.growth, run.cycles.piece
    smooth = True
    for corner in range(4):
        smooth &= piece[first + corner] == piece[first + 4]
    x, y, both = group.share_range, group.share_peak, group.share_both
    estimate, settled = local(known), not _partly_closed(run, first)
    for size in range(3):
        i = size * CYCLES + first
        centroid = growth[i + 4]
        corners = (1.0 - x - y + both) * growth[i] + (x - both) * growth[i + 1]
        corners += (y - both) * growth[i + 2] + both * growth[i + 3]
        slowest = fastest = centroid
        for corner in range(4):
            slowest, fastest = min(slowest, growth[i + corner]), max(fastest, growth[i + corner])
        doubt = abs(corners - centroid) if smooth else fastest - slowest
        settled &= group.count * doubt <= DOUBT * numbers(known)[size]
        numbers(estimate)[size] = group.count * (centroid + group.spread * (corners - centroid))
        numbers(least)[size] += group.count * slowest
    if settled:
        for size in range(3):
            numbers(run.rate)[size] += numbers(estimate)[size]
    return settled


@kernel
def condensed_rates(tree: Tree, run: Run) -> None:
    queue, queued, done, leaves = tree.queue, tree.roots, 0, 0
    for i in range(queued):
        queue[i] = i
    clear(run.rate)
    least = local(run.rate)  # the whole growth is no less than this
    while done < queued:  # tier by tier
        known, tier_end = local(least), queued
        for size in range(3):
            numbers(least)[size] = numbers(run.rate)[size]
        while done < tier_end:
            batch = min(tier_end - done, CYCLES // _SAMPLES)
            for j in range(batch):
                _sample(run, _SAMPLES * j, tree.groups[queue[done + j]])
            run.cycles.length = _SAMPLES * batch
            cycle_growth(run, 0)
            cycle_pieces(run)
            for j in range(batch):
                group = tree.groups[queue[done + j]]
                if _settles(run, _SAMPLES * j, group, known, least):
                    continue
                if group.is_leaf:
                    tree.leaves[leaves] = queue[done + j]
                    leaves += 1
                else:
                    for part in range(group.first, group.first + group.parts):
                        queue[queued] = part
                        queued += 1
            done += batch
        for size in range(3):  # the leaves of earlier tiers are in `known` alone
            numbers(least)[size] = max(numbers(least)[size], numbers(known)[size])
    run.cycles.length = 0
    for i in range(leaves):
        group = tree.groups[tree.leaves[i]]
        for part in range(group.first, group.first + group.parts):
            add_level(run, tree.levels[part])
    add_cycles(run)
    to_mean(run)
