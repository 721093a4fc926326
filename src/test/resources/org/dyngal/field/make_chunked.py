"""Writes seeded HDF5 files in many kinds of storage, each with its values as .npy.

Prints a line for each: its number, the time to take or "-", and the words of the refusal that
is due, if any.
"""

import h5py
import numpy as np

random = np.random.default_rng(1)


def pick(*choices):
    return choices[random.integers(len(choices))]


def storage(shape):
    if random.random() < 0.1:
        return {}
    chunks = tuple(int(random.integers(1, n + 1)) for n in shape)
    options = {"chunks": pick(chunks, chunks, (1,) * len(shape), shape)}
    if random.random() < 0.8:
        options["maxshape"] = tuple(pick(n, n, n + 5, 3 * n, None) for n in shape)
    options["compression"] = pick(None, None, "gzip", "lzf")
    options["shuffle"], options["fletcher32"] = pick(False, True), pick(False, True)
    return options


def save(number, values, libver, options, timed=False, gap=False):
    time = int(random.integers(len(values))) if timed else None
    block = pick(None, None, 512)
    with h5py.File(f"{number}.h5", "w", libver=libver, userblock_size=block) as f:
        data = f.create_dataset("u", values.shape, values.dtype, **options)
        if gap and timed:
            data[time] = values[time]
        elif gap:
            data[: options["chunks"][0]] = values[: options["chunks"][0]]
        else:
            data[...] = values
    np.save(f"{number}.npy", (values[time] if timed else values).astype("f8"))
    missing = gap and not timed and options["chunks"][0] < len(values)
    refusal = "scale-offset" if "scaleoffset" in options else ""
    print(
        number, "-" if time is None else time, "never written" if missing else refusal
    )


def numbers(shape, kind):
    """Noise does not compress, so that a filter is skipped for it."""
    noise = random.uniform(0, 100, shape)
    return np.where(random.random(shape) < pick(0, 0.9), 7, noise).astype(kind)


KINDS = "<f8 >f8 <f4 >f4 <f2 >f2 i1 u1 <i2 >u2 >i4 <u4 <i8 >u8".split()
for n in range(400):
    timed = random.random() < 0.4
    shape = tuple(int(2 * random.integers(2, 7)) for _ in range(pick(1, 2, 2, 3)))
    shape = (int(random.integers(1, 6)),) * timed + shape
    options = storage(shape)
    gap = "chunks" in options and random.random() < 0.15
    libver = pick("earliest", "v108", "latest", "latest")
    save(n, numbers(shape, pick(*KINDS)), libver, options, timed, gap)

# So many chunks that each index has pages, or several levels.
n = 400
for shape, maxshape in [
    ((64, 48), None),
    ((64, 48), (200, 100)),
    ((64, 48), (64, None)),
    ((128, 96), (None, None)),
    ((6, 8), (30000, None)),
]:
    for compression in None, "gzip":
        options = {"chunks": (1, 1), "maxshape": maxshape, "compression": compression}
        save(n, numbers(shape, "f4"), "latest", options)
        n += 1
save(n, numbers((8, 8), "i4"), "latest", {"chunks": (4, 4), "scaleoffset": 0})

# Chunks that are allocated at once need no index.
early = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
early.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
options = {"chunks": (3, 4), "maxshape": (12, 20), "dcpl": early}
save(n + 1, numbers((8, 6), "f8"), "latest", options)
compact = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
compact.set_layout(h5py.h5d.COMPACT)
save(n + 2, numbers((8, 6), "f8"), "latest", {"dcpl": compact})
