"""How the heyoka peers build and time their integrators."""
import statistics
import time
from typing import Any

import heyoka as hy
import numpy as np

CALIBRATIONS = 500


def compile_batch(system: list[tuple[Any, Any]], kind: Any, batch: int, tolerance: float) -> Any:
    """Compact mode would compile sooner, and run three times slower."""
    hy.set_nthreads(1)
    return hy.taylor_adaptive_batch(
        system,
        np.ones((len(system), batch), kind),
        fp_type=kind,
        tol=kind(tolerance),
        fast_math=kind is np.float32,
        compact_mode=False,
        force_avx512=True,
    )


class Stopwatch:
    """Adds up the processor time inside heyoka, less what each call costs when there is nothing to solve."""

    def __init__(self, kind: Any, batch: int) -> None:
        self.seconds = 0.0
        x = hy.expression("x")
        idle = compile_batch([(x, x)], kind, batch, 1e-3)
        self.overhead = statistics.median(self.timed(idle, kind(0), 0) for _ in range(CALIBRATIONS))

    def propagate(self, integrator: Any, until: Any, most_steps: int = 0) -> None:
        self.seconds += self.timed(integrator, until, most_steps) - self.overhead

    @staticmethod
    def timed(integrator: Any, until: Any, most_steps: int) -> float:
        before = time.thread_time()
        integrator.propagate_until(until, max_steps=most_steps)
        return time.thread_time() - before
