"""How a law and a retardation model are written: as a formula for one cycle, which a loop here runs over a window.

The loop is compiled with the formula in it, so a formula of plain arithmetic and `jit.maths` is vectorised.
"""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from ..jit import LANES, Kernel, Plug, Record, inlined, local, numbers, specialised
from .state import Run, Window

UNSTABLE = 1.0  # m/cycle, where a law's own rate is infinite. The run ends there by fracture.
HELD = -1.0  # as an Interaction's zone
formula: Any = None  # each loop's own is put in when it is compiled


class Cycle(NamedTuple):
    """A cycle that opens the crack."""

    delta_k: float  # the full range
    R: float
    k_max: float
    size: float  # of the crack, at this tip
    Kc: float  # the law's `instability` for this crack


def _rates(law: Any, window: Window) -> None:
    constants, toughness, count, unsound = local(law), window.Kc, window.count, window.unsound
    window.unsound = 1  # an exception leaves it so
    for i in range(-(-count // LANES) * LANES):  # whole vectors, which are quicker than a remainder
        delta_k = window.delta_k[i]
        rate, piece = formula(constants, Cycle(delta_k, window.R[i], window.k_max[i], window.size[i], toughness))
        window.rate[i], window.piece[i] = rate if delta_k > 0.0 else 0.0, piece | 0  # which takes no float
        unsound |= (i < count) & (delta_k > 0.0) & (delta_k < inf) & (not rate >= 0.0)
    window.unsound = unsound


def growth_law(function: Callable[[Any, Cycle], tuple[float, int]]) -> Kernel:
    """A law's kernel from a function of its constants and a Cycle.

    The function gives da/dN, and a number for the piece of the law that it used, so that the integrator sees kinks.
    It is also run for cycles of no range, whose rate is then ignored.
    """
    return specialised(_rates, function)


class Overloaded(NamedTuple):
    """A cycle that opens the crack, behind the overload that its tip remembers."""

    k_max: float
    k_min: float
    zone: float  # its own plastic zone
    ahead: float  # how much of the overload's zone is still ahead of the tip
    overload_zone: float
    overload_level: float


class Effect(NamedTuple):
    k_max: float
    k_min: float
    factor: float  # on the rate
    governs: bool
    level: float


@inlined
def governs(cycle: Overloaded, level: float) -> Effect:
    """The cycle is not held back. It becomes the overload, and is remembered by `level`."""
    return Effect(cycle.k_max, cycle.k_min, 1.0, True, 1.0 * level)


@inlined
def retarded(k_max: float, k_min: float, factor: float) -> Effect:
    return Effect(1.0 * k_max, 1.0 * k_min, 1.0 * factor, False, 0.0)


def _effects(model: Any, run: Run, tip: int) -> None:
    """The tip is taken to advance at its recent pace. `in_order` keeps the cycles for which that was near enough."""
    constants, window, interaction, in_order = local(model), run.window, run.interaction, run.state.in_order
    overload, drives, first = local(in_order.overloads[tip]), run.stage.tips[tip].drives, tip * run.cycles.length
    start, pace = numbers(run.state.now.size)[drives] + numbers(in_order.grown)[drives], numbers(in_order.pace)[drives]
    unsound, window.unsound = window.unsound, 1
    for j in range(run.cycles.length):
        i, position = first + j, start + pace * run.cycles.elapsed[j]
        k_max = window.k_max[i]
        interaction.factor[i], interaction.zone[i] = 1.0, 0.0
        if k_max > 0.0:
            zone, ahead = constants.zone * k_max * k_max, overload.zone_end - position
            effect = formula(constants, Overloaded(k_max, window.k_min[i], zone, ahead, overload.zone, overload.level))
            if effect.governs:
                overload.level, overload.zone, overload.zone_end = effect.level, zone, position + zone
                interaction.zone[i], interaction.level[i] = zone, effect.level
            else:
                window.k_max[i], window.k_min[i] = effect.k_max, effect.k_min
                interaction.factor[i], interaction.zone[i] = effect.factor, HELD
                unsound |= not (effect.factor >= 0.0 and effect.k_max == effect.k_max and effect.k_min == effect.k_min)
    window.unsound = unsound


def retardation_model(function: Callable[[Any, Overloaded], Effect]) -> Kernel:
    """A model's kernel from a function of its constants and a cycle, which returns `governs` or `retarded`.

    The constants have the field `zone`: the plastic zone over Kmax squared.
    """
    return specialised(_effects, function)


def plug_of(owner: Any, constants: Record) -> Plug:
    """A law's or a model's kernel with its constants."""
    name = type(owner).__name__
    if not isinstance(owner.kernel, Kernel):
        raise TypeError(f"{name}.kernel must be a function under @growth_law or @retardation_model.")
    for field in constants.layout.values():
        if field.length is None and getattr(constants, field.name) is None:
            raise TypeError(f"{name}.constants() gives None for {field.name}, which the kernel would read as 0.")
    return owner.kernel.bind(constants)
