"""Quadratic serendipity elements: the 20-node hexahedron and its 8-node face. Young's modulus is 1."""

from itertools import product

import numpy as np
from numba import njit
from scipy import sparse

POISSON = 0.3
LAME = POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
SHEAR = 0.5 / (1 + POISSON)
PLANE_STRAIN_MODULUS = 1 / (1 - POISSON**2)


def local_nodes(dimension: int) -> np.ndarray:
    """Corners and edge midpoints of the reference element, in the order that every mesh here uses."""
    return np.array([p for p in product((-1, 0, 1), repeat=dimension) if p.count(0) <= 1])


def quadrature(dimension: int, order: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Gauss weights (point), shape functions (point, node) and their derivatives (point, node, direction)."""
    abscissae, factors = np.polynomial.legendre.leggauss(order)
    points = np.array(list(product(abscissae, repeat=dimension)))
    weights = np.prod(list(product(factors, repeat=dimension)), axis=1)
    powers = np.array([p for p in product((0, 1, 2), repeat=dimension) if p.count(2) <= 1])

    def monomials(at: np.ndarray, exponents: np.ndarray) -> np.ndarray:
        return np.prod(at[:, None, :].astype(float) ** exponents, axis=2)

    inverse = np.linalg.inv(monomials(local_nodes(dimension), powers))
    slopes = [
        powers[:, k] * monomials(points, np.maximum(powers - step, 0)) @ inverse
        for k, step in enumerate(np.eye(dimension, dtype=int))
    ]
    return weights, monomials(points, powers) @ inverse, np.stack(slopes, axis=2)


FULL_RULE = quadrature(3, 3)
REDUCED_RULE = quadrature(3, 2)
FACE_RULE = quadrature(2, 5)


def gradients(corners: np.ndarray, rule: tuple[np.ndarray, np.ndarray, np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Volumes (element, point) and shape gradients (element, point, node, axis) from nodes (element, node, axis)."""
    weights, _, slopes = rule
    jacobian = (corners - corners[:, :1]).transpose(0, 2, 1)[:, None] @ slopes
    determinant = np.linalg.det(jacobian)
    if not (np.all(determinant > 0) or np.all(determinant < 0)):
        raise RuntimeError("The mesh has an inverted element.")
    return np.abs(determinant) * weights, slopes @ np.linalg.inv(jacobian)


@njit(cache=True)
def _add(data: np.ndarray, slots: np.ndarray, cells: np.ndarray, pairs: np.ndarray) -> None:
    """Add elements to the 3 x 3 blocks `data`, given the integrals `pairs` of products of their shape gradients."""
    for e in range(len(cells)):
        for a in range(20):
            for b in range(20):
                if cells[e, a] <= cells[e, b]:
                    p, block = pairs[e, a, :, b, :], data[slots[e, a, b]]
                    for i in range(3):
                        block[i, i] += SHEAR * (p[0, 0] + p[1, 1] + p[2, 2])
                        for j in range(3):
                            block[i, j] += LAME * p[i, j] + SHEAR * p[j, i]


class Solid:
    """An elastic body. Its `reduced` cells are integrated by the 2-point rule, the others by the 3-point rule.

    Only the `free` (node, axis) displacements are unknowns.
    """

    def __init__(self, points: np.ndarray, cells: np.ndarray, reduced: np.ndarray, free: np.ndarray) -> None:
        self.cells, self.free = cells, free
        self.batches = []  # small enough to stay in the cache: indices of cells, and gradients times sqrt(volume)
        for chosen, rule in ((reduced, REDUCED_RULE), (~reduced, FULL_RULE)):
            indices = np.flatnonzero(chosen)
            for start in range(0, len(indices), 64):
                batch = indices[start : start + 64]
                volume, gradient = gradients(points[cells[batch]], rule)
                self.batches.append((batch, gradient * np.sqrt(volume)[:, :, None, None]))

    def stiffness(self) -> sparse.csr_matrix:
        """Upper triangle of the stiffness matrix."""
        count = len(self.free)
        first, second = self.cells[:, :, None], self.cells[:, None, :]
        keys, slots = np.unique(np.minimum(first, second) * count + np.maximum(first, second), return_inverse=True)
        slots = slots.reshape(-1, 20, 20)
        data = np.zeros((len(keys), 3, 3))
        for batch, gradient in self.batches:
            flat = gradient.reshape(len(batch), -1, 60)
            _add(data, slots[batch], self.cells[batch], (flat.transpose(0, 2, 1) @ flat).reshape(-1, 20, 3, 20, 3))
        starts = np.searchsorted(keys, np.arange(count + 1) * count)
        matrix = sparse.bsr_matrix((data, keys % count, starts), shape=(3 * count, 3 * count)).tocsr()
        keep = self.free.ravel()
        return sparse.triu(matrix[keep][:, keep], format="csr")

    def expand(self, unknowns: np.ndarray) -> np.ndarray:
        """Displacements (node, axis, load) from the columns of `unknowns`."""
        displacement = np.zeros((*self.free.shape, unknowns.shape[1]))
        displacement[self.free] = unknowns
        return displacement

    def forces(self, unknowns: np.ndarray) -> np.ndarray:
        """The stiffness matrix times each column of `unknowns`, by way of the strains."""
        displacement = self.expand(unknowns)
        total = np.zeros_like(displacement)
        for batch, gradient in self.batches:
            cells = self.cells[batch]
            slope = np.einsum("eail,epaj->lepij", displacement[cells], gradient, optimize=True)
            np.add.at(total, cells, np.einsum("lepij,epaj->eail", stress(slope), gradient, optimize=True))
        return total[self.free]


def stress(displacement_gradient: np.ndarray) -> np.ndarray:
    """Hooke's law on the last two axes."""
    dilatation = np.trace(displacement_gradient, axis1=-2, axis2=-1)[..., None, None]
    return SHEAR * (displacement_gradient + displacement_gradient.swapaxes(-1, -2)) + LAME * dilatation * np.eye(3)
