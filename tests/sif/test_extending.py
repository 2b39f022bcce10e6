"""A new crack and solution, defined here alone, work in the analyses and lead on to other cracks."""

import math
from dataclasses import dataclass

import pytest
from pytest import approx
from scipy import stats

import crackgrowth as cg
from crackgrowth.engine.inputs import Primary, Size
from crackgrowth.engine.state import Front, Successor
from crackgrowth.jit import kernel
from crackgrowth.model.cracks import Crack
from crackgrowth.model.units import LENGTH
from crackgrowth.sif import solutions
from crackgrowth.sif.sections import Wall
from crackgrowth.sif.solution import PLACEHOLDER, Solution
from crackgrowth.sif.weights import set_uniform_only


@dataclass(frozen=True)
class PitCrack(Crack):
    a: float

    def __post_init__(self):
        self._take("a", LENGTH, many=True)


@kernel
def penny(wall: Wall, size: Size, front: Front) -> None:
    set_uniform_only(front.weights[0], 2 * math.sqrt(size.depth / math.pi))


@kernel
def gross_section(wall: Wall, size: Size, stress: Primary) -> float:
    return stress.membrane


@kernel
def lengthen(wall: Wall, size: Size, successor: Successor) -> None:
    successor.size.depth, successor.size.length, successor.size.back = size.depth, 2 * size.depth, size.depth


class Pit(Solution):
    """A penny-shaped crack that turns into an embedded one at a tenth of the wall."""

    name, bodies, cracks, source, range_words = "penny", cg.Plate, PitCrack, "Sneddon", "a/t ≤ 0.1"
    loads, event = (cg.Tension,), "lengthening"

    def set_up(self):
        wall = Wall(self.body.thickness)
        self.end_reach = 0.1 * wall.thickness
        self.front, self.limit_load, self.transition = penny.bind(wall), gross_section.bind(wall), lengthen.bind(wall)

    def successors(self):
        return [cg.EmbeddedCrack(PLACEHOLDER / 10, PLACEHOLDER / 10, 0.004)]


@pytest.fixture
def scenario(monkeypatch, steel):
    monkeypatch.setattr(solutions, "SOLUTIONS", [*solutions.SOLUTIONS, Pit])
    return cg.Scenario(cg.Plate(0.01), PitCrack(0.0002), steel, cg.ConstantAmplitude(cg.Tension(150)))


def test_the_engine_follows_a_chain_of_four_cracks(scenario):
    result, rest = scenario.run(), scenario.replace(crack=cg.EmbeddedCrack(0.001, 0.002, 0.004)).run()
    first = 2 * (0.0002**-0.5 - 0.001**-0.5) / (1e-11 * (300 / math.sqrt(math.pi)) ** 3)
    assert [event.name for event in result.events] == ["lengthening", "surfacing", "breakthrough"]
    assert (result.events[0].cycles, result.cycles) == approx((first, first + rest.cycles), rel=1e-7)
    assert list(result.history.crack.unique()) == ["pit", "embedded", "surface", "through"] and result.plot().axes


def test_it_works_in_the_other_analyses(scenario):
    assert cg.stress_intensity(scenario.body, scenario.crack, cg.Tension(1)).A == approx(
        2 * math.sqrt(0.0002 / math.pi)
    )
    assert cg.leak_before_break(scenario).verdict == "leak"
    study = cg.monte_carlo(scenario, {"crack.a": stats.uniform(1e-4, 5e-4)}, 5)
    assert study.lives == approx(list(cg.sweep(scenario, "crack.a", study.inputs["crack.a"]).cycles), rel=1e-3)
