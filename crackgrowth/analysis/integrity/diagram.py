"""Where a crack lies on the failure assessment diagram as it stands, and why a point inside may mislead."""

from typing import NamedTuple

import numpy as np

from ...criteria import curve_at
from ...engine.inputs import Case, Stage
from ...engine.outcomes import Probed
from ...model.checks import in_mm
from ..life.plan import Plan

SLIM = 1.1  # a reserve factor
PLATEAU_ADVICE = (
    "where a steel with a yield plateau, as most carbon steels have, bears much less than this curve allows. Unless "
    "yours yields smoothly, choose criterion='bs7910-plateau'"
)


class DiagramPoint(NamedTuple):
    """At the worst tip and load. `Kr_limit` is the curve's at this Lr, and 0 beyond the cut-off, `Lr_limit`."""

    Kr: float
    Lr: float
    Kr_limit: float
    Lr_limit: float


def diagram_point(case: Case, stage: Stage, probed: Probed) -> DiagramPoint:
    """Of the first crack that was probed."""
    worst = probed.assessed[0]
    Kr = float(worst["k_max"] / stage.toughness + worst["interaction"])
    Lr, Lr_limit = (float(stress / case.yield_strength) for stress in (probed.reference_stress[0], case.flow_stress))
    return DiagramPoint(Kr, Lr, 0.0 if Lr > Lr_limit else curve_at(case.curve, Lr) if case.curve else 1.0, Lr_limit)


def first_point(plan: Plan) -> DiagramPoint:
    return diagram_point(plan.case, plan.links[0].stage, plan.machine_at_start().probe(0, plan.case.start))


def plateau_matters(criterion: str | None, Lr: float) -> bool:
    return (criterion or "bs7910") == "bs7910" and Lr >= 1


def curve_notes(criterion: str | None, Lr: float = 0.0) -> list[str]:
    """Where the criterion may accept a flaw that it should not."""
    if criterion == "lefm":
        return [
            'criterion="lefm" leaves out the plasticity between fracture and collapse, and accepts flaws that the '
            'assessment diagrams reject. For a verdict, choose "bs7910".'
        ]
    return [f"Lr is above 1, {PLATEAU_ADVICE}."] * plateau_matters(criterion, Lr)


def shorter_notes(plan: Plan) -> list[str]:
    if np.isnan(shorter := plan.failures(np.zeros(1, bool)).shorter[0]):
        return []
    return [
        f"A shorter flaw of this depth, with c = {in_mm(shorter)}, is not acceptable: its ends govern. If "
        "the length was rounded up, assess the shortest that it may be too."
    ]
