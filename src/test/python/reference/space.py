"""Euler and Navier-Stokes on a cube of side 2π, in rotational form."""

import numpy as np

from . import cvs, wavelets
from .spectral import Array, Modes, rk4

COIFLETS = cvs.orthogonal(wavelets.named("coif2"))


def cross(a: Array, b: Array) -> Array:
    return np.array([a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)])


class Flow:
    def __init__(self, modes: Modes, u: Array) -> None:
        self.modes = modes
        self.u = self.solenoidal(u)
        self.shares: dict[str, float] = {}

    def curl(self, u: Array) -> Array:
        return 1j * cross(self.modes.k, u)

    def solenoidal(self, u: Array) -> Array:
        m = self.modes
        return u - m.k * ((m.k * u).sum(0) * m.inverse_k2)

    def slope(self, u: Array) -> Array:
        m = self.modes
        return self.solenoidal(m.of(cross(m.values(u), m.values(self.curl(u)))))

    def step(self, dt: float, nu: float = 0, filtered: bool = False) -> None:
        m = self.modes
        self.u = rk4(self.u, self.slope, dt, nu * m.k2)
        if filtered:
            result = COIFLETS(m.values(self.curl(self.u)))
            self.u = self.curl(m.of(result.values)) * m.inverse_k2
            self.shares = {"significant": result.significant, "kept": result.kept}

    def hold_energy(self) -> None:
        """At 1/2, by rescaling the modes below 2.5."""
        large = self.modes.k2 < 2.5**2
        rest = self.modes.mean_square(self.u * ~large)
        gain = np.sqrt((1 - rest) / self.modes.mean_square(self.u * large))
        self.u = self.u * np.where(large, gain, 1)

    def run(
        self, time: float, nu: float = 0, filtered: bool = False, forced: bool = False
    ) -> None:
        """With a CFL number of 1."""
        while time > 0:
            speed = abs(self.modes.values(self.u)).sum(0).max()
            dt = min(time, 2 * np.pi / self.modes.n / speed)
            self.step(dt, nu, filtered)
            if forced:
                self.hold_energy()
            time -= dt

    def readings(self) -> dict[str, float]:
        energy = self.modes.mean_square(self.u) / 2
        enstrophy = self.modes.mean_square(self.curl(self.u)) / 2
        return {"energy": energy, "enstrophy": enstrophy, **self.shares}


def short_cvs() -> dict[str, float]:
    """Ten filtered steps on 32³ from three tilted shear layers."""
    modes = Modes(32, 3, spherical=True)
    x, y, z = 2 * np.pi * modes.points
    layers = [
        np.sin(y + 0.3) + np.cos(z),
        np.sin(z + 0.7) + np.cos(2 * x),
        np.sin(x - y + 1),
    ]
    flow = Flow(modes, modes.of(np.tanh(3 * np.array(layers))))
    for _ in range(10):
        flow.step(0.02, filtered=True)
    return flow.readings()


def turbulence() -> dict[str, float]:
    """The experiment of notebook 09 on 64³, from other random phases."""
    nu = 0.008
    modes = Modes(64, 3, spherical=True)
    noise = modes.of(np.random.RandomState(1).standard_normal((3, 64, 64, 64)))
    stirred = Flow(modes, noise * np.sqrt(modes.k2) * np.exp(-modes.k2 / 4))
    stirred.u /= np.sqrt(modes.mean_square(stirred.u))
    stirred.run(10, nu, forced=True)
    start = stirred.readings()
    reynolds = start["energy"] * np.sqrt(10 / 3 / start["enstrophy"]) / nu
    found = {"start.reynolds": reynolds}
    models = {"euler": (0, False), "navier-stokes": (nu, False), "cvs": (0, True)}
    for name, model in models.items():
        flow = Flow(modes, stirred.u)
        flow.run(4.8, *model)
        found |= {f"{name}.{key}": value for key, value in flow.readings().items()}
    return found
