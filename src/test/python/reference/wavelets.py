"""Periodic orthonormal transforms to full depth, on the last axes of an array.

Details are listed from coarse to fine, each indexed [orientation, component, place...].
"""

from collections.abc import Callable
from itertools import product
from typing import Protocol

import numpy as np
import pywt

from .spectral import Array

# Kingsbury, Appl. Comput. Harmon. Anal. 10, 234 (2001).
Q_SHIFT = [0.03516383657149474, 0, -0.08832942445107285, 0.23389032060723564]
Q_SHIFT += [0.7602723690661257, 0.5875182977235605, 0, -0.11430183714424873, 0, 0]


class Bank(Protocol):
    """One level along one axis."""

    def split(self, x: Array, axis: int) -> tuple[Array, Array]:
        """The averages and the details."""

    def merge(self, low: Array, high: Array, axis: int) -> Array:
        """The inverse of split."""


class Taps:
    """A finite filter, applied to the samples moved by `shift`."""

    def __init__(self, low: list[float], shift: int = 0) -> None:
        high = pywt.qmf(low)
        self.wavelet = pywt.Wavelet(filter_bank=[low[::-1], high[::-1], low, high])
        self.shift = shift

    def split(self, x: Array, axis: int) -> tuple[Array, Array]:
        moved = np.roll(x, self.shift, axis) if self.shift else x
        return pywt.dwt(moved, self.wavelet, "periodization", axis)

    def merge(self, low: Array, high: Array, axis: int) -> Array:
        x = pywt.idwt(low, high, self.wavelet, "periodization", axis)
        return np.roll(x, -self.shift, axis) if self.shift else x


class Response:
    """A filter given by its real, even response H(w / π). It serves the last axis only."""

    def __init__(self, response: Callable[[Array], Array]) -> None:
        self.response = response
        self.tables: dict[int, Array] = {}

    def filters(self, n: int) -> Array:
        if n not in self.tables:
            w = np.arange(n // 2 + 1) / (n / 2)
            high = self.response(1 - w) * np.exp(1j * np.pi * w)
            self.tables[n] = np.array([self.response(w), high])[:, None]
        return self.tables[n]

    def split(self, x: Array, axis: int) -> tuple[Array, Array]:
        low, high = np.fft.irfft(self.filters(x.shape[-1]) * np.fft.rfft(x))[..., ::2]
        return low, high

    def merge(self, low: Array, high: Array, axis: int) -> Array:
        n = 2 * low.shape[-1]
        spread = np.zeros((2, len(low), n))
        spread[..., ::2] = low, high
        return np.fft.irfft((self.filters(n).conj() * np.fft.rfft(spread)).sum(0))


def meyer_response(w: Array) -> Array:
    x = np.clip(3 * w - 1, 0, 1)
    ramp = x**4 * (35 - 84 * x + 70 * x**2 - 20 * x**3)
    return np.sqrt(2) * np.cos(np.pi / 2 * ramp)


# For each axis, the bank of the finest level and that of all the others.
Tree = list[tuple[Bank, Bank]]

MEYER = Response(meyer_response)
SHANNON = Response(lambda w: np.sqrt(1 + np.sign(0.5 - w)))


def named(name: str, shift: int = 0) -> Taps:
    return Taps(pywt.Wavelet(name).rec_lo, shift)


def kingslet_trees(dimension: int) -> list[Tree]:
    """The trees a, b on a line, and aa, ab, ba, bb on a square."""
    a = named("coif2"), Taps(Q_SHIFT)
    b = named("coif2", -1), Taps(Q_SHIFT[::-1])
    return [list(tree) for tree in product([a, b], repeat=dimension)]


def analyse(x: Array, tree: Tree) -> tuple[Array, list[Array]]:
    details: list[Array] = []
    while x.shape[-1] > 1:
        bands = [x]
        for axis, (finest, other) in enumerate(tree, 1):
            bank = other if details else finest
            bands = [half for band in bands for half in bank.split(band, axis)]
        x = bands[0]
        details.insert(0, np.array(bands[1:]))
    return x, details


def synthesise(x: Array, details: list[Array], tree: Tree) -> Array:
    for level in details:
        bands = [x, *level]
        for axis, (finest, other) in reversed(list(enumerate(tree, 1))):
            bank = finest if level is details[-1] else other
            bands = [bank.merge(*pair, axis) for pair in zip(bands[::2], bands[1::2])]
        x = bands[0]
    return x
