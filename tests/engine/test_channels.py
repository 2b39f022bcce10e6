"""Load channels that move independently, given to the engine directly."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import crackgrowth as cg
from crackgrowth.engine.independent import Event, independent_schedule
from crackgrowth.engine.inputs import Accuracy, Case, Limits, Size
from crackgrowth.engine.machine import Machine
from crackgrowth.sif.loaded import LoadedCrack
from crackgrowth.sif.solutions import solution_for

PLATE, CRACK, LAW = cg.Plate(0.01), cg.SurfaceCrack(0.001, 0.002), cg.Walker(1e-11, 3, 0.6)
LOADS = cg.Tension(100), cg.Bending(100)
# As the crack deepens, bending fades at A and not at B, so the tips' cycles differ, and A's change.
MULTIPLIERS = np.array([[0.2, 1.2, 0.3, 0.9, 0.5, 0.1], [0.0, 0.0, 1.2, 0.2, 1.0, 0.3]])


def machine_for(event, loads, residual=None):
    solution = solution_for(PLATE, CRACK)
    stage = LoadedCrack(solution, loads, residual).stage()
    case = Case(stage, solution.start, independent_schedule([event], 0, 1.0, [False]), LAW._plug())
    case.stop, case.accuracy = Limits(a=0.007), Accuracy(1e-7)
    return Machine(case, [stage])


@pytest.mark.parametrize("residual", [0, 50])
def test_each_tip_counts_its_own_cycles_again_as_the_crack_grows(residual):
    def slopes(a, y):
        crack, rates = cg.SurfaceCrack(a, y[0]), []
        ks = [cg.stress_intensity(PLATE, crack, load) for load in LOADS]
        for k in np.array([[k.A, k.B] for k in ks]).T:
            high, low, _ = cg.rainflow(k @ MULTIPLIERS + k[0] * residual / 100, repeating=True).T
            rates.append(LAW.rate(high - low, low / high).sum())
        return rates[1] / rates[0], 1 / rates[0]

    c, passes = solve_ivp(slopes, (0.001, 0.007), [0.002, 0], rtol=1e-6, atol=[1e-10, 1e-2]).y[:, -1]
    machine = machine_for(Event(MULTIPLIERS, np.zeros((0, 2)), 0.01), LOADS, cg.Tension(residual))
    (leg,), _ = machine.grow(np.zeros(1, bool), 0, lambda _: True).legs(0)
    assert (leg.cycles, leg.size.length) == approx((passes, c), rel=1e-3)


def test_a_sampled_channel_is_its_stress_profile():
    x = np.linspace(0, 0.01, 41)
    stress = 80 * np.cos(400 * x)
    event = Event(np.array([[1.0, 0.0], [0.0, 1.0]]), stress[None], 0.01)
    k = machine_for(event, LOADS[:1]).k_histories(0, Size(0.0043, 0.009))
    for row, load in zip(k, (LOADS[0], cg.StressProfile(x, stress)), strict=True):
        exact = cg.stress_intensity(PLATE, cg.SurfaceCrack(0.0043, 0.009), load)
        assert row == approx([exact.A, exact.B], rel=1e-9)
