"""Prints the CPU seconds of a NumPy step of the paper's Example 3 without total variation, at 600 x 600.

With beta = 0 the prox is one Fourier solve, and no statistics are kept, so this is less work than the real step.
"""

import time

import numpy as np
from scipy import fft

SIDE = 600
TAU = 1e-3
SIGMA = 0.5
WINDOWS = 9
WINDOW_STEPS = 20


def seconds_a_step() -> float:
    """The least time of a step over several windows of one chain."""
    kernel = np.zeros((SIDE, SIDE))
    kernel[:9, :9] = 1 / 81
    shrink = 1 / (1 + TAU / SIGMA**2 * abs(fft.rfft2(kernel)) ** 2)
    generator = np.random.default_rng(1)
    x = 50 * generator.standard_normal((SIDE, SIDE))
    times = []
    for _ in range(WINDOWS):
        began = time.process_time()
        for _ in range(WINDOW_STEPS):
            x = fft.irfft2(shrink * fft.rfft2(x)) + np.sqrt(2 * TAU) * generator.standard_normal(x.shape)
        times.append((time.process_time() - began) / WINDOW_STEPS)
    return min(times)


if __name__ == "__main__":
    print(seconds_a_step())
