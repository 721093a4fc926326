"""The Q-shift filters of the Kingslets: Kingsbury's own, and two with more vanishing moments."""

import numpy as np
from dtcwt.coeffs import qshift

STOP_BAND = np.linspace(0.36 * np.pi, np.pi, 400)


def conditions(h, moments):
    """The gradients and defects of orthonormality and of the wavelet's vanishing moments."""
    n = len(h)
    padded = np.pad(h, n)
    shifts = np.array(
        [np.roll(padded, -m)[n:-n] + np.roll(padded, m)[n:-n] for m in range(0, n, 2)]
    )
    powers = np.vander(np.linspace(-1, 1, n), moments, increasing=True)
    alternating = np.linalg.qr(powers * (-1.0) ** np.arange(n)[:, None])[0].T
    defects = np.r_[shifts @ h / 2 - np.eye(n // 2)[0], alternating @ h]
    return np.vstack([shifts, alternating]), defects


def refined(h, moments):
    """The nearest filter that meets the conditions to round-off."""
    for _ in range(5):
        h = h - np.linalg.lstsq(*conditions(h, moments), rcond=None)[0]
    assert abs(conditions(h, moments)[1]).max() < 1e-15
    return h


def designed(taps, moments):
    """Kingsbury's criterion: least stop-band energy of the filter interleaved with its reverse."""
    k = np.arange(taps) - (taps - 1) / 2 + 0.25
    response = np.cos(np.outer(STOP_BAND, 2 * k)) / np.sqrt(len(STOP_BAND))
    h = np.sinc(k / 2) * np.cos(np.pi * k / (taps + 2)) ** 2 / np.sqrt(2)
    # The conditions start as a weak penalty, so that the energy can choose among their solutions.
    for weight in np.repeat(np.logspace(-1, 10, 23), 30):
        gradients, defects = conditions(h, moments)
        rows = np.vstack([weight * gradients, response])
        h = h - np.linalg.lstsq(rows, np.r_[weight * defects, response @ h], 1e-17)[0]
    return refined(h, moments)


def filters():
    shortest, *longer = (
        qshift(f"qshift_{name}")[0].ravel() for name in ("06", "b", "c", "d")
    )
    # The design must find Kingsbury's filters when it is given his conditions.
    assert all(abs(designed(len(h), 2) - h).max() < 0.01 for h in longer[::2])
    return [
        shortest,
        *(refined(h, 2) for h in longer),
        designed(24, 4),
        designed(32, 6),
    ]
