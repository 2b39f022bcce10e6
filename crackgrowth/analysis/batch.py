"""Many lives of one scenario in a single kernel call, with no Python for each sample."""

import math
import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..kernels import entry
from ..kernels import layout as L
from ..model.checks import Checked, batch_of
from ..model.paths import owner_of, replaced
from ..model.spectrum import Spectrum
from ..model.transient import Transient
from ..model.units import Stated
from ..sif.stages import Packed
from .life import BUDGET, grow_one
from .plan import levels_of, pack_scenario
from .result import STOP_REASONS, is_failure, stop_reason
from .scenario import Scenario

ASPECT = "crack.a/c"  # not an input itself, but the natural thing to vary beside crack.a
OUTCOMES = (*STOP_REASONS, "invalid")
TRACK_ROWS = 64
_INVALID = -1.0


class Lives(NamedTuple):
    cycles: np.ndarray
    outcome: np.ndarray  # an index into OUTCOMES
    leaked: np.ndarray  # a stable through-wall crack formed
    broke: np.ndarray  # the crack failed or spanned the section without that
    outside: np.ndarray  # some of the life was outside a K solution's range
    track: np.ndarray  # [sample, row, (cycles, a, c)]
    reasons: list[str]

    @property
    def counts(self) -> dict[str, int]:
        return dict(zip(OUTCOMES, np.bincount(self.outcome, minlength=len(OUTCOMES)).tolist(), strict=True))


def check_variable(scenario: Scenario, path: str) -> None:
    if path == ASPECT and hasattr(scenario.crack, "a") and hasattr(scenario.crack, "c"):
        return
    owner, name = owner_of(scenario, path)
    value: Any = getattr(owner, name) if isinstance(owner, Checked) else None
    if not isinstance(owner, Checked) or name not in owner.dimensions or np.ndim(value):
        raise InputError(f"{path!r} is not a single continuous number, so it cannot follow a distribution.")


