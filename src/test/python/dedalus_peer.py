"""The other side of `environment/dyngal bench stiff`: Dedalus at its best, for a given error.

Usage: dedalus_peer.py FOLDER PROBLEM END ERROR CUTOFF LENGTH. The folder has each field's start and
reference as NAME-start.npy and NAME-end.npy. It prints the stepper, its steps, seconds and error.
"""

import logging
import sys
import time
from pathlib import Path

import dedalus.public as d3
import numpy as np

# The fields, the degree of the products, and the equations with all that is linear on the left.
PROBLEMS = {
    "CAHN_HILLIARD": ("c", 3, ["dt(c) + lap(c) + 0.01*lap(lap(c)) = lap(c**3)"]),
    "SCHROEDINGER": (
        "ab",
        3,
        ["dt(a) + lap(b) = -2*(a*a + b*b)*b", "dt(b) - lap(a) = 2*(a*a + b*b)*a"],
    ),
    "SHALLOW_WATER": (
        "huv",
        2,
        [
            "dt(h) + dx(u) + dy(v) = -dx((h - 1)*u) - dy((h - 1)*v)",
            "dt(u) - 10*v + 100*dx(h) = -u*dx(u) - v*dy(u)",
            "dt(v) + 10*u + 100*dy(h) = -u*dx(v) - v*dy(v)",
        ],
    ),
    "KURAMOTO_SIVASHINSKY": ("u", 2, ["dt(u) + lap(u) + lap(lap(u)) = -dx(u*u)/2"]),
    "SWIFT_HOHENBERG": ("u", 3, ["dt(u) + 0.7*u + 2*lap(u) + lap(lap(u)) = -u**3"]),
}
STEPPERS = ["RK443", "SBDF4", "SBDF3", "RK222", "SBDF2", "CNAB2"]
# No run may take more seconds. If none reaches the error, the stepper printed is "none".
PATIENCE = 20


class Case:
    def __init__(self, folder, name, end, cutoff, length):
        self.names, self.degree, self.equations = PROBLEMS[name]
        self.starts = [np.load(Path(folder, f"{n}-start.npy")) for n in self.names]
        self.ends = [np.load(Path(folder, f"{n}-end.npy")) for n in self.names]
        self.end, self.modes, self.length = end, 2 * (cutoff + 1), length

    def run(self, stepper, steps, only=None):
        """The seconds of the steps alone, or of only the first few, and the error."""
        axes = "xy"[: self.starts[0].ndim]
        coordinates = d3.CartesianCoordinates(*axes)
        distributor = d3.Distributor(coordinates, dtype=np.float64)
        dealias = (self.degree + 1) / 2
        bases = [
            d3.RealFourier(
                coordinates[a], self.modes, (0, self.length), dealias=dealias
            )
            for a in axes
        ]
        scale = self.starts[0].shape[0] / self.modes
        fields = [distributor.Field(name=name, bases=bases) for name in self.names]
        for field, start in zip(fields, self.starts):
            field.change_scales(scale)
            field["g"] = start
        words = {
            f"d{a}": lambda f, a=a: d3.Differentiate(f, coordinates[a]) for a in axes
        }
        problem = d3.IVP(fields, namespace=words)
        for equation in self.equations:
            problem.add_equation(equation)
        solver = problem.build_solver(getattr(d3, stepper))
        # The first step plans the transforms and factorises, and is not counted.
        solver.step(self.end / steps)
        before = time.perf_counter()
        for step in range(1, only or steps):
            solver.step(self.end / steps)
            if step % 32 == 0 and not np.isfinite(fields[0]["c"]).all():
                return 0, np.inf
        seconds = time.perf_counter() - before
        errors = []
        for field, end in zip(fields, self.ends):
            field.change_scales(scale)
            errors.append(np.sqrt(np.mean((field["g"] - end) ** 2)) / np.std(end))
        return seconds, np.nan_to_num(np.max(errors), nan=np.inf)

    def fastest(self, stepper, error, patience):
        """The fewest steps that reach the error in time, to a tenth, with seconds and error."""
        seconds_a_step = self.run(stepper, 10**6, only=21)[0] / 20
        most = max(2, round(1.2 * patience / seconds_a_step))
        too_few, steps, best = 1, 32 if stepper == STEPPERS[0] else most, None
        while too_few < most and (best is None or best[0] > 1.1 * too_few + 1):
            result = self.run(stepper, steps)
            if result[1] <= error:
                best = (steps, *result)
            else:
                too_few = steps
            if best is None:
                steps = min(2 * steps, most)
            else:
                steps = max(best[0] // 2, round(np.sqrt(too_few * best[0])))
        return best


def main(folder, name, end, error, cutoff, length):
    logging.disable(logging.WARNING)
    np.seterr(all="ignore")
    case = Case(folder, name, float(end), int(cutoff), float(length))
    best = ("none", 0, PATIENCE, np.nan)
    for stepper in STEPPERS:
        found = case.fastest(stepper, float(error), best[2])
        if found and found[1] < best[2]:
            best = (stepper, *found)
    print(*best)


if __name__ == "__main__":
    main(*sys.argv[1:])
