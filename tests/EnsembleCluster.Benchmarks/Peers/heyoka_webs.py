"""The default bioenergetic model by heyoka, which compiles each web and solves its runs side by side.

It takes the arguments and the files of the C peers (see bioenergetic.h), in which a web's runs must be together. It
prints the processor seconds spent solving and compiling.
"""
import itertools
import sys
import time
from typing import Any

import heyoka as hy
import numpy as np
from bioenergetic import DURATION, EFFICIENCY, HALF_SATURATION, MAXIMUM_CONSUMPTION, THRESHOLD, Array, Case, read_cases
from heyoka_timing import Stopwatch, compile_batch
from numpy.typing import NDArray

BATCH = 16
FLOOR = np.log(THRESHOLD)
STEPS_BETWEEN_CHECKS = 16


def equations(links: NDArray[np.bool_]) -> list[tuple[Any, Any]]:
    """On log-biomass, which is faster and loses fewer fates.

    The parameters are each species' greatest attack, each link's strength, and 1 for each species that is not lost.
    """
    def number(value: float) -> Any:
        return hy.expression(np.float32(value))

    count = len(links)
    states = [hy.expression(f"u{species}") for species in range(count)]
    alive = [hy.par[count + int(links.sum()) + species] for species in range(count)]
    biomasses = [hy.exp(state) for state in states]
    strengths = {(k, j): hy.par[count + link] for link, (k, j) in enumerate(np.argwhere(links))}
    crowd = hy.sum([biomasses[i] for i in np.flatnonzero(~links.any(axis=1))])
    gains, pressures = [number(1) - crowd] * count, {}
    for k in np.flatnonzero(links.any(axis=1)):
        food = hy.sum([number(HALF_SATURATION), *(strengths[k, j] * biomasses[j] for j in np.flatnonzero(links[k]))])
        attack = hy.par[int(k)] / food
        most = hy.par[int(k)] * number(EFFICIENCY * (1 - 1 / MAXIMUM_CONSUMPTION))
        gains[k] = most - number(EFFICIENCY * HALF_SATURATION) * attack
        pressures[k] = attack * biomasses[k]
    losses = [hy.sum([strengths[k, j] * pressures[k] for k in np.flatnonzero(links[:, j])]) for j in range(count)]
    return [(state, alive[i] * (gains[i] - losses[i])) for i, state in enumerate(states)]


def solve(integrator: Any, runs: list[Case], watch: Stopwatch) -> Array:
    """Each species' extinction time, or NaN. A batch that fails loses every species."""
    lanes = list(itertools.islice(itertools.cycle(runs), BATCH))
    links = runs[0].strengths > 0
    state, alive = integrator.state, integrator.pars[-len(links):]
    integrator.set_time(np.float32(0))
    state[:] = np.log([run.biomasses for run in lanes]).T
    integrator.pars[:-len(links)] = np.transpose(
        [[*(run.metabolism * MAXIMUM_CONSUMPTION / EFFICIENCY), *run.strengths[links]] for run in lanes])
    alive[:] = 1
    extinction = np.full(state.shape, np.nan)
    while integrator.time.min() < DURATION:
        watch.propagate(integrator, np.float32(DURATION), STEPS_BETWEEN_CHECKS)
        if not np.isfinite(state).all():
            return np.zeros((len(runs), len(links)))
        lost = state * alive <= FLOOR
        extinction = np.where(lost, integrator.time, extinction)
        alive[lost] = 0
    return extinction.T[:len(runs)]


def main(cases_path: str, outcomes_path: str, tolerance: str) -> None:
    outcomes, compiling, watch = [], 0.0, Stopwatch(np.float32, BATCH)
    for _, group in itertools.groupby(read_cases(cases_path), lambda case: (case.strengths > 0).tobytes()):
        runs = list(group)
        before = time.process_time()
        integrator = compile_batch(equations(runs[0].strengths > 0), np.float32, BATCH, float(tolerance))
        compiling += time.process_time() - before
        outcomes += [solve(integrator, runs[first:first + BATCH], watch) for first in range(0, len(runs), BATCH)]
    np.concatenate(outcomes).tofile(outcomes_path)
    print(watch.seconds, compiling)


if __name__ == "__main__":
    main(*sys.argv[1:])
