"""IPLA as the paper ran it, with SciPy's Newton-CG for the prox, and ULA in NumPy.

Prints the libraries' versions, then the microseconds that a step takes, as name=value lines.
"""

import itertools
import platform
import time
from typing import Callable, NamedTuple

import numpy as np
import scipy
import scipy.optimize
from numpy.typing import NDArray

Vector = NDArray[np.float64]
WINDOWS = 9
WINDOW_SECONDS = 0.4


class Problem(NamedTuple):
    tau: float
    start: Vector
    value: Callable[[Vector], float]
    gradient: Callable[[Vector], Vector]
    hessian_times: Callable[[Vector, Vector], Vector]


def quartic(d: int = 1000) -> Problem:
    """|x|^4/4, from a point with |x|^4 = d, which is its mean under the target."""
    return Problem(
        5e-5,
        np.full(d, d**-0.25),
        lambda x: np.dot(x, x) ** 2 / 4,
        lambda x: np.dot(x, x) * x,
        lambda x, v: np.dot(x, x) * v + 2 * np.dot(x, v) * x,
    )


def ginzburg_landau(dense: bool, side: int = 5, upsilon: float = 2, varkappa: float = 0.1, varsigma: float = 0.5) -> Problem:
    """The periodic lattice, from the bottom of a well. On so few sites, a dense matrix is quicker than the stencil."""
    coupling = upsilon * varkappa
    weight = upsilon * varsigma

    def stencil(x: Vector) -> Vector:
        field = x.reshape(side, side, side)
        image = (1 - upsilon + 6 * coupling) * field
        for axis, shift in itertools.product(range(3), (-1, 1)):
            image -= coupling * np.roll(field, shift, axis)
        return image.ravel()

    linear = np.array([stencil(unit) for unit in np.eye(side**3)]).dot if dense else stencil
    return Problem(
        1e-3,
        np.full(side**3, np.sqrt((upsilon - 1) / weight)),
        lambda x: np.dot(x, linear(x)) / 2 + weight * np.dot(x * x, x * x) / 4,
        lambda x: linear(x) + weight * x * x * x,
        lambda x, v: linear(v) + 3 * weight * x * x * v,
    )


def newton_cg_prox(problem: Problem, x: Vector) -> Vector:
    tau = problem.tau
    result = scipy.optimize.minimize(
        fun=lambda y: problem.value(y) + np.dot(y - x, y - x) / (2 * tau),
        x0=x,
        jac=lambda y: problem.gradient(y) + (y - x) / tau,
        hessp=lambda y, v: problem.hessian_times(y, v) + v / tau,
        method="Newton-CG",
        options={"xtol": tau * tau},
    )
    return np.asarray(result.x)


def explicit_step(problem: Problem, x: Vector) -> Vector:
    return x - problem.tau * problem.gradient(x)


def microseconds(problem: Problem, move: Callable[[Problem, Vector], Vector]) -> float:
    """The least time of a step over several windows of one chain."""
    generator = np.random.default_rng(1)
    deviation = np.sqrt(2 * problem.tau)
    x = problem.start
    times = []
    for _ in range(WINDOWS):
        steps = 0
        began = time.perf_counter()
        while (elapsed := time.perf_counter() - began) < WINDOW_SECONDS:
            x = move(problem, x) + generator.normal(scale=deviation, size=x.size)
            steps += 1
        times.append(1e6 * elapsed / steps)
    if not np.isfinite(x).all():
        raise ArithmeticError("the baseline's chain diverged")
    return min(times)


if __name__ == "__main__":
    print(f"versions=Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print(f"quartic={microseconds(quartic(), newton_cg_prox)}")
    print(f"lattice={microseconds(ginzburg_landau(dense=False), newton_cg_prox)}")
    print(f"dense-lattice={microseconds(ginzburg_landau(dense=True), newton_cg_prox)}")
    print(f"ula={microseconds(quartic(), explicit_step)}")
