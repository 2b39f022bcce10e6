"""A crack in its body under its loads, as one stage of a run; and the packing of stages for the kernels."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from ..errors import InputError
from ..kernels import entry
from ..kernels import layout as L
from ..model.bodies import Body, CompactTension, Cylinder, Plate
from ..model.checks import expect, in_mm, require
from ..model.cracks import BetaCrack, Crack, EdgeCrack, EmbeddedCrack, LongCrack, SurfaceCrack, ThroughCrack
from ..model.loads import Force, Load, Tension
from .profiles import Profile, Section, profile_of
from .solutions import Solution, solution_for
from .splines import Table

_UNLIMITED = (L.WIDTH, L.TOUGHNESS, L.LAW_KC, L.END_A, L.END_C, L.MAX_ASPECT, L.MAX_A, L.MAX_C)
_HEADER = {
    **dict.fromkeys((L.YIELD, L.FLOW, L.STOP_A, L.STOP_C, L.STOP_N), math.inf),
    **dict.fromkeys((L.PASS_CYCLES, L.PRIMARY_MAX, *range(L.LOAD_MAX, L.LOAD_MAX + 4)), 1.0),
}


@dataclass(eq=False)
class Stage:
    body: Body
    crack: Crack  # its kind and position; the sizes come from the run
    section: Section
    solution: Solution
    cyclic: Profile
    residual: Profile
    fields: dict[int, Any]
    following: dict[int, "Stage"] = field(default_factory=dict)  # by L.NEXT and L.NEXT_INNER

    @property
    def kind(self) -> str:
        return type(self.crack).__name__.removesuffix("Crack").lower()

    @property
    def from_outer(self) -> bool:
        return starts_outside(self.crack)


def starts_outside(crack: Crack) -> bool:
    return getattr(crack, "side", "inner") == "outer"


def sizes_of(crack: Crack) -> tuple[Any, Any, Any]:
    """The kernels' y0, y1, y2."""
    a = getattr(crack, "a", 0.0)
    return a, getattr(crack, "c", 0.0), a if isinstance(crack, EmbeddedCrack) else 0.0


def wall_of(body: Body, crack: Crack) -> tuple[str, Any]:
    """The dimension that a runs across, by name and value."""
    if isinstance(crack, EdgeCrack) and isinstance(body, Plate | CompactTension):
        return "width", body.width
    return "thickness", body.thickness


def check_fit(body: Body, crack: Crack) -> None:
    """Refuse a crack that does not lie within its body."""
    expect("body", body, Body, "a Plate, Cylinder, Sphere or CompactTension")
    expect("crack", crack, Crack, "a crack such as SurfaceCrack(a='1 mm', c='2 mm')")
    kind, (a, c, _), (name, wall) = type(crack).__name__, sizes_of(crack), wall_of(body, crack)
    if isinstance(crack, SurfaceCrack | LongCrack | EdgeCrack):
        require(a < wall, lambda at: f"{kind}.a = {in_mm(at(a))} must be less than the {name}, {in_mm(at(wall))}.")
    if isinstance(crack, EmbeddedCrack):
        extent, depth = crack.extent, crack.depth
        require(
            (extent < depth) & (depth + extent < wall),
            lambda at: (
                f"EmbeddedCrack cuts a surface: it reaches {in_mm(at(extent))} either side of depth = "
                f"{in_mm(at(depth))} in a wall of {in_mm(at(wall))}. Move it, or give a SurfaceCrack."
            ),
        )
    if isinstance(body, Plate):
        room, what = body.width / 2, "half the width"
    elif isinstance(body, Cylinder) and getattr(crack, "orientation", "") == "circumferential":
        share = 0.5 if isinstance(crack, ThroughCrack) else float(starts_outside(crack))
        room, what = math.pi * (body.inner_radius + share * body.thickness), "half the circumference"
    else:
        return
    require(c < room, lambda at: f"{kind}.c = {in_mm(at(c))} must be less than {what}, {in_mm(at(room))}.")


