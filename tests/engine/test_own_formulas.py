"""Mistakes in a user's own law or retardation model must not lengthen a life."""

import math
from dataclasses import dataclass
from typing import Any

import numba
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg
from crackgrowth.engine.contracts import Cycle, Overloaded, governs, growth_law, retardation_model, retarded
from crackgrowth.jit import Record
from crackgrowth.model.law import Law
from crackgrowth.retardation.base import Retardation


class Constants(Record):
    C: float
    m: int


def law_of(formula, C=1e-11, m=3):
    @dataclass(frozen=True)
    class Own(Law):
        units: str = "m-MPa"
        kernel = formula

        def constants(self):
            return Constants(C, m)

    return Own()


@growth_law
def faulty(law: Constants, cycle: Cycle):
    """Beyond K = 12 it is NaN, negative or an exception, as m is 1, 2 or 3."""
    if law.m == 3 and cycle.k_max > 12:
        raise ValueError("too high")
    reserve = 1 - cycle.k_max / 12
    return law.C * cycle.delta_k**3 / (math.sqrt(reserve) if law.m == 1 else reserve), 0


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("m", [1, 2, 3])
def test_a_rate_that_is_no_rate_is_an_error(unit_beta, m):
    scenario = unit_beta.replace({"material.law": law_of(faulty, m=m), "crack.a": 0.005})
    with pytest.raises(cg.InputError, match="negative or no number"):
        scenario.run()
    study = cg.monte_carlo(scenario.replace(stop=cg.Stop(a=0.006)), {"loading.load.stress": stats.uniform(20, 160)}, 2)
    assert list(np.isnan(study.lives)) == list(study.inputs["loading.load.stress"] > 12 / math.sqrt(0.006 * math.pi))


def test_formulas_that_differ_only_in_what_they_enclose_or_call_are_cached_apart(unit_beta):
    def scaled(factor, helper):
        @growth_law
        def formula(law: Constants, cycle: Cycle):
            return factor * law.C * helper(cycle.delta_k), 0

        return formula

    plain, doubled = numba.njit(lambda k: k**3), numba.njit(lambda k: 2 * k**3)
    kernels = scaled(1.0, plain), scaled(10.0, plain), scaled(1.0, doubled)
    assert len({kernel.digest for kernel in kernels}) == 3
    assert unit_beta.replace({"material.law": law_of(kernels[1])}).run().cycles == approx(unit_beta.run().cycles / 10)


@pytest.mark.parametrize(
    ("law", "message"),
    [(law_of(faulty, m=3.9), "int field"), (law_of(faulty, C=None), "None for C"), (law_of(abs), "@growth_law")],
)
def test_constants_are_never_changed_to_fit(unit_beta, law, message):
    with pytest.raises(TypeError, match=message):
        unit_beta.replace({"material.law": law}).run()


def test_a_formula_without_annotations_and_a_law_that_no_file_can_hold(tmp_path):
    with pytest.raises(TypeError, match="Annotate"):
        growth_law(lambda law, cycle: (0.0, 0))
    with pytest.raises(cg.InputError, match="cannot hold"):
        cg.save_material(cg.Material(law_of(faulty)), tmp_path / "own.toml")


class Held(Record):
    zone: float
    factor: float


@retardation_model
def held(model: Held, cycle: Overloaded):
    return governs(cycle, 0) if cycle.zone >= cycle.ahead else retarded(cycle.k_max, cycle.k_min, model.factor)


@dataclass(frozen=True)
class Holding(Retardation):
    kept: Any
    kernel = held

    def constants(self):
        return self.kept


def test_a_models_record_is_left_alone_and_its_factor_checked(unit_beta):
    spectrum = cg.Spectrum(cg.Tension(100), [1, 2], 0, [500, 1])
    scenario = unit_beta.replace(
        {"material.yield_strength": 360}, loading=spectrum, retardation=Holding(Held(0.3, 0.5))
    )
    assert scenario.run().cycles == scenario.run().cycles > 1.5 * scenario.run().unretarded_cycles
    with pytest.raises(cg.InputError, match="retardation model"):
        scenario.replace(retardation=Holding(Held(0.3, math.nan))).run()
