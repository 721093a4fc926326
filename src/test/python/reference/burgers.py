"""Burgers' equation on the unit line, and its errors from sin 2πx."""

from collections.abc import Iterator

import numpy as np

from . import cvs, wavelets
from .spectral import Array, Modes, rk4

SHOCK_TIME = 1 / (2 * np.pi)

FILTERS = {
    "kingslets": cvs.kingslets(1),
    "shannon": cvs.orthogonal(wavelets.SHANNON),
    "meyer": cvs.orthogonal(wavelets.MEYER),
    "daubechies": cvs.orthogonal(wavelets.named("db6")),
    "shannon-without-zone": cvs.orthogonal(wavelets.SHANNON, zone=False),
}


class Run:
    """Starts from the sine, with Δx/Δt = ratio."""

    def __init__(self, n: int, ratio: int = 16, wavelet: str = "") -> None:
        self.modes = Modes(n, 1)
        self.u = self.modes.of(np.sin(2 * np.pi * self.modes.points[0]))
        self.dt = 1 / n / ratio
        self.wavelet = wavelet
        self.damping: Array | float = 0.0
        self.time = 0.0
        self.kept = 1.0

    def slope(self, u: Array) -> Array:
        return -1j * np.pi * self.modes.k[0] * self.modes.of(self.modes.values(u) ** 2)

    def steps_to(self, end: float) -> Iterator[float]:
        for time in [*np.arange(self.time, end, self.dt)[1:], end]:
            self.u = rk4(self.u, self.slope, time - self.time, self.damping)
            if self.wavelet:
                values, _, self.kept = FILTERS[self.wavelet](self.values()[None])
                self.u = self.modes.of(values[0])
            self.time = time
            yield time

    def until(self, end: float) -> "Run":
        for _ in self.steps_to(end):
            pass
        return self

    def values(self) -> Array:
        return self.modes.values(self.u)

    def mean_square(self) -> float:
        return self.modes.mean_square(self.u)


def entropy_solution(x: Array, t: float) -> Array:
    """Follows the characteristics until they meet the shock, which stands at x = 1/2."""
    feet = np.linspace(0, 0.5, 2**15)
    u = np.sin(2 * np.pi * feet)
    reached = np.maximum.accumulate(feet + t * u)
    return np.sign(0.5 - x) * np.interp(np.minimum(x, 1 - x), reached, u)


def errors_now(run: Run) -> list[float]:
    """On the grid, between its points too, and of the best field with these modes."""
    fine = 32 * run.modes.n
    on_grid = entropy_solution(run.modes.points[0], run.time)
    exact = entropy_solution((np.arange(fine) + 0.5) / fine, run.time)
    midpoints = run.u * np.exp(1j * np.pi * run.modes.k[0] / fine)
    between = np.fft.irfft(midpoints, fine, norm="forward")
    tail = np.fft.rfft(exact, norm="forward")[run.modes.cutoff + 1 :]
    return [
        np.sum((run.values() - on_grid) ** 2) / np.sum(on_grid**2),
        np.sum((between - exact) ** 2) / np.sum(exact**2),
        2 * np.sum(abs(tail) ** 2) / np.mean(exact**2),
    ]


def errors(run: Run) -> dict[str, float]:
    """Integrated from a step before the shock to t = 0.3, over some 300 samples."""
    run.until(SHOCK_TIME - run.dt)
    samples = {run.time: errors_now(run)}
    for step, time in enumerate(run.steps_to(0.3), 1):
        if step % (run.modes.n // 128) == 0 or time == 0.3:
            samples[time] = errors_now(run)
    values = np.array(list(samples.values()))
    grid, true, best = np.diff(list(samples)) @ (values[1:] + values[:-1]) / 2
    return {"grid": grid, "true": true, "best": best, "square": run.mean_square()}


def entropy() -> dict[str, float]:
    x = (np.arange(2**18) + 0.5) / 2**18
    times = 0.1644, 0.1793, 0.2, 0.3
    return {str(t): np.mean(entropy_solution(x, t) ** 2) for t in times}


def truncated(n: int) -> dict[str, float]:
    return errors(Run(n))


def filtered(wavelet: str, n: int) -> dict[str, float]:
    run = Run(n, wavelet=wavelet)
    return errors(run) | {"kept": run.kept}


def viscous() -> dict[str, float]:
    run = Run(2048)
    run.damping = 0.5 / 2048 * (2 * np.pi) ** 2 * run.modes.k2
    return errors(run)


def hyperviscous() -> dict[str, float]:
    run = Run(2048)
    run.damping = 10 * run.modes.k2**2 / run.modes.cutoff**3
    return errors(run)


def front(wavelet: str) -> dict[str, float]:
    """200 filtered steps from a steep front, which keeps the threshold far above round-off."""
    run = Run(512, wavelet=wavelet)
    x = 2 * np.pi * run.modes.points[0]
    run.u = run.modes.of(np.tanh(40 * np.sin(x + 0.3) + 2) + 0.3 * np.cos(2 * x + 1))
    values = run.until(200 * run.dt).values()
    return {
        "square": run.mean_square(),
        "kept": run.kept,
        "100": values[100],
        "240": values[240],
    }


def removal(ratio: int) -> dict[str, float]:
    """The state at t = 0.16, and the paper's δ for taking one basis function from it."""
    run = Run(2048, ratio).until(0.16)
    u = run.values()
    found = {"quarter": u[512], "mode-two": 2 * abs(run.u[2]) ** 2}
    found["delta.fourier"] = 0.5 - run.mean_square()
    for name in "db2", "db6":
        tree = [(wavelets.named(name),) * 2]
        mean, details = wavelets.analyse(u[None], tree)
        held = details[0].item() ** 2 / len(u)
        details[0][:] = 0
        left = run.modes.of(wavelets.synthesise(mean, details, tree)[0])
        found[f"delta.{name}"] = 0.5 - run.modes.mean_square(left) - held
    return found
