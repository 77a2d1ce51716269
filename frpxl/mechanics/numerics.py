"""Root finding and quadrature for whole columns of cases at once.

scipy's elementwise solver does the same job, but its overhead alone is several times the cost of a
section, and it would add half a second to the first call from a spreadsheet.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from frpxl.mechanics.arrays import Array, Real

_AIM = 1e-13  # residuals, as shares of the function's change over the bracket
_ACCEPTED = 1e-9
_MOST_ITERATIONS = 100


def find_root(f: Callable[[Array], Array], low: Real, high: Real, ends: tuple[Array, Array] | None = None) -> Array:
    """Chandrupatla's method; `ends` may give f at low and high. NaN where the bracket holds no root."""
    fa, fb = ends if ends is not None else (f(np.asarray(low)), f(np.asarray(high)))
    a, b, fa, fb = np.broadcast_arrays(low, high, fa, fb)
    aim, finest = _AIM * np.abs(fa - fb), 4e-16 * (np.abs(a) + np.abs(b))
    root, residual = np.where(np.abs(fa) < np.abs(fb), a, b), np.minimum(np.abs(fa), np.abs(fb))
    searching = (fa * fb < 0) & (residual > aim)
    with np.errstate(all="ignore"):
        t = np.clip(fa / (fa - fb), 0.1, 0.9)
        for _ in range(_MOST_ITERATIONS):
            if not np.count_nonzero(searching):
                break
            x = a + t * (b - a)
            fx = f(x)
            same_side = (fx > 0) == (fa > 0)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            a, fa, b, fb = x, fx, np.where(same_side, b, a), np.where(same_side, fb, fa)
            # A finished case keeps its root, so that a result never depends on its neighbours.
            root, residual = np.where(searching, x, root), np.where(searching, np.abs(fx), residual)
            width = b - a
            searching &= (residual > aim) & (np.abs(width) > finest)
            xi, phi = -width / (c - b), (fa - fb) / (fc - fb)
            smooth = (phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi)
            quadratic = fa / (fb - fc) * (fc / (fb - fa) - (c - a) / width * fb / (fc - fa))
            t = np.where(smooth, quadratic, 0.5)
    return np.where(residual <= _ACCEPTED / _AIM * aim, root, np.nan)


@cache
def gauss_rule(points: int) -> tuple[Array, Array]:
    """Nodes and weights on 0..1; exact for polynomials up to degree 2 points - 1."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


def integrate(f: Callable[[Array], Array], low: Array, high: Array, points: int) -> Array:
    """f gets a row of cases for each node."""
    nodes, weights = gauss_rule(points)
    return (high - low) * (weights @ f(low + (high - low) * nodes[:, None]))


def solve_tridiagonal(diagonal: Array, beside: Array, right: Array) -> Array:
    """The solution of symmetric equations with three diagonals, whose unknowns run along the first axis.

    `beside[j]` joins unknown j to unknown j + 1.
    """
    pivots = [diagonal[0]]
    solution = np.array(right, dtype=float)
    for j in range(1, len(diagonal)):
        carried = beside[j - 1] / pivots[-1]
        pivots.append(diagonal[j] - carried * beside[j - 1])
        solution[j] -= carried * solution[j - 1]
    solution[-1] /= pivots[-1]
    for j in range(len(diagonal) - 2, -1, -1):
        solution[j] = (solution[j] - beside[j] * solution[j + 1]) / pivots[j]
    return solution
