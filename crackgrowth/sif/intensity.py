"""The stress intensity factor of a crack under a load."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..errors import RangeWarning
from ..kernels import entry
from ..model.bodies import Body
from ..model.checks import expect, warn
from ..model.cracks import Crack, EmbeddedCrack
from ..model.loads import Load
from .ellipse import FRONT_SOLUTIONS, front_notes, front_tips
from .stages import Stage, check_fit, make_stage, pack, sizes_of
from .vinay import vinay_tips

# Solutions that give K but do not grow a crack: each returns K at the four tips.
_K_ONLY: dict[str, Any] = {**dict.fromkeys(FRONT_SOLUTIONS, front_tips), "vinay-manjunath": vinay_tips}


@dataclass(frozen=True)
class StressIntensity:
    """K in MPa√m at the deepest point A and at the end of the length, B. A crack with one tip has A = B.

    Through-wall and embedded cracks also give K at the `inner` and the `outer` side. A is then the larger of the two.
    """

    A: Any
    B: Any
    solution: str
    inner: Any = None
    outer: Any = None
    warnings: list[str] = field(default_factory=list)


def governing_tips(k: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The tips that stand for A and B in each row of K at the four tips, which is NaN where there is no tip."""
    k = np.where(np.isnan(k), -np.inf, k)
    a, b = 2 * (k[:, 2] > k[:, 0]), 1 + 2 * (k[:, 3] > k[:, 1])
    return np.where(k[:, 0] == -np.inf, b, a), np.where(k[:, 1] == -np.inf, a, b)


def range_note(stage: Stage) -> str:
    solution = stage.solution
    return f"The K solution '{solution.name}' for the {stage.kind} crack is outside its range ({solution.valid})"


def stress_intensity(body: Body, crack: Crack, load: Load, solution: str | None = None) -> StressIntensity:
    """K for a crack under a load. Where the crack's a or c is an array, so is K."""
    check_fit(body, crack)
    expect("load", load, Load, "a load such as Pressure('20 MPa') or Tension('100 MPa')")
    sizes = np.stack(np.broadcast_arrays(*sizes_of(crack)), axis=-1)
    if (name := str(solution).lower()) in _K_ONLY:
        k = _K_ONLY[name](body, crack, load, name)
        notes = front_notes(body, crack) if isinstance(crack, EmbeddedCrack) else []
    else:
        stage = make_stage(body, crack, load, solution=solution)
        packed = pack([stage])
        out = packed.probe(packed.first, sizes.reshape(-1, 3))
        k, name, notes = out[:, :4], stage.solution.name, list(stage.cyclic.notes)
        if outside := int(out[:, entry.PROBE_OUTSIDE].sum()):
            notes.append(range_note(stage) + (f" at {outside} of {len(out)} sizes." if sizes.ndim > 1 else "."))
    for note in notes:
        warn(note, RangeWarning)

    def at(tips: Any) -> Any:
        values = k[np.arange(len(k)), tips]
        return values if sizes.ndim > 1 else float(values[0])

    sides = {"EmbeddedCrack": (2, 0), "ThroughCrack": (1, 3)}.get(type(crack).__name__)
    inner, outer = map(at, sides) if sides else (None, None)
    tip_a, tip_b = governing_tips(k)
    return StressIntensity(at(tip_a), at(tip_b), name, inner, outer, notes)
