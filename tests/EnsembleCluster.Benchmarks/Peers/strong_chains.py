"""The strength shuffle in NumPy: strong_chains.py LINKS REPLICATES.

LINKS has a line for each link: predator, prey, and 1 if it is strong. Prints
the seconds taken, then the mean strong chains and the mean strong omnivory.
"""
import sys
import time

import numpy as np
from scipy import sparse

BATCH = 256


def main(path: str, replicates: int) -> None:
    predator, prey, strong = np.loadtxt(path, dtype=np.int64).T
    links, chosen = len(strong), int(strong.sum())
    species = int(max(predator.max(), prey.max())) + 1
    number = np.full((species, species), -1)
    number[predator, prey] = np.arange(links)
    single = (number >= 0) & (number.T < 0)
    top, middle, base = np.nonzero(
        single[:, :, None] & single[None, :, :] & single[:, None, :])
    upper, lower = number[top, middle], number[middle, base]
    closing = number[top, base]
    counted = single[predator, prey].astype(np.int16)
    shape, each = (species, links), np.arange(links)
    eating = sparse.csr_matrix((counted, (predator, each)), shape)
    eaten = sparse.csr_matrix((counted, (prey, each)), shape)

    random = np.random.default_rng(1)
    chains = omnivory = 0
    start = time.perf_counter()
    for done in range(0, replicates, BATCH):
        drawn = np.zeros((min(BATCH, replicates - done), links), np.uint8)
        for row in drawn:
            row[random.choice(links, chosen, False, shuffle=False)] = 1
        by_link = np.ascontiguousarray(drawn.T)
        through = (eating @ by_link).astype(np.int64) * (eaten @ by_link)
        closed = by_link[upper] & by_link[lower] & by_link[closing]
        chains += int(through.sum(axis=0).sum())
        omnivory += int(closed.sum(axis=0, dtype=np.uint16).sum())
    seconds = time.perf_counter() - start
    print(seconds, chains / replicates, omnivory / replicates)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
