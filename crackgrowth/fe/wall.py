"""A flat quarter model bent into a plate or a cylinder, and its symmetry conditions.

Flat coordinates are in wall thicknesses: x into the wall from the cracked surface, y along the crack from its centre
and z normal to the crack plane. Lengths round a cylinder are measured on the surface x = 0.
"""

import math
from dataclasses import dataclass

import numpy as np

LARGEST_ANGLE = math.pi / 8  # that one element spans round a cylinder


@dataclass(frozen=True)
class Wall:
    """A plate (`radius_ratio` = Ri/t infinite) or a long cylinder with free ends."""

    radius_ratio: float
    side: str
    orientation: str

    @property
    def radius(self) -> float:
        """Of the surface x = 0."""
        return self.radius_ratio + (self.side == "outer")

    @property
    def curvature(self) -> float:
        """Of the surface x = 0; negative where x runs towards the axis."""
        return (1 if self.side == "inner" else -1) / self.radius

    @property
    def thin(self) -> bool:
        """Whether this is a shell flexible enough for round-off in the stiffness matrix to matter."""
        return 40 < self.radius_ratio < math.inf

    @property
    def hoop_axis(self) -> int | None:
        """The flat coordinate that runs round the cylinder."""
        if math.isinf(self.radius_ratio):
            return None
        return 2 if self.orientation == "axial" else 1

    def extent(self, axis: int, c: float) -> tuple[float, float]:
        """The model's size along y (1) or z (2) for a crack of half length c, and its largest element there."""
        if self.hoop_axis is None:
            return 60 * max(c, 1.0), math.inf
        if axis == self.hoop_axis:
            return math.pi * self.radius, LARGEST_ANGLE * self.radius
        # Ovalisation is the slowest disturbance to die away, over a length of the order of R sqrt(R/t).
        decay = (self.radius_ratio + 1) ** 1.5
        return 3 * c + 3 * decay, max(1.5 * decay, c)

    def bend(self, flat: np.ndarray) -> np.ndarray:
        """Cartesian positions of flat points. The crack plane stays at z = 0."""
        points = flat.copy()
        if self.hoop_axis is not None:
            x, angle = flat[:, 0], self.curvature * flat[:, self.hoop_axis]
            points[:, 0] = x * np.cos(angle) - 2 * np.sin(angle / 2) ** 2 / self.curvature
            points[:, self.hoop_axis] = (x + 1 / self.curvature) * np.sin(angle)
        return points

    def bend_vectors(self, flat: np.ndarray, vectors: np.ndarray) -> np.ndarray:
        """Cartesian components of flat `vectors` at the points `flat`, by a complex-step derivative of `bend`."""
        return self.bend(flat + 1e-30j * vectors).imag * 1e30

    def held(self, flat: np.ndarray, ligament: np.ndarray, *, embedded: bool = False) -> np.ndarray:
        """Which displacements (node, axis) are zero. `embedded` makes x = 0 a plane of symmetry too."""
        held = np.zeros(flat.shape, dtype=bool)
        held[:, 1] = flat[:, 1] == 0
        held[:, 2] = ligament
        if self.hoop_axis is not None:
            held[:, self.hoop_axis] |= flat[:, self.hoop_axis] > math.pi * self.radius * (1 - 1e-10)
        if embedded:
            held[:, 0] = flat[:, 0] == 0
        else:
            # One node, near the crack so that round-off stays small there, stops the remaining translation.
            held[np.argmin(np.where(ligament, flat[:, 1], np.inf)), 0] = True
        return held

    def global_bending(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The stress (r/Ro) cos(theta) on a circumferential crack; 1 in the limit of a plate, 0 on an axial crack."""
        if self.orientation == "axial":
            return np.zeros_like(x)
        if self.hoop_axis is None:
            return np.ones_like(x)
        return self.radius * (1 + self.curvature * x) / (self.radius_ratio + 1) * np.cos(self.curvature * y)
