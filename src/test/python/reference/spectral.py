"""The dealiased Fourier modes of a periodic grid, and Runge-Kutta steps on them."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.inexact]
Slope = Callable[[Array], Array]


class Modes:
    """Components, if a field has them, come first."""

    def __init__(self, n: int, dimension: int, spherical: bool = False) -> None:
        self.n = n
        self.axes = tuple(range(-dimension, 0))
        self.cutoff = (n - 1) // 3
        numbers = [np.fft.fftfreq(n, 1 / n)] * (dimension - 1) + [np.arange(n // 2 + 1)]
        self.k = np.array(np.meshgrid(*numbers, indexing="ij"), dtype=float)
        self.k2 = (self.k**2).sum(0)
        self.inverse_k2 = (self.k2 > 0) / np.maximum(self.k2, 1)
        size = np.sqrt(self.k2) if spherical else abs(self.k).max(0)
        self.kept = size <= self.cutoff
        self.points = np.indices([n] * dimension) / n

    def of(self, values: Array) -> Array:
        return np.fft.rfftn(values, axes=self.axes, norm="forward") * self.kept

    def values(self, modes: Array) -> Array:
        return np.fft.irfftn(modes, axes=self.axes, norm="forward")

    def mean_square(self, modes: Array) -> float:
        return float(np.sum(abs(modes) ** 2 * np.where(self.k[-1] > 0, 2, 1)))


def rk4(u: Array, slope: Slope, dt: float, damping: Array | float = 0.0) -> Array:
    """The classical scheme, with u' = -damping u solved by an integrating factor."""
    half = np.exp(-damping * dt / 2)
    a = slope(u)
    b = slope(half * (u + dt / 2 * a))
    c = slope(half * u + dt / 2 * b)
    d = slope(half * (half * u + dt * c))
    return half**2 * u + dt / 6 * (half**2 * a + 2 * half * (b + c) + d)


def rk3(u: Array, slope: Slope, dt: float) -> Array:
    """The low-storage scheme."""
    before = np.zeros_like(u)
    for gamma, rho in (8 / 15, 0), (5 / 12, -17 / 60), (3 / 4, -5 / 12):
        now = slope(u)
        u, before = u + dt * (gamma * now + rho * before), now
    return u
