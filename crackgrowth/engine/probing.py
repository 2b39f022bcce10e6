"""The kernels that answer questions about a crack that does not grow."""

from ..jit import Address, Record, Rows, Unset, assign, call, clear, fetch, kernel
from .independent import Tally, history_at, start_count
from .inputs import Size
from .intensity import evaluate
from .margins import near_failure, outside_range
from .rates import ask_law, growth_of, set_cycle
from .state import PerTip, Run


class Probe(Record):
    size: Size
    load_factor: float
    steady_factor: float
    k_unit: PerTip
    k_steady: PerTip
    k_max: PerTip
    used: float  # how near failure is; 1 is failure
    reference_stress: float
    section_stress: float
    reach: float
    outside: bool


class TipCycle(Record):
    size: float
    k_max: float
    k_min: float
    growth: float


class Question(Record):
    case: Address
    stage: Address
    probes: Rows[Probe] = Unset
    cycles: Rows[TipCycle] = Unset
    histories: Rows[float] = Unset


@kernel
def _take_up(run: Run, question: Question) -> None:
    fetch(run.case, question.case)
    fetch(run.stage, question.stage)


@kernel
def count_at(run: Run, question: Question) -> None:
    """Count the cycles of independent channels for the size of the first probe."""
    _take_up(run, question)
    assign(run.state.now.size, question.probes[0].size)
    call(run.case.schedule.recount, run)


@kernel
def k_histories(run: Run, question: Question, tally: Tally) -> None:
    """K of independent channels at each instant, tip after tip, for the size of the first probe."""
    _take_up(run, question)
    start_count(tally, run, question.probes[0].size)
    instants = tally.current[0].instants
    for i in range(run.stage.tip_count):
        history_at(tally, run, i)
        for j in range(instants):
            question.histories[i * instants + j] = tally.counter.values[j]


@kernel
def probe(run: Run, question: Question) -> None:
    _take_up(run, question)
    for n in range(len(question.probes)):
        out = question.probes[n]
        run.load_factor, run.steady_factor, run.nearest.share = out.load_factor, out.steady_factor, 0.0
        evaluate(run, out.size)
        for i in range(run.stage.tip_count):
            out.k_unit[i], out.k_steady[i], out.k_max[i] = run.tips[i].k_unit, run.tips[i].k_steady, run.tips[i].k_max
        out.used = near_failure(run, out.size, run.case.schedule.peak, run.case.schedule.trough)
        out.reference_stress, out.reach, out.outside = (
            run.reference_stress,
            run.front.reach,
            outside_range(run, out.size) != 0,
        )
        out.section_stress = run.section_stress
    run.load_factor = run.steady_factor = 1.0


@kernel
def succeed(run: Run, question: Question) -> int:
    """Turn the first probe's size into that of the crack which it becomes, and return the transition's choice."""
    _take_up(run, question)
    clear(run.successor)
    call(run.stage.transition, question.probes[0].size, run.successor)
    assign(question.probes[0].size, run.successor.size)
    return run.successor.choice


@kernel
def tip_growth(run: Run, question: Question, tip: int) -> None:
    """The growth in single cycles of given K, as the engine would have it at this tip."""
    _take_up(run, question)
    for n in range(len(question.cycles)):
        cycle = question.cycles[n]
        set_cycle(run.window, 0, run.stage.tips[tip], cycle.size, cycle.k_max, cycle.k_min)
        ask_law(run, 1)
        cycle.growth = growth_of(run.window, 0, run.case.rate_factor)
