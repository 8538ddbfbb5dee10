"""The default bioenergetic model by SciPy's LSODA, spread over a Dask cluster on this computer.

It takes the arguments and the files of the C peers (see bioenergetic.h), and prints the processor seconds that the
client, the scheduler and the workers spent once the cluster was up.
"""
import logging
import os
import sys
import time
from typing import Callable

import numpy as np
from bioenergetic import DURATION, EFFICIENCY, HALF_SATURATION, MAXIMUM_CONSUMPTION, THRESHOLD, Array, Case, read_cases
from distributed import Client
from scipy.integrate import LSODA

FLOOR = np.log(THRESHOLD)


def solve(case: Case, tolerance: float) -> Array:
    """Each species' extinction time, or NaN. A lost species keeps its equation, which spares LSODA a restart."""
    w = case.strengths
    producer = 1.0 * ~w.any(axis=1)
    metabolism = case.metabolism
    alive = np.ones(len(w))
    extinction = np.full(len(w), np.nan)

    def terms(u: Array) -> tuple[Array, Array, Array]:
        biomass = np.exp(np.minimum(u, 50)) * alive
        food = w @ biomass
        return biomass, food, metabolism * MAXIMUM_CONSUMPTION / (HALF_SATURATION + food)

    def rates(_: float, u: Array) -> Array:
        biomass, food, attack = terms(u)
        growth = producer * (1 - producer @ biomass) + attack * food - metabolism
        net: Array = growth - (attack * biomass) @ w / EFFICIENCY
        return net

    def jacobian(_: float, u: Array) -> Array:
        biomass, food, attack = terms(u)
        eased = (attack / (HALF_SATURATION + food))[:, None] * w
        losses = (w.T * attack - (w.T * biomass) @ eased) / EFFICIENCY
        matrix: Array = (HALF_SATURATION * eased - np.outer(producer, producer) - losses) * biomass
        return matrix

    solver = LSODA(rates, 0, np.log(case.biomasses), DURATION, rtol=1e-13, atol=tolerance, jac=jacobian)
    while solver.status == "running":
        solver.step()
        lost = solver.y * alive <= FLOOR
        if lost.any():
            extinction[lost], alive[lost] = solver.t, 0
    return extinction


def main(cases_path: str, outcomes_path: str, tolerance: str) -> None:
    cases = list(read_cases(cases_path))
    start_cluster: Callable[..., Client] = Client  # its constructor has no annotations
    with start_cluster(
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        n_workers=os.cpu_count(),
        threads_per_worker=1,
        local_directory=os.path.dirname(outcomes_path),
        silence_logs=logging.ERROR,
    ) as client:
        def spent() -> float:
            return time.process_time() + float(sum(client.run(time.process_time).values()))

        client.run(solve, cases[0], float(tolerance))
        before = spent()
        outcomes = client.gather(client.map(solve, cases, tolerance=float(tolerance)))
        print(spent() - before)
    np.concatenate(outcomes).tofile(outcomes_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