def chunk_size(scenario: Scenario) -> int:
    """Samples for one call: enough to hide Python's share, and few enough for memory and a lively progress bar."""
    if isinstance(scenario.loading, Transient):
        return 4
    cost = len(scenario.loading.levels) if isinstance(scenario.loading, Spectrum) else 1
    if scenario.growth_increment is not None or (scenario.retardation is not None and cost > 1):
        cost = 1000
    width = pack_scenario(scenario).p.shape[1]
    return max(min(8192 // cost, 4_000_000 // width), 8)


def _changes(scenario: Scenario, columns: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    changes = dict(columns)
    if ASPECT in changes:
        changes["crack.c"] = changes.get("crack.a", getattr(scenario.crack, "a", 0)) / changes.pop(ASPECT)
    return changes


def _summarise(packed: Packed, states: np.ndarray, rows: np.ndarray, reasons: list[str]) -> Lives:
    each = np.arange(len(states))
    logs = states[:, L.LOG :].reshape(len(states), -1, L.LOG_SIZE)
    index = (states[:, L.VISITED].astype(int) - 1).clip(0)
    last = logs[each, index]
    cause, invalid = last[:, L.LOG_CAUSE].astype(int), np.isin(states[:, L.CAUSE], (_INVALID, L.STALLED))
    entered = np.where(index > 0, logs[each, index - 1, L.LOG_CYCLES], 0)
    ends = is_failure(cause) | (cause == L.OUT_OF_RANGE)
    outcome, leaked = np.full(len(states), OUTCOMES.index("invalid"), np.int8), np.zeros(len(states), bool)
    # As in a single result, a failed ligament is the reason where the crack that it became failed at once.
    shown = last.copy()
    for back in (1, 2):
        earlier = logs[each, (index - back).clip(0)]
        same = (
            (index >= back)
            & ends
            & is_failure(earlier[:, L.LOG_CAUSE])
            & (earlier[:, L.LOG_CYCLES] == last[:, L.LOG_CYCLES])
        )
        shown[same] = earlier[same]
    for offset, stage in packed.stages.items():
        codes = np.array([OUTCOMES.index(stop_reason(code, stage.kind)) for code in range(L.FRACTURE + 4)])
        here = (shown[:, L.LOG_STAGE] == offset) & ~invalid
        outcome[here] = codes[shown[here, L.LOG_CAUSE].astype(int)]
        if stage.kind == "through":
            leaked = (last[:, L.LOG_STAGE] == offset) & ~invalid & (~ends | (last[:, L.LOG_CYCLES] > entered))
    cycles = np.where(invalid, math.nan, np.where(cause == L.ARREST, math.inf, last[:, L.LOG_CYCLES]))
    outside = logs[:, :, L.LOG_OUTSIDE].sum(axis=1) > 0
    return Lives(cycles, outcome, leaked, ends & ~leaked & ~invalid, outside, _track(packed, states, rows), reasons)


def _track(packed: Packed, states: np.ndarray, rows: np.ndarray) -> np.ndarray:
    if not rows.shape[1]:
        return np.empty((len(states), 0, 3))
    index = np.minimum(np.arange(rows.shape[1]), states[:, [L.ROWS]].astype(int) - 1).clip(0)  # the last row repeats
    rows = np.take_along_axis(rows, index[..., None], axis=1)
    y0, y1, y2 = np.moveaxis(rows[..., L.ROW_Y : L.ROW_Y + 3], -1, 0)
    a = np.where(y2 > 0, (y0 + y2) / 2, np.where(y0 > 0, y0, packed.p[:, [packed.first + L.WALL]]))
    return np.stack([rows[..., L.ROW_CYCLES], a, y1], axis=-1)


def _one_by_one(scenario: Scenario, changes: Mapping[str, np.ndarray], samples: int, tracked: bool) -> Lives:
    """A transient's cycles are recounted in Python as the crack grows, so its samples cannot share a kernel call."""
    parts = []
    for i in range(samples):
        try:
            packed, state, rows, _ = grow_one(replaced(scenario, {path: Stated(v[i]) for path, v in changes.items()}))
            rows, reasons = rows[np.linspace(0, len(rows) - 1, TRACK_ROWS).astype(int)], []
            state[L.ROWS] = TRACK_ROWS
        except InputError as error:
            packed, state = pack_scenario(scenario), np.zeros(L.STATE_SIZE)
            rows, reasons, state[L.CAUSE] = np.zeros((TRACK_ROWS, L.ROW_WIDTH)), [str(error)], _INVALID
        parts.append(_summarise(packed, state[None], rows[None, : TRACK_ROWS * tracked], reasons))
    return joined(parts)


def run_batch(
    scenario: Scenario,
    columns: Mapping[str, np.ndarray],
    tracked: bool = False,
    cancelled: threading.Event | None = None,
) -> Lives:
    """The lives for these values of the inputs. `tracked` keeps each crack's size along its life too."""
    samples, changes = len(next(iter(columns.values()))), _changes(scenario, columns)
    if isinstance(scenario.loading, Transient):
        return _one_by_one(scenario, changes, samples, tracked)
    levels = levels_of(scenario)
    with batch_of(samples) as batch:
        packed = pack_scenario(replaced(scenario, changes), levels, samples)
    if tracked:
        packed.p[:, L.MAX_STEP] = np.minimum(packed.p[:, L.MAX_STEP], 0.12)
    states, rows = np.zeros((samples, L.STATE_SIZE)), np.zeros((samples, TRACK_ROWS * tracked, L.ROW_WIDTH))
    states[batch.invalid, L.CAUSE] = _INVALID
    done, work = 0, packed.work()
    while done < samples and not (cancelled and cancelled.is_set()):
        done = entry.grow(packed.p, packed.tables, levels, states, rows, work, done, 4 * BUDGET)
    stalled = ["The growth rate was too erratic to integrate."] * bool(np.any(states[:, L.CAUSE] == L.STALLED))
    return _summarise(packed, states, rows, batch.reasons[:1] + stalled)


def joined(parts: list[Lives]) -> Lives:
    arrays: list[Any] = [np.concatenate(column) for column in list(zip(*parts, strict=True))[:-1]]
    return Lives(*arrays, [reason for part in parts for reason in part.reasons][:1])  # type: ignore[call-arg]
