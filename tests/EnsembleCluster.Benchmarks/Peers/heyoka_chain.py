"""The chain of Copies/hastings-powell.yaml by heyoka.

Usage: heyoka_chain.py DRAWS MEANS TOLERANCE [plain]. DRAWS has each run's b1, and MEANS gets its three closing means
(double). It prints the processor seconds spent solving and compiling. A tolerance too tight for floats is solved in
doubles. With `plain`, a batch is one vector, and takes the runs as they come.
"""
import sys
import time
from typing import Any

import heyoka as hy
import numpy as np
from heyoka_timing import Stopwatch, compile_batch
from numpy.typing import NDArray

Array = NDArray[np.float64]

OPENING, DURATION = 450.0, 500.0
START = np.array([[0.8], [0.2], [8.0]])
LANES = 16


def equations(number: Any) -> list[tuple[Any, Any]]:
    """The three species, and then their integrals. Logarithms are slower at the same error."""
    x, y, z, *integrals = hy.make_vars("x", "y", "z", "sum_x", "sum_y", "sum_z")
    grazing = number(5) * (x * y / (number(1) + hy.par[0] * x))
    predation = y * z / (number(10) + number(20) * y)
    return [
        (x, x - x * x - grazing),
        (y, grazing - predation - number(0.4) * y),
        (z, predation - number(0.01) * z),
        *zip(integrals, (x, y, z)),
    ]


def solve(draws: Array, tolerance: float, is_plain: bool) -> tuple[Array, float, float]:
    # Two AVX-512 vectors of floats hide each other's delays, which is faster than one.
    batch = LANES if is_plain else 2 * LANES
    kind = np.float32 if tolerance >= 1e-7 else np.float64
    system = equations(lambda value: hy.expression(kind(value)))
    before = time.process_time()
    early, closing = (compile_batch(part, kind, batch, tolerance) for part in (system[:3], system))
    compiling = time.process_time() - before

    # A batch waits for its slowest lane, so like runs go together.
    order = np.resize(np.arange(len(draws)) if is_plain else np.argsort(draws), -(-len(draws) // batch) * batch)
    means = np.empty((len(draws), 3))
    watch = Stopwatch(kind, batch)
    for runs in order.reshape(-1, batch):
        early.set_time(kind(0))
        early.state[:] = START
        early.pars[0] = closing.pars[0] = draws[runs]
        watch.propagate(early, kind(OPENING))
        closing.set_time(kind(OPENING))
        closing.state[:3] = early.state
        closing.state[3:] = 0
        watch.propagate(closing, kind(DURATION))
        means[runs] = closing.state[3:].T / (DURATION - OPENING)
    return means, watch.seconds, compiling


def main(draws_path: str, means_path: str, tolerance: str, *options: str) -> None:
    means, solving, compiling = solve(np.fromfile(draws_path), float(tolerance), "plain" in options)
    means.tofile(means_path)
    print(solving, compiling)


if __name__ == "__main__":
    main(*sys.argv[1:])
