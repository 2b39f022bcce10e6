"""Inspection planning."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.integrate import quad

import crackgrowth as cg

LIFE = 2 * (0.001**-0.5 - 0.01**-0.5) / (1e-5 * math.pi**1.5)  # of the unit_beta scenario
SCATTERED_C = {"material.law.C": stats.lognorm(0.5, scale=1e-11)}


def test_inspections_against_quadrature(unit_beta):
    study, pod = cg.monte_carlo(unit_beta, SCATTERED_C, 20_000), cg.Pod("3 mm", "6 mm", ceiling=0.95)

    def risk(interval):
        def missed(life):
            times = np.arange(interval, life, interval)
            return np.prod(1 - pod((0.001**-0.5 - times / life * (0.001**-0.5 - 10)) ** -2))

        density = stats.lognorm(0.5, scale=LIFE).pdf
        return quad(
            lambda life: missed(life) * density(life), 1, LIFE, points=np.arange(interval, LIFE, interval), limit=200
        )[0]

    plan = cg.plan_inspections(study, pod, LIFE, interval=LIFE / 5)
    assert (plan.risk_without.value, plan.risk_with.value) == approx((0.5, risk(LIFE / 5)), rel=0.01)
    plan = cg.plan_inspections(study, pod, LIFE, target=0.01)
    assert risk(plan.interval) == approx(0.01, rel=0.02) and plan.risk_with.value <= 0.01 and plan.plot().axes
    assert cg.plan_inspections(study, pod, LIFE / 100, target=0.01).interval == math.inf
    assert cg.plan_inspections(study, cg.Pod("100 mm", "120 mm"), LIFE, target=0.01).interval is None
    assert pod(np.array([0.003, 0.006])) == approx([0.475, 0.855])


@pytest.mark.filterwarnings("ignore::crackgrowth.RangeWarning")
def test_deterministic_answers(unit_beta):
    from_4_mm = LIFE * (0.004**-0.5 - 10) / (0.001**-0.5 - 10)
    assert cg.half_life_interval(unit_beta, "4 mm") == approx(from_4_mm / 2)
    assert cg.largest_initial_crack(unit_beta, from_4_mm).a == approx(0.004, rel=1e-5)
    with pytest.raises(cg.InputError, match="not even"):
        cg.largest_initial_crack(unit_beta, 1e15)
