"""The numbers that govern a life, at the start and the end of each kind of crack that it has."""

import math

from ..analysis.integrity.diagram import diagram_point
from ..analysis.life.history import history_frame
from ..analysis.life.legs import Leg
from ..analysis.life.result import Result
from ..criteria import curve_at
from ..engine.inputs import Size
from ..engine.machine import Machine
from ..presentation.figures import count, figure
from ..presentation.view import Display, Table
from .clock import time_or_cycles
from .names import crack_name, sizes_of


def _failure_rows(result: Result, leg: Leg, machine: Machine, size: Size, display: Display) -> dict[str, str]:
    case, stage, material = result._plan.case, leg.link.stage, result.scenario.material
    machine.count_at(stage.number, size)
    probed, rows = machine.probe(stage.number, size), {}
    point, reference = probed.assessed[0], float(probed.reference_stress[0])
    Kr, Lr, _, cut_off = diagram_point(case, stage, probed)
    if point["k_secondary"]:
        rows["secondary part of K, at the worst tip"] = display.k_words(point["k_secondary"])
    if stage.law_kc < math.inf:
        rows["the law's Kc"] = display.k_words(stage.law_kc)
    if stage.toughness < math.inf:
        limit = 1.0 if not case.curve else curve_at(case.curve, min(Lr, cut_off))
        rows["toughness"] = display.k_words(stage.toughness)
        rows["Kr"] = f"{Kr:.3f}"
        rows["limit of Kr"] = f"{limit:.3f}"
    else:
        rows["Kr"] = "not checked"
    if stage.limit_load:
        rows["membrane stress Pm"] = display.stress_words(point["membrane"] + point["global_bending"])
        rows["bending stress Pb"] = display.stress_words(abs(point["bending"]))
        rows["reference stress"] = display.stress_words(reference)
    if material.yield_strength is None or not stage.limit_load:
        return rows | {"Lr": "not checked"}
    return rows | {"Lr": f"{Lr:.3f}", "limit of Lr": f"{cut_off:.3f}"}


def _column(result: Result, leg: Leg, machine: Machine, row: int, display: Display) -> dict[str, str]:
    loading, at = result.scenario.loading, history_frame([(leg.link, leg.trace)], result.scenario.material).iloc[row]
    rows = {"cycles": count(at.cycles)}
    rows |= {} if loading.duration is None else {"time": time_or_cycles(loading, at.cycles) if at.cycles else "0"}
    rows |= {name: display.size(at[size]) for size, name in sizes_of(leg.solution).items()}
    points = sorted({tip.point for tip in leg.solution.tips})
    for name, label in (("Kmax", "highest K"), ("dK", "ΔK, highest less lowest")):
        rows |= {label + f" at {p}" * (len(points) > 1): display.k_words(at[f"{name}_{p}"]) for p in points}
    size = Size(*(float(values[row]) for values in vars(leg.trace.size).values()))
    return rows | _failure_rows(result, leg, machine, size, display)


def governing_tables(result: Result, display: Display, about: str = "") -> list[Table]:
    """`about` is added to each caption."""
    legs, machine, tables = result._legs + result._beyond, result._plan.machine(), []
    for i, leg in enumerate(legs):
        if not len(leg.trace.cycles):
            continue
        start = f"Just after {legs[i - 1].solution.event}" if i else "At the start"
        end = "At the end" if leg is legs[-1] else f"At {leg.solution.event}"
        heads = {0: start} | ({-1: end} if leg.trace.cycles[-1] > leg.trace.cycles[0] else {})
        columns = [_column(result, leg, machine, row, display) for row in heads]
        labels = max(columns, key=len)
        rows = [(label, *(column.get(label, figure(0)) for column in columns)) for label in labels]
        name = crack_name(leg.solution)
        tables.append(Table(name[0].upper() + name[1:] + about, rows, ("", *heads.values())))
    return tables
