"""Where a crack lies on the failure assessment diagram, as it stands."""

from typing import NamedTuple

from ...criteria import curve_at
from ..life.plan import Plan


class DiagramPoint(NamedTuple):
    """At the worst tip and load. `Kr_limit` is the curve's at this Lr, and 0 beyond the cut-off, `Lr_limit`."""

    Kr: float
    Lr: float
    Kr_limit: float
    Lr_limit: float


def first_point(plan: Plan) -> DiagramPoint:
    machine, case = plan.machine(), plan.case
    machine.count_at(0, case.start)
    probed = machine.probe(0, case.start)
    worst = probed.assessed[0]
    Kr = float(worst["k_max"] / plan.links[0].stage.toughness + worst["interaction"])
    Lr, Lr_limit = (float(stress / case.yield_strength) for stress in (probed.reference_stress[0], case.flow_stress))
    return DiagramPoint(Kr, Lr, 0.0 if Lr > Lr_limit else curve_at(case.curve, Lr) if case.curve else 1.0, Lr_limit)
