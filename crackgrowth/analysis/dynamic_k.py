"""K during a pressure transient: a static weight function on the dynamic stress."""

from collections.abc import Callable

import numpy as np

from ..kernels import entry
from ..kernels import layout as L
from ..model.bodies import Cylinder
from ..model.loads import Pressure
from ..model.material import Material
from ..model.spectrum import rainflow
from ..model.transient import Transient
from ..sif.profiles import Profile, Terms, profile_of
from ..sif.stages import Packed
from .waves import Waves

_NODES = 801
_MAX_HISTORY = 60_000_000  # instants times modes
RECOUNT_GROWTH = 0.05  # in the sum of the sizes' logarithms


class DynamicK:
    """K is the sum over the two pressures and the modes of their histories times the K of their stress shapes."""

    def __init__(self, body: Cylinder, material: Material, transient: Transient) -> None:
        self.waves = waves = Waves(body, material, transient)
        self.times, self.notes = waves.grid()
        modes = min(waves.kept, _MAX_HISTORY // len(self.times))
        blocks = np.array_split(self.times, len(self.times) // 10_000 + 1)
        self._histories = np.concatenate([np.hstack([transient.at(t), waves.amplitudes(t, modes)]) for t in blocks])
        x = np.linspace(0, body.thickness, _NODES)
        self._shapes = waves.mode_stress(body.inner_radius + x)[:modes]
        h = x[1]  # a triangle of unit stress at each node
        self._hats = np.tile(Profile(pieces=(Terms(), Terms())).packed(body, False), (_NODES, 1)).astype(float)
        for piece, sign in enumerate((1, -1)):
            first = L.PROFILE_SIZE + piece * L.PIECE_SIZE
            columns = first + np.array([L.C0, L.C1, L.PIECE_FROM, L.PIECE_TO])
            self._hats[:, columns] = np.column_stack(
                [1 - sign * x / h, 0 * x + sign / h, x + (piece - 1) * h, x + piece * h]
            )
        faces = transient.on_crack_faces
        self._unit_loads = Pressure(1, 0, faces), Pressure(0, 1, faces)
        static = np.array([body.inner_radius, -body.outer_radius])
        self.mean_hoop = self._histories @ np.append(static, np.trapezoid(self._shapes, x)) / body.thickness

    def at_tips(self, packed: Packed, offset: int, y: np.ndarray) -> np.ndarray:
        """K over time, a column for each of the four tips; NaN where there is no tip."""
        stage, work = packed.stages[offset], packed.work()
        present = ~np.isnan(packed.probe(offset, y[None], work)[0, :4])
        units = np.array(
            [profile_of(load, stage.section).packed(stage.body, stage.from_outer) for load in self._unit_loads], float
        )
        shapes = self._shapes[:, ::-1] if stage.from_outer else self._shapes
        factors = np.zeros((self._histories.shape[1], 4))
        static, weights = np.empty(2), np.empty(_NODES)
        for tip in np.flatnonzero(present).tolist():
            entry.profile_k(units, work, tip, static)
            entry.profile_k(self._hats, work, tip, weights)
            factors[:, tip] = np.append(static, shapes @ weights)
        return np.where(present, self._histories @ factors, np.nan)


def event_counter(dynamic: DynamicK, packed: Packed) -> Callable[[np.ndarray], np.ndarray]:
    """A function that counts one event's cycles at each tip for a run's present crack, and gives the engine's levels.

    The engine scales them by its static K as the crack grows, and asks again after RECOUNT_GROWTH.
    """
    p, transient = packed.p[0], dynamic.waves.transient
    p[L.PAUSE_GROWTH] = RECOUNT_GROWTH
    hoop = dynamic.mean_hoop / p[packed.first + L.MEMBRANE]
    p[L.PRIMARY_MAX], p[L.PRIMARY_MIN] = hoop.max(), hoop.min()

    def recount(state: np.ndarray) -> np.ndarray:
        fresh = state[L.PHASE] == L.FRESH
        offset = packed.first if fresh else int(state[L.STAGE])
        y = p[L.START : L.START + 3] if fresh else state[L.SIZE : L.SIZE + 3]
        multipliers = dynamic.at_tips(packed, offset, y) / packed.probe(offset, y[None])[0, :4]
        if not transient.preloaded:
            multipliers = np.vstack([0 * multipliers[:1], multipliers])
        levels: list[np.ndarray] = []
        for tip, series in enumerate(multipliers.T):
            absent = np.isnan(series[0])
            high, low = (np.nanmax(multipliers), np.nanmin(multipliers)) if absent else (series.max(), series.min())
            p[L.LOAD_MAX + tip], p[L.LOAD_MIN + tip] = high, low
            p[L.LEVELS_FROM + tip] = sum(map(len, levels))
            levels.append(np.zeros((0, 3)) if absent else rainflow(series, repeating=True))
            p[L.LEVELS_TO + tip] = sum(map(len, levels))
        return np.ascontiguousarray(np.concatenate(levels))

    return recount
