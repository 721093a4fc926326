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

    def readings(self) -> dict[str, float]:
        energy = self.modes.mean_square(self.u) / 2
        enstrophy = self.modes.mean_square(self.curl(self.u)) / 2
        return {"energy": energy, "enstrophy": enstrophy, **self.shares}


def layers() -> Flow:
    """Three tilted shear layers on 32³."""
    modes = Modes(32, 3, spherical=True)
    x, y, z = 2 * np.pi * modes.points
    waves = [
        np.sin(y + 0.3) + np.cos(z),
        np.sin(z + 0.7) + np.cos(2 * x),
        np.sin(x - y + 1),
    ]
    return Flow(modes, modes.of(np.tanh(3 * np.array(waves))))


def after(steps: int, nu: float = 0, filtered: bool = False) -> dict[str, float]:
    flow = layers()
    for _ in range(steps):
        flow.step(0.02, nu, filtered)
    return flow.readings()


def short_cvs() -> dict[str, float]:
    return after(10, filtered=True)


def three_models() -> dict[str, float]:
    """The models of notebook 09 until t = 2, by which the layers have broken up."""
    models = {"euler": (0, False), "navier-stokes": (0.01, False), "cvs": (0, True)}
    return {
        f"{name}.{key}": value
        for name, model in models.items()
        for key, value in after(100, *model).items()
    }
