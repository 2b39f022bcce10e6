"""The hoop stress in a long thick cylinder under changing pressure, by the finite Hankel transform.

This follows Nabavi and Shahani, section 2. Their series converges slowly, because each mode is free of traction, so
the stress is written as Lamé's static solution plus what each mode adds to it. Plane strain, no damping.
"""

from typing import NamedTuple

import numpy as np

from ..errors import InputError

MODES = 160
MAX_GRID = 2_000_000
_COMFORTABLE_GRID = 200_000
_KEPT, _RESOLVED = 2e-4, 3e-3  # of the peak stress: modes that are summed for K, and modes that the grid follows


class Ring(NamedTuple):
    inner_radius: float
    thickness: float
    youngs_modulus: float
    poisson: float
    density: float

    @property
    def outer_radius(self) -> float:
        return self.inner_radius + self.thickness


class Decay(NamedTuple):
    peak: float
    rate: float


class Pulse(NamedTuple):
    times: np.ndarray
    sides: tuple[np.ndarray | Decay, ...]  # the inner and the outer pressure
    preloaded: bool

    def at(self, times: np.ndarray) -> np.ndarray:
        """The two pressures, as columns."""
        return np.column_stack(
            [
                p.peak * np.exp(-p.rate * (times - self.times[0]))
                if isinstance(p, Decay)
                else np.interp(times, self.times, np.broadcast_to(p, len(self.times)))
                for p in self.sides
            ]
        )


