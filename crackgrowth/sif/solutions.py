"""The K solutions that the engine can grow a crack with: what each applies to, its range and its source."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..errors import InputError
from ..kernels import layout as L
from ..model.bodies import Body, CompactTension, Cylinder, Plate, Sphere, Vessel
from ..model.checks import choice, in_mm, require
from ..model.cracks import BetaCrack, Crack, EdgeCrack, EmbeddedCrack, LongCrack, SurfaceCrack, ThroughCrack
from . import splines

DEEPEST = 0.95  # of the wall or the width: where a crack counts as through
NEAREST = 0.9  # of the distance from an embedded crack's centre to a surface: where its ligament counts as gone
SLACK = 1 + 1e-6  # so that a crack on the very edge of a range is inside it
OWN_TABLES = "crackgrowth's own finite-element influence coefficients"


@dataclass
class Solution:
    """A solution set up for one body and one kind of crack. `fields` go into the kernel's stage block."""

    source: str
    valid: str
    fields: dict[int, Any]
    table: splines.Table | None = None
    data: list[float] = field(default_factory=list)
    name: str = ""


def _ratio(body: Body) -> Any:
    return body.inner_radius / body.thickness if isinstance(body, Vessel) else math.inf


def _from_table(table: splines.Table, body: Body, valid: str, fields: dict[int, Any]) -> Solution:
    ratio, (highest, lowest) = _ratio(body), table.grid.nodes[0][[0, -1]]
    covered = (ratio * SLACK >= lowest) & (ratio <= highest * SLACK)
    fields |= {L.TABLE_AT: table.grid.curvature(ratio), L.MIN_A: np.where(covered, 0.0, math.inf)}
    if isinstance(body, Vessel):
        valid += f", Ri/t ≥ {lowest:.3g}" if highest == math.inf else f", {lowest:.3g} ≤ Ri/t ≤ {highest:.4g}"
    return Solution(OWN_TABLES, valid, fields, table)


def _semi_ellipse(body: Body, crack: SurfaceCrack, kind: int, deepest: float) -> dict[int, Any]:
    fields = {L.KIND: kind, L.TIPS: 0b11, L.END_A: DEEPEST * body.thickness, L.MAX_A: deepest * body.thickness * SLACK}
    if isinstance(body, Plate):
        return fields | {L.LIMIT_LOAD: L.PLATE_SURFACE, L.MAX_C: body.width / 4, L.END_C: DEEPEST * body.width / 2}
    assert isinstance(body, Cylinder)
    if crack.orientation == "axial":
        return fields | {L.LIMIT_LOAD: L.AXIAL_SURFACE}
    radius = body.inner_radius if crack.side == "inner" else body.outer_radius
    return fields | {L.LIMIT_LOAD: L.ROUND_SURFACE, L.END_C: math.pi * radius}


def _surface_tables(body: Body, crack: SurfaceCrack) -> Solution:
    flat = isinstance(body, Plate)
    table = splines.surface_table(*(("axial", "inner") if flat else (crack.orientation, crack.side)))
    tallest = table.grid.nodes[1][-1]
    fields = _semi_ellipse(body, crack, L.SURFACE_TABLE, DEEPEST) | {L.MAX_ASPECT: tallest * SLACK}
    valid = f"a/c ≤ {tallest:g}, a/t ≤ {DEEPEST}" + (", 2c/W ≤ 0.5" if flat else "")
    if fields[L.LIMIT_LOAD] == L.ROUND_SURFACE:
        share = table.grid.settings["max_half_angle"]
        fields[L.MAX_C] = share * fields[L.END_C]
        valid += f", c/(πR) ≤ {share:g}"
    return _from_table(table, body, valid, fields)


def _newman_raju(body: Body, crack: SurfaceCrack) -> Solution:
    fields = _semi_ellipse(body, crack, L.NEWMAN_RAJU, 0.8) | {L.MAX_ASPECT: 2 * SLACK}
    source = "Newman and Raju, Eng. Fract. Mech. 15 (1981), and NASA TM-85793 (1984)"
    return Solution(source, "a/c ≤ 2, a/t ≤ 0.8, 2c/W ≤ 0.5", fields)


def _nabavi_shahani(body: Body, crack: SurfaceCrack) -> Solution:
    ratio = _ratio(body)
    if (crack.side, crack.orientation) != ("inner", "axial"):
        raise InputError("solution = 'nabavi-shahani' holds only for an inner axial crack. Leave solution out.")
    require(
        abs(ratio / 4 - 1) <= 0.05,
        lambda at: f"solution = 'nabavi-shahani' holds only for Ri/t = 4, not {at(ratio):.3g}. Leave solution out.",
    )
    fields = _semi_ellipse(body, crack, L.NABAVI, 0.8) | {L.MIN_ASPECT: 0.2 / SLACK, L.MAX_ASPECT: SLACK}
    fields[L.MIN_A] = np.where(abs(ratio / 4 - 1) <= 0.005, 0.0, math.inf)
    source = "Nabavi and Shahani, Int. J. Eng. Sci. Tech. 6(5), doi:10.4314/ijest.v6i5.6"
    return Solution(source, "0.2 ≤ a/c ≤ 1, a/t ≤ 0.8, Ri/t = 4", fields)


def _straight_front(table: splines.Table, body: Body, wall: Any, limit: int, valid: str) -> Solution:
    fields = {L.KIND: L.LONG_TABLE, L.TIPS: 0b1, L.WALL: wall, L.LIMIT_LOAD: limit}
    return _from_table(table, body, valid, fields | {L.END_A: DEEPEST * wall, L.MAX_A: DEEPEST * wall * SLACK})


