"""Solves the models of ScipyTests with SciPy, and prints reference.json.

It shares nothing with the product. Each stretch between two rows of the tables, two crossings of T = 20 or two events
is solved by itself with DOP853 at a tolerance of 1e-12, in plain biomass. Run it in this folder:

    python reference.py > reference.json
"""

import csv
import json
import math
from collections.abc import Callable
from typing import Any

import scipy
from scipy.integrate import solve_ivp
from scipy.optimize import minimize_scalar

State = list[float]
Rates = Callable[[float, State, bool, float], State]
EFFORT_PERIOD = 7.5
EVENTS = ["none", "at", "every", "hot", "fished", "crowded"]


def read(name: str, column: str) -> list[tuple[float, float]]:
    with open(name, encoding="utf-8") as file:
        return [(float(row["day"]), float(row[column])) for row in csv.DictReader(file) if row[column] != "NA"]


WEATHER = read("weather.csv", "celsius")
EFFORT = read("effort.csv", "effort")


def temperature(t: float) -> float:
    (start, first), (end, last) = next((a, b) for a, b in zip(WEATHER, WEATHER[1:]) if t <= b[0])
    return first + (last - first) * (t - start) / (end - start)


def effort(t: float) -> float:
    return [value for day, value in EFFORT if day <= t % EFFORT_PERIOD][-1]


def crossings(level: float, upward_only: bool = False) -> list[float]:
    return [
        start + (end - start) * (level - first) / (last - first)
        for (start, first), (end, last) in zip(WEATHER, WEATHER[1:])
        if (first - level) * (last - level) < 0 and (last > first or not upward_only)
    ]


def pair(t: float, y: State, is_hot: bool, fishing: float) -> State:
    prey, predator = y[:2]
    eaten = prey * predator / (1 + prey)
    growth = math.exp(0.07 * (temperature(t) - 15))
    death = 0.2 + 0.15 * is_hot + fishing
    return [growth * prey * (1 - prey / 3) - eaten, 0.7 * eaten - death * predator, fishing * predator, is_hot]


def chain(t: float, y: State, is_hot: bool, fishing: float) -> State:
    plant, grazer, fish = y[:3]
    warmth = math.exp(0.07 * (temperature(t) - 15))
    grazed, hunted = warmth * plant * grazer / (1 + plant), warmth * grazer * fish / (1 + grazer)
    death = 0.1 + 0.05 * is_hot + 0.2 * fishing
    return [
        warmth * plant * (1 - plant / 2) - grazed,
        0.6 * grazed - hunted - death * grazer,
        0.6 * hunted - death * fish,
        fishing * (grazer + fish),
    ]


class Run:
    """One solution, kept as its stretches."""

    def __init__(self, rates: Rates, y: State, start: float, end: float, events: str = "none") -> None:
        self.stretches: list[tuple[float, float, Any]] = []
        timed = {
            "at": [10, 22.5, 41.25],
            "every": [5 + 2.5 * k for k in range(30)],
            "hot": crossings(20, upward_only=True),
            "fished": [2.5 + EFFORT_PERIOD * turn for turn in range(12)],
        }.get(events, [])
        steps = [day + EFFORT_PERIOD * turn for turn in range(12) for day, _ in EFFORT]
        corners = {start, end, *(day for day, _ in WEATHER), *steps, *crossings(20), *timed}
        stops = sorted(time for time in corners if start <= time <= end)
        for early, late in zip(stops, stops[1:]):
            y = self.follow(rates, y, early, late, events == "crowded")
            if late in timed:
                y[0] = y[0] * (1 - 2 * effort(late)) + 0.01 * temperature(late)
        self.final = y

    def follow(self, rates: Rates, y: State, early: float, late: float, is_culled: bool) -> State:
        def crowded(t: float, y: State, *_: object) -> float:
            return y[0] - temperature(t) / 10

        setattr(crowded, "terminal", True)
        setattr(crowded, "direction", 1)
        middle = (early + late) / 2
        held = (temperature(middle) > 20, effort(middle))
        while early < late:
            solved = solve_ivp(
                rates, (early, late), y, "DOP853", dense_output=True, events=crowded if is_culled else None,
                args=held, rtol=1e-12, atol=1e-14, max_step=0.02)
            self.stretches.append((early, solved.t[-1], solved.sol))
            early, y = solved.t[-1], list(solved.y[:, -1])
            y[0] *= 0.5 - effort(early) if solved.status == 1 else 1
        return y

    def at(self, t: float) -> State:
        return next((list(curve(t)) for _, late, curve in self.stretches if t < late), self.final)

    def mean_rate(self, total: int, early: float, late: float) -> float:
        return (self.at(late)[total] - self.at(early)[total]) / (late - early)

    def extreme(self, state: int, sign: int, opening: float) -> float:
        found = []
        for early, late, curve in self.stretches:
            if late > opening:
                ends = (max(early, opening), late)
                inside = minimize_scalar(lambda t: -sign * curve(t)[state], bounds=ends, options={"xatol": 1e-9}).x
                found += [sign * curve(t)[state] for t in (*ends, inside)]
        return float(sign * max(found))


def without_web(events: str) -> dict[str, float]:
    run = Run(pair, [temperature(1.5) / 10, 0.5, 0, 0], 1.5, 59.5, events)
    return {
        "R.final": run.final[0],
        "C.final": run.final[1],
        "R.min": run.extreme(0, -1, 30.5),
        "R.max": run.extreme(0, 1, 30.5),
        "C.min": run.extreme(1, -1, 30.5),
        "C.max": run.extreme(1, 1, 30.5),
        "landed": run.mean_rate(2, 30.5, 59.5),
        "hot": run.mean_rate(3, 30.5, 59.5),
    }


def main() -> None:
    plain = Run(pair, [temperature(1.5) / 10, 0.5, 0, 0], 1.5, 59.5)
    web = Run(chain, [1, 0.5, 0.3, 0], 0, 60)
    settled = web.at(25)
    removed = Run(chain, [settled[0], settled[1], 0, 0], 25, 60)
    print(json.dumps({
        "scipy": scipy.__version__,
        "dynamics": {events: without_web(events) for events in EVENTS},
        "series": [plain.at(1.5 + 7.25 * row)[0] for row in range(9)],
        "web": {"final": web.final[:3], "landed": web.mean_rate(3, 30, 60), "withoutFish": removed.final[:3]},
    }, indent=2))


if __name__ == "__main__":
    main()
