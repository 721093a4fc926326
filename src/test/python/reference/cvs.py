"""The wavelet filter of docs/projectors.md. Fields are indexed [component, place...]."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .spectral import Array
from .wavelets import Bank, analyse, kingslet_trees, synthesise

Masks = list[NDArray[np.bool_]]


class Filtered(NamedTuple):
    values: Array
    significant: float
    kept: float


Filter = Callable[[Array], Filtered]


def significant(squares: list[Array], q: float) -> Masks:
    """Which of the squared moduli are above the iterated threshold."""
    every = np.concatenate([level.ravel() for level in squares])
    limit = q * q * every.mean() / 2
    seen = {0}
    while len(weak := every[every <= limit]) not in seen:
        seen.add(len(weak))
        limit = q * q * weak.mean()
    return [level > limit for level in squares]


def with_zone(masks: Masks) -> Masks:
    """Masks are indexed [orientation, place...]."""
    axes = range(1, masks[0].ndim)
    zones = [mask | mask.any(0) for mask in masks]
    for mask, zone in zip(masks, zones):
        for axis in axes:
            zone |= np.roll(mask, 1, axis) | np.roll(mask, -1, axis)
    for j in range(1, len(masks)):
        children, parents = masks[j - 1], masks[j]
        for axis in axes:
            children = children.repeat(2, axis)
            parents = np.logical_or.reduceat(parents, np.arange(0, 2**j, 2), axis)
        zones[j] |= children
        zones[j - 1] |= parents
    return zones


def share(masks: Masks) -> float:
    return sum(map(np.count_nonzero, masks)) / sum(mask.size for mask in masks)


def orthogonal(bank: Bank, zone: bool = True) -> Filter:
    def apply(values: Array) -> Filtered:
        tree = [(bank, bank)] * (values.ndim - 1)
        mean, details = analyse(values, tree)
        strong = significant([(level**2).sum(1) for level in details], 8)
        kept = with_zone(strong) if zone else strong
        details = [level * mask[:, None] for level, mask in zip(details, kept)]
        return Filtered(synthesise(mean, details, tree), share(strong), share(kept))

    return apply


def kingslets(dimension: int) -> Filter:
    trees = kingslet_trees(dimension)
    # Rows make real and imaginary parts, in turn, from the trees' coefficients.
    mix = np.eye(2)
    if dimension == 2:
        mix = np.array([[1, 0, 0, -1], [0, 1, 1, 0], [1, 0, 0, 1], [0, -1, 1, 0]])
        mix = mix / np.sqrt(2)

    def apply(values: Array) -> Filtered:
        means, details = zip(*(analyse(values, tree) for tree in trees))
        parts = [np.tensordot(mix, level, 1) for level in zip(*details)]
        kept = significant([part[::2] ** 2 + part[1::2] ** 2 for part in parts], 5)
        levels = [
            np.tensordot(mix.T, p * m.repeat(2, 0), 1) for p, m in zip(parts, kept)
        ]
        fields = map(synthesise, means, map(list, zip(*levels)), trees)
        return Filtered(sum(fields) / len(trees), share(kept), share(kept))

    return apply