class Waves:
    def __init__(self, ring: Ring, pulse: Pulse, roots: np.ndarray | None = None) -> None:
        self.ring, self.pulse, self._nu = ring, pulse, ring.poisson
        nu, ri, ro = self._nu, ring.inner_radius, ring.outer_radius
        self._stiffness = ring.youngs_modulus * (1 - nu) / ((1 + nu) * (1 - 2 * nu))
        self.roots = self._find_roots() if roots is None else roots
        self.omega = self.roots * np.sqrt(self._stiffness * 1e6 / ring.density)
        ends = np.array([ri, ro])
        shape, slope = self._kernel(ends)
        norm = np.diff(((slope * ends) ** 2 + ((self.roots[:, None] * ends) ** 2 - 1) * shape**2), axis=1)[:, 0]
        # Each mode's static amplitude under a unit inner and a unit outer pressure (Eqs. 20, 22).
        self._static = shape * ends * [1, -1] / (self._stiffness * norm[:, None] / 2)
        self._phasors = self._excite()
        self.kept, self._resolved = self._significant()

    def _free(self, roots: np.ndarray, r: float) -> tuple[np.ndarray, np.ndarray]:
        """The radial stress of J1 and of Y1 at r."""
        from scipy.special import j0, j1, y0, y1

        x, k = roots * r, (2 * self._nu - 1) / ((1 - self._nu) * r)
        return k * j1(x) + roots * j0(x), k * y1(x) + roots * y0(x)

    def _find_roots(self) -> np.ndarray:
        """Eq. 15: the ring's breathing mode, then about one for each half wave across the wall."""

        def determinant(roots: np.ndarray) -> np.ndarray:
            (j_in, y_in), (j_out, y_out) = (
                self._free(roots, r) for r in (self.ring.inner_radius, self.ring.outer_radius)
            )
            return y_in * j_out - y_out * j_in

        step = np.pi / self.ring.thickness / 8
        grid = np.append(np.geomspace(1e-3 / self.ring.outer_radius, step, 100), step * np.arange(2.5, 8 * MODES + 16))
        brackets = np.flatnonzero(np.diff(determinant(grid) > 0))[:MODES]
        low, high = grid[brackets], grid[brackets + 1]
        positive = determinant(low) > 0
        for _ in range(52):
            middle = (low + high) / 2
            same = (determinant(middle) > 0) == positive
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        return low

    def _kernel(self, r: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Eq. 14 and its derivative, a row for each mode."""
        from scipy.special import j0, j1, y0, y1

        j, y = (part[:, None] for part in self._free(self.roots, self.ring.inner_radius))
        x = np.outer(self.roots, r)
        shape = j1(x) * y - y1(x) * j
        return shape, self.roots[:, None] * (j0(x) * y - y0(x) * j) - shape / r

    def mode_stress(self, r: np.ndarray) -> np.ndarray:
        """Eq. 2b: each mode's hoop stress, a row for each."""
        shape, slope = self._kernel(r)
        return self._stiffness * (shape / r + self._nu / (1 - self._nu) * slope)

    def lame(self, r: np.ndarray) -> np.ndarray:
        """The static hoop stress for a unit inner and a unit outer pressure, as two rows."""
        ri, ro = self.ring.inner_radius, self.ring.outer_radius
        return np.array([ri**2 * (1 + (ro / r) ** 2), -(ro**2) * (1 + (ri / r) ** 2)]) / (ro**2 - ri**2)

    def _excite(self) -> np.ndarray:
        """Z for each interval and mode, where the mode's excess over its static amplitude is Re(Z exp(-i omega t)).

        A pressure that is linear in time excites nothing. Only its first step and its changes of slope do.
        """
        pulse, omega = self.pulse, self.omega
        times = pulse.times - pulse.times[0]
        kicks = np.zeros((len(times) - 1, len(omega)), complex)
        for side, pressure in enumerate(pulse.sides):
            static = self._static[:, side]
            if isinstance(pressure, Decay):  # Eq. 29
                first, share = pressure.peak, omega**2 / (omega**2 + pressure.rate**2)
                kicks[0] += first * static * share * (-1 + 1j * pressure.rate / omega)
            else:
                values = np.broadcast_to(pressure, len(times))
                first = values[0]
                kicks.imag -= np.outer(np.diff(np.diff(values) / np.diff(times), prepend=0), static / omega)
                kicks[0] -= first * static
            if pulse.preloaded:
                kicks[0] += first * static
        kicks *= np.exp(1j * np.outer(times[:-1], omega))
        return np.cumsum(kicks, axis=0, out=kicks)

    def amplitudes(self, times: np.ndarray, modes: int) -> np.ndarray:
        """The first modes' excess over their static amplitudes, a row for each time."""
        given, omega = self.pulse.times, self.omega[:modes]
        phasors = self._phasors[np.clip(np.searchsorted(given, times, side="right") - 1, 0, len(given) - 2), :modes]
        phase = np.outer(times - given[0], omega)
        excess = phasors.real * np.cos(phase) + phasors.imag * np.sin(phase)
        for side, pressure in enumerate(self.pulse.sides):
            if isinstance(pressure, Decay):
                lag = pressure.rate**2 / (omega**2 + pressure.rate**2) * self._static[:modes, side]
                excess -= np.outer(self.pulse.at(times)[:, side], lag)
        return excess

    def _significant(self) -> tuple[int, int]:
        """How many modes matter to K. Across a crack, a short wave largely cancels."""
        r = np.linspace(self.ring.inner_radius, self.ring.outer_radius, 2 * MODES + 1)
        stress = np.abs(self.mode_stress(r))
        felt = np.maximum(stress[:, [0, -1]].max(axis=1), stress.mean(axis=1) / np.sqrt(1 + np.arange(len(stress))))
        size = felt * np.maximum(
            np.abs(self._phasors).max(axis=0), np.abs(self.amplitudes(self.pulse.times[:1], MODES)[0])
        )
        peak = np.abs(self.pulse.at(self.pulse.times) @ self.lame(r[:1])).max() + size[0]
        tail = np.sqrt(np.cumsum(size[::-1] ** 2))[::-1] / (peak or 1.0)
        return max(int(np.sum(tail > _KEPT)), 1), int(np.sum(tail > _RESOLVED))

    def grid(self) -> tuple[np.ndarray, list[str]]:
        """The given times, with enough more between them to follow the waves; and a note if that was too many."""
        times, notes = self.pulse.times, []
        span, periods = times[-1] - times[0], 2 * np.pi / self.omega
        step = span / 400
        if self._resolved:
            step = min(step, periods[0] / 100, periods[self._resolved - 1] / 12)
        if span / step > _COMFORTABLE_GRID:
            step = min(span / _COMFORTABLE_GRID, periods[0] / 30)
            notes.append(
                "The transient is too long for its grid to follow the fastest waves, so peaks may be a little low."
            )
        if span / step > MAX_GRID:
            raise InputError(
                f"times span {span:g} s, which is {span / periods[0]:,.0f} undamped periods of the wall; the limit is "
                f"{MAX_GRID // 30:,}. Shorten them, or set preloaded=True if the first pressure is not a sudden step."
            )
        parts = np.ceil(np.diff(times) / step - 1e-9).astype(int).clip(1)
        position = np.interp(np.arange(parts.sum() + 1), np.append(0, np.cumsum(parts)), np.arange(len(times)))
        return np.interp(position, np.arange(len(times)), times), notes

    def mean_hoop(self, start: float, span: float) -> np.ndarray:
        """The mean hoop stress over that of a unit inner pressure at rest, at 200 times from `start` on."""
        ring = self.ring
        r = np.linspace(ring.inner_radius, ring.outer_radius, 2 * MODES + 1)
        return np.trapezoid(self.hoop_stress(start + np.linspace(0, span, 200), r), r) / ring.inner_radius

    def hoop_stress(self, times: np.ndarray, r: np.ndarray) -> np.ndarray:
        modes, lame = self.mode_stress(r), self.lame(r)
        blocks = np.array_split(times, len(times) // 10_000 + 1)
        return np.concatenate([self.pulse.at(t) @ lame + self.amplitudes(t, MODES) @ modes for t in blocks])
