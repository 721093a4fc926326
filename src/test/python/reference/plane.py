"""Euler on a square of side 2π, for the vorticity."""

from functools import partial

import numpy as np

from . import cvs
from .spectral import Array, Modes, rk3


def slope(modes: Modes, omega: Array) -> Array:
    psi_x, psi_y = modes.values(1j * modes.k * omega * modes.inverse_k2)
    omega_x, omega_y = modes.values(1j * modes.k * omega)
    return modes.of(psi_x * omega_y - psi_y * omega_x)


def euler() -> dict[str, float]:
    modes = Modes(64, 2)
    x, y = 2 * np.pi * modes.points
    omega = modes.of(np.sin(x) * np.cos(2 * y) + np.cos(3 * x + y) / 2)
    for _ in range(200):
        omega = rk3(omega, partial(slope, modes), 0.01)
    end = modes.values(omega)
    return {"10.20": end[10, 20], "40.7": end[40, 7]}


def filtered(steps: int) -> dict[str, float]:
    """Kingslet CVS on 128², from patches of vorticity with sharp edges."""
    modes = Modes(128, 2, spherical=True)
    x, y = 2 * np.pi * modes.points
    waves = (
        np.sin(2 * x + 0.3) * np.cos(3 * y)
        + np.cos(3 * x + 2 * y + 1)
        + np.sin(x - 2 * y) / 2
    )
    omega = modes.of(10 * np.tanh(3 * waves))
    omega[0, 0] = 0
    kingslets = cvs.kingslets(2)
    for _ in range(steps):
        omega = rk3(omega, partial(slope, modes), 0.0025)
        result = kingslets(modes.values(omega)[None])
        omega = modes.of(result.values[0])
    return {
        "energy": modes.mean_square(omega * np.sqrt(modes.inverse_k2)) / 2,
        "enstrophy": modes.mean_square(omega) / 2,
        "kept": result.kept,
    }
