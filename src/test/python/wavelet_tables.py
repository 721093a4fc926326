"""Rewrites the table of filters and the PyWavelets fixtures. Run from the project root.

It needs PyWavelets and dtcwt.
"""

from decimal import Decimal, getcontext

import numpy as np
import pywt

import q_shift

getcontext().prec = 100


def solve(rows):
    """Gauss-Jordan elimination of an augmented matrix, with partial pivoting."""
    for i in range(len(rows)):
        pivot = max(range(i, len(rows)), key=lambda r: abs(rows[r][i]))
        rows[i], rows[pivot] = rows[pivot], rows[i]
        rows[i] = [v / rows[i][i] for v in rows[i]]
        for r, row in enumerate(rows):
            if r != i:
                rows[r] = [v - row[i] * w for v, w in zip(row, rows[i])]
    return [row[-1] for row in rows]


def refined(taps):
    """Newton's method on Daubechies' equations: orthonormality and L/2 vanishing moments."""
    h, n = [Decimal(v) for v in taps], len(taps)
    for _ in range(5):
        padded, rows = h + [0] * n, []
        for p in range(n // 2):
            slope = [padded[k + 2 * p] + padded[k - 2 * p] for k in range(n)]
            rows.append(
                slope + [sum(h[k] * padded[k + 2 * p] for k in range(n)) - (p == 0)]
            )
            moment = [Decimal((-1) ** k * k**p) for k in range(n)]
            rows.append(moment + [sum(m * v for m, v in zip(moment, h))])
        h = [v - step for v, step in zip(h, solve(rows))]
    assert max(abs(float(v) - w) for v, w in zip(h, taps)) < 1e-9
    return [float(v) for v in h]


def line(label, numbers):
    return " ".join([label] + [repr(float(v)) for v in numbers]) + "\n"


FAMILIES = {"db": "daubechies", "sym": "symlet", "coif": "coiflet"}

with open("src/main/resources/org/dyngal/wavelet/internal/filters.txt", "w") as out:
    out.write(
        "# Low-pass filters: family, then taps. Written by src/test/python/wavelet_tables.py from\n"
    )
    out.write(
        "# the tables of PyWavelets (MIT licence), with the symlets refined to round-off.\n"
    )
    out.write(
        "# Kingslets of up to 18 taps are Kingsbury's Q-shift filters, from dtcwt (BSD licence).\n"
    )
    for short, family in FAMILIES.items():
        for name in pywt.wavelist(short):
            taps = pywt.Wavelet(name).rec_lo
            out.write(line(family, refined(taps) if short == "sym" else taps))
    for taps in q_shift.filters():
        out.write(line("kingslets", taps))

CASES = [
    ("db1", (16,)),
    ("db2", (32,)),
    ("db6", (128,)),
    ("db38", (32,)),
    ("sym8", (64,)),
    ("sym5", (32,)),
    ("coif2", (64,)),
    ("coif5", (32,)),
    ("db3", (16, 16)),
    ("coif2", (8, 8, 8)),
    ("db6", (96,)),
    ("db38", (40,)),
    ("db2", (32, 16)),
    ("coif5", (24, 40)),
    ("coif2", (16, 24, 8)),
]

with open("src/test/resources/org/dyngal/wavelet/pywavelets.txt", "w") as out:
    out.write(
        "# family, taps, sizes, then wavedecn(sin(1 + i*i), mode='periodization'), i the\n"
    )
    out.write(
        "# flat index: the details, coarse to fine. Written by src/test/python/wavelet_tables.py.\n"
    )
    for name, sizes in CASES:
        wavelet = pywt.Wavelet(name)
        field = np.sin(1.0 + np.arange(np.prod(sizes)) ** 2).reshape(sizes)
        halvings = min((n & -n).bit_length() - 1 for n in sizes)
        levels = pywt.wavedecn(field, wavelet, "periodization", halvings)[1:]
        details = np.concatenate(
            [level[band].ravel() for level in levels for band in sorted(level)]
        )
        shape = "x".join(map(str, sizes))
        label = f"{FAMILIES[wavelet.short_family_name]} {wavelet.dec_len} {shape}"
        out.write(line(label, details))