def _long(body: Body, crack: LongCrack) -> Solution:
    if isinstance(body, Plate):
        if crack.count > 1:
            raise InputError(f"LongCrack.count = {crack.count} needs a Cylinder.")
        table, limit = splines.long_table("axial", "inner"), L.BEAM
    else:
        table = splines.long_table(crack.orientation, crack.side, crack.count)
        limit = L.AXIAL_LONG if crack.orientation == "axial" else L.ROUND_LONG
    return _straight_front(table, body, body.thickness, limit, f"a/t ≤ {DEEPEST}")


def _edge(body: Plate, crack: EdgeCrack) -> Solution:
    return _straight_front(splines.long_table("axial", "inner"), body, body.width, L.BEAM, f"a/W ≤ {DEEPEST}")


def _compact(body: CompactTension, crack: EdgeCrack) -> Solution:
    fields = {L.KIND: L.COMPACT, L.TIPS: 0b1, L.WALL: body.width, L.LIMIT_LOAD: L.BEAM}
    fields |= {L.MIN_A: 0.2 * body.width / SLACK, L.END_A: DEEPEST * body.width}
    return Solution("ASTM E647, compact specimen", "a/W ≥ 0.2", fields)


def _beta(body: Body, crack: BetaCrack) -> Solution:
    first, last = crack.sizes[[0, -1]]
    fields = {L.KIND: L.BETA, L.TIPS: 0b1, L.MIN_A: first / SLACK, L.MAX_A: last * SLACK, L.END_A: last}
    valid = f"{in_mm(first)} ≤ a ≤ {in_mm(last)}; beta is held beyond"
    return Solution("the user's beta table", valid, fields, data=[len(crack.sizes), *crack.sizes, *crack.betas])


def _centre_crack(body: Plate, crack: ThroughCrack) -> Solution:
    fields = {L.KIND: L.THROUGH_PLATE, L.TIPS: 0b1010, L.LIMIT_LOAD: L.PLATE_THROUGH}
    fields |= {L.MAX_C: 0.4 * body.width * SLACK, L.END_C: DEEPEST * body.width / 2}
    return Solution("Feddersen's secant formula", "2c/W ≤ 0.8", fields)


def _through_wall(body: Cylinder, crack: ThroughCrack) -> Solution:
    table, mean, axial = (
        splines.through_table(crack.orientation),
        body.inner_radius + body.thickness / 2,
        crack.orientation == "axial",
    )
    scale, (shortest, longest) = (
        np.sqrt(mean * body.thickness) if axial else math.pi * mean,
        table.grid.nodes[1][[0, -1]],
    )
    fields = {L.KIND: L.THROUGH_TABLE, L.TIPS: 0b1010, L.LIMIT_LOAD: L.AXIAL_THROUGH if axial else L.ROUND_THROUGH}
    fields |= {L.MIN_C: shortest * scale / SLACK, L.MAX_C: longest * scale * SLACK, L.END_C: longest * scale}
    return _from_table(table, body, f"{shortest:g} ≤ {'c/√(Rm t)' if axial else 'c/(π Rm)'} ≤ {longest:g}", fields)


def _embedded(body: Body, crack: EmbeddedCrack) -> Solution:
    angle, tilted = np.radians(crack.tilt), bool(np.any(crack.tilt))
    fields = {L.KIND: L.EMBEDDED, L.TIPS: 0b1111 if tilted else 0b0111, L.LIMIT_LOAD: L.BURIED, L.CENTRE: crack.depth}
    fields |= {L.TILT_COS: np.cos(angle), L.TILT_SIN: np.sin(angle), L.END_A: NEAREST}
    if isinstance(body, Plate):
        fields |= {L.MAX_C: body.width / 4, L.END_C: DEEPEST * body.width / 2}
        valid = "2c/W ≤ 0.5"
    else:  # the free-surface correction is a flat plate's
        assert isinstance(body, Vessel)
        fields |= {L.MAX_C: np.sqrt((body.inner_radius + body.thickness / 2) * body.thickness)}
        valid = "c ≤ √(Rm t)"
    return Solution("Irwin's exact ellipse, with Newman and Raju's free-surface factor (NASA TM-85793)", valid, fields)


# The first entry that fits a body and a crack is their default.
REGISTRY: list[tuple[str, Any, type, Callable[[Any, Any], Solution]]] = [
    ("tables", Plate | Cylinder, SurfaceCrack, _surface_tables),
    ("newman-raju", Plate, SurfaceCrack, _newman_raju),
    ("nabavi-shahani", Cylinder, SurfaceCrack, _nabavi_shahani),
    ("tables", Plate | Cylinder, LongCrack, _long),
    ("tables", Plate, EdgeCrack, _edge),
    ("astm-e647", CompactTension, EdgeCrack, _compact),
    ("beta-table", Plate | Cylinder | Sphere | CompactTension, BetaCrack, _beta),
    ("feddersen", Plate, ThroughCrack, _centre_crack),
    ("tables", Cylinder, ThroughCrack, _through_wall),
    ("irwin", Plate | Cylinder | Sphere, EmbeddedCrack, _embedded),
]


def solution_for(body: Body, crack: Crack, name: str | None = None) -> Solution:
    fitting = {n: build for n, bodies, kind, build in REGISTRY if isinstance(body, bodies) and isinstance(crack, kind)}
    pair = f"{type(crack).__name__} in a {type(body).__name__}"
    if not fitting:
        cracks = dict.fromkeys(kind.__name__ for _, bodies, kind, _ in REGISTRY if isinstance(body, bodies))
        raise InputError(f"There is no solution for crack = {pair}. That body takes: {', '.join(cracks)}.")
    name = next(iter(fitting)) if name is None else choice(f"For {pair}, solution", name, fitting)
    solution = fitting[name](body, crack)
    solution.name = name
    return solution
