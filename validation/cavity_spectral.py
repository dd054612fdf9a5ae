"""The steady lid-driven cavity from the Navier-Stokes equations, with no lattice Boltzmann in it.

Chebyshev collocation and Newton's method for the stream function on [-1, 1]^2. Writing it as
(1 - x^2) (1 - y^2) q makes it vanish on the walls, and turns no slip into given values of q there.
The lid's speed falls to zero over its last few percent, as steeply as the polynomials allow; the
centre lines hardly feel that.
"""

import numpy as np
from numpy.polynomial import chebyshev

from runner import Array

DEGREE = 28
NODES = -np.cos(np.pi * np.arange(DEGREE + 1) / DEGREE)


def derivative(order: int, points: Array) -> Array:
    """The matrix from q at the nodes to that derivative of (1 - x^2) q at the points."""
    cardinal = np.linalg.inv(chebyshev.chebvander(NODES, DEGREE))
    bubble = chebyshev.poly2cheb([1, 0, -1])
    columns = [chebyshev.chebder(chebyshev.chebmul(bubble, c), order) for c in cardinal.T]
    return np.array([chebyshev.chebval(points, column) for column in columns]).T


def solve(reynolds: float) -> Array:
    """q[x, y] for a lid of speed 1 at y = 1."""
    d = [derivative(order, NODES[1:-1]) for order in range(5)]
    psi_x, psi_y = np.kron(d[1], d[0]), np.kron(d[0], d[1])
    laplacian_x = np.kron(d[3], d[0]) + np.kron(d[1], d[2])
    laplacian_y = np.kron(d[2], d[1]) + np.kron(d[0], d[3])
    viscous = 2 / reynolds * (np.kron(d[4], d[0]) + 2 * np.kron(d[2], d[2]) + np.kron(d[0], d[4]))
    start = np.zeros((DEGREE + 1, DEGREE + 1))
    lid = (1 - NODES[1:-1] ** 60) ** 2
    start[1:-1, -1] = -0.5 * lid / (1 - NODES[1:-1] ** 2)
    q = start.ravel()
    inner = np.arange(q.size).reshape(start.shape)[1:-1, 1:-1].ravel()
    for _ in range(20):
        u, v = (psi_y @ q)[:, None], -(psi_x @ q)[:, None]
        frozen = u * laplacian_x + v * laplacian_y - viscous
        jacobian = frozen + (laplacian_x @ q)[:, None] * psi_y - (laplacian_y @ q)[:, None] * psi_x
        change = np.linalg.solve(jacobian[:, inner], frozen @ q)
        q[inner] -= change
        if np.abs(change).max() < 1e-6:
            return q.reshape(start.shape)
    raise ArithmeticError(f"the spectral cavity does not converge at Re {reynolds}")


def centre_lines(reynolds: float, points: Array) -> tuple[Array, Array]:
    """u(1/2, points) and v(points, 1/2) in the unit square."""
    q, middle = solve(reynolds), derivative(0, np.zeros(1))[0]
    slope = derivative(1, 2 * points - 1)
    return slope @ (middle @ q), -slope @ (q @ middle)
