"""The constants and the cases of bioenergetic.h, for the peers in Python."""
from dataclasses import dataclass
from typing import Iterator

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

DURATION = 10_000.0
THRESHOLD = 1e-30
HALF_SATURATION = 0.5
MAXIMUM_CONSUMPTION = 8.0
EFFICIENCY = 0.85


@dataclass
class Case:
    log_masses: Array
    biomasses: Array
    strengths: Array  # by predator, then prey

    @property
    def metabolism(self) -> Array:
        rates: Array = 0.2227 * np.exp(-self.log_masses / 4) * self.strengths.any(axis=1)
        return rates


def read_cases(path: str) -> Iterator[Case]:
    with open(path, "rb") as file:
        while (sizes := np.fromfile(file, np.int32, 2)).size:
            species, links = sizes
            log_masses, biomasses, values = (np.fromfile(file, np.float64, n) for n in (species, species, links))
            predators, prey = np.fromfile(file, np.int32, 2 * links).reshape(2, links)
            strengths = np.zeros((species, species))
            strengths[predators, prey] = values
            yield Case(log_masses, biomasses, strengths)
