"""Records, their layout in memory, and the arithmetic that kernels are written in."""

import json
import os
import pickle
import subprocess
import sys
from typing import Annotated

import numba
import numpy as np
import pytest
from pytest import approx

import crackgrowth as cg
from crackgrowth.jit import LANES, Memory, Plug, Record, Rows, exp, kernel, load, log, store, value_of


class Term(Record):
    factor: float
    power: int


class Polynomial(Record):
    lead: Term
    fixed: Annotated[Rows[Term], 2]
    more: Rows[Term]


@kernel
def polynomial(own: Polynomial, x: float) -> float:
    value = own.lead.factor * x**own.lead.power
    for i in range(len(own.fixed)):
        value += own.fixed[i].factor * x ** own.fixed[i].power
    for i in range(len(own.more)):
        value += own.more[i].factor * x ** own.more[i].power
    return value


@kernel
def through(plug: Plug, x: float) -> float:
    return value_of(plug, x)


def test_each_sample_gets_its_own_numbers_however_deep_they_lie():
    own = Polynomial(Term(2, 3), [Term(np.array([1.0, 5.0]), 1)], [Term(7, 0), Term(1, np.array([2, 4]))])
    memory = Memory()
    addresses = memory.address(polynomial.bind(own)).tolist()
    assert [through.at(address, 2.0) for address in addresses] == [16 + 2 + 7 + 4, 16 + 10 + 7 + 16]
    assert isinstance(memory.address(Term(2, 3)), int)


def test_what_would_crash_is_refused():
    with pytest.raises(TypeError, match="takes a Polynomial"):
        polynomial.bind(Term(1, 1))
    for wrong, error in (
        (Polynomial(Plug(), [], []), TypeError),
        (Polynomial(Term(1, 1), [Term(1, 1)] * 3, []), ValueError),
        (Polynomial(Term(1, 1), [], np.zeros(4)), TypeError),
    ):
        with pytest.raises(error):
            Memory().address(wrong)
    with pytest.raises(TypeError, match="Addresses"):
        pickle.dumps(Memory())


class Table(Record):
    x: Rows[float]
    logs: Rows[float]
    exps: Rows[float]


@kernel
def tabulate(table: Table, in_lanes: int) -> None:
    for i in range(0, len(table.x), LANES if in_lanes else 1):
        if in_lanes:
            store(table.logs, i, log(load(table.x, i)))
            store(table.exps, i, exp(load(table.logs, i)))
        else:
            table.logs[i] = log(table.x[i])
            table.exps[i] = exp(table.logs[i])


@pytest.mark.parametrize("in_lanes", [0, 1])
def test_log_and_exp_against_the_c_librarys(in_lanes):
    x = np.concatenate([[0.0], np.geomspace(1e-300, 1e300, 3999), np.linspace(0.5, 2, 4000)])
    table, memory = Table(x, np.empty_like(x), np.empty_like(x)), Memory()
    tabulate.at(memory.address(table), in_lanes)
    assert (table.logs[0], table.exps[0]) == (-np.inf, 0)
    np.testing.assert_allclose(table.logs[1:], np.log(x[1:]), rtol=2e-15)
    np.testing.assert_allclose(table.exps, np.exp(table.logs), rtol=2e-15)


def test_other_peoples_numba_code_is_left_alone():
    @numba.experimental.jitclass([("x", numba.float64)])
    class Box:
        def __init__(self):
            self.x = 2.0

    assert Box().x == 2 == numba.njit(lambda a: a[0] * len(a))(np.ones(2))


SMALL_JOBS = """
steel = cg.load_material("bs7910-steel-air", yield_strength=360, toughness=99, E=2e5, poisson=0.3, density=7850)
log = cg.Spectrum.from_history(cg.Pressure(15), 0.5 + 0.5 * np.sin(np.arange(7000) ** 2))
blocks = cg.Spectrum(cg.Pressure(15), [1.3, 1], 0, [1, 200])
buried = cg.EmbeddedCrack(0.002, 0.004, 0.0022)
scenario = cg.Scenario(cg.Cylinder(0.1, 0.01), buried, steel, cg.ConstantAmplitude(log.load))
surface = scenario.replace(crack=cg.SurfaceCrack(0.002, 0.004), stop=cg.Stop(cycles=500))
runs = [scenario, surface.replace(loading=blocks, retardation=cg.Willenborg()), surface.replace(loading=log)]
runs.append(surface.replace(loading=cg.Transient([0, 1e-4, 2e-4], [0, 15, 0]), stop=cg.Stop(cycles=5)))
found = [[r.cycles, r.c - s.crack.c] for s in runs for r in [s.run()]]
"""


def test_the_kernels_run_as_plain_python_with_every_index_checked():
    source = f"import json, numpy as np, crackgrowth as cg\n{SMALL_JOBS}print(json.dumps(found))"
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, env=environment)
    assert done.returncode == 0, done.stderr
    compiled = {"np": np, "cg": cg}
    exec(SMALL_JOBS, compiled)
    assert np.array(json.loads(done.stdout)) == approx(np.array(compiled["found"]), rel=1e-6)