def make_stage(
    body: Body,
    crack: Crack,
    load: Load | None,
    residual: Load | None = None,
    solution: str | None = None,
    origin: Crack | None = None,
) -> Stage:
    """`origin` is the crack that this one grew from, whose cracked surface the loads refer to."""
    chosen = solution_for(body, crack, solution)
    if isinstance(crack, BetaCrack) or isinstance(body, CompactTension):
        allowed = (Tension, Force) if isinstance(crack, BetaCrack) else (Force,)
        for term in (term for given in (load, residual) if given is not None for term in given.terms):
            if not isinstance(term, allowed):
                raise InputError(
                    f"The load {type(term).__name__} has no solution for {type(crack).__name__} in a "
                    f"{type(body).__name__}. Give {' or '.join(kind.__name__ for kind in allowed)}."
                )
    wall = wall_of(body, crack)[1]
    wetted = "both" if isinstance(crack, ThroughCrack) else getattr(crack, "side", None)
    section = Section(body, wall, getattr(crack, "orientation", "axial"), starts_outside(origin or crack), wetted)
    cyclic, static = profile_of(load, section), profile_of(residual, section)
    fields = {
        L.WALL: wall,
        L.WIDTH: getattr(body, "width", math.inf),
        L.RADIUS: getattr(body, "inner_radius", math.inf),
        L.WEIGHTED: not (cyclic.is_linear and static.is_linear),
        L.MEMBRANE: cyclic.membrane,
        L.BENDING: cyclic.bending,
    }
    return Stage(body, crack, section, chosen, cyclic, static, fields | chosen.fields)


@dataclass(eq=False)
class Packed:
    """What the kernels take: a row of `p` for each sample."""

    p: np.ndarray
    tables: np.ndarray
    stages: dict[int, Stage]  # by offset in a row
    work_size: int

    @property
    def first(self) -> int:
        return next(iter(self.stages))

    def work(self) -> np.ndarray:
        w = np.full(self.work_size, math.nan)
        w[: L.WORK_SIZE] = 0
        return w

    def probe(self, stage: int, sizes: np.ndarray, work: np.ndarray | None = None) -> np.ndarray:
        """K, utilisation and range for rows of (y0, y1, y2), in the columns entry.PROBE_*."""
        out = np.empty((len(sizes), entry.PROBE_WIDTH))
        entry.probe(
            self.p[0], stage, self.tables, self.work() if work is None else work, np.array(sizes, float, order="C"), out
        )
        return out

    def outside(self, stage: int, y: Sequence[float] | np.ndarray) -> bool:
        """Whether a crack of the sizes (y0, y1, y2) is beyond the range of the stage's solution."""
        return bool(self.probe(stage, np.array([y]))[0, entry.PROBE_OUTSIDE])


@lru_cache(maxsize=32)
def _joined(tables: tuple[Table, ...]) -> np.ndarray:
    return np.concatenate([np.zeros(1), *(table.packed for table in tables)])


def pack(stages: Sequence[Stage], header: Mapping[int, Any] = {}, law: Sequence[Any] = (), samples: int = 1) -> Packed:
    row: list[Any] = [0.0] * L.LAW_DATA + list(law)
    offsets = {stage: len(row) + i * L.STAGE_SIZE for i, stage in enumerate(stages)}
    row += [0.0] * (len(stages) * L.STAGE_SIZE)
    for slot, value in (_HEADER | dict(header) | {L.FIRST_STAGE: offsets[stages[0]]}).items():
        row[slot] = value
    tables: list[Table] = []
    work_size = L.WORK_SIZE
    for stage, offset in offsets.items():
        fields = dict.fromkeys(_UNLIMITED, math.inf) | stage.fields
        fields |= {slot: offsets[following] for slot, following in stage.following.items()}
        for slot, profile in ((L.CYCLIC, stage.cyclic), (L.RESIDUAL, stage.residual)):
            fields[slot] = len(row)
            row += profile.packed(stage.body, stage.from_outer)
        if table := stage.solution.table:
            fields |= {L.TABLE: 1 + sum(len(t.packed) for t in tables), L.TABLE_WORK: work_size}
            tables.append(table)
            work_size += 1 + table.reduced_size
        else:
            fields[L.TABLE] = len(row)
            row += stage.solution.data
        for slot, value in fields.items():
            row[offset + slot] = value
    varied = {i: value for i, value in enumerate(row) if isinstance(value, np.ndarray) and value.ndim}
    p = np.empty((samples, len(row)))
    p[:] = [0.0 if i in varied else value for i, value in enumerate(row)] if varied else row
    for i, values in varied.items():
        p[:, i] = values
    return Packed(p, _joined(tuple(tables)), {offset: stage for stage, offset in offsets.items()}, work_size)
