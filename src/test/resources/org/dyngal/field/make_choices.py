"""Writes files that leave the reader a choice, into the working folder.

Each frame, level or component is a multiple of the flow of make_layouts.py.
"""

import h5py
import netCDF4
import numpy as np

x, y, z = np.arange(8) * 0.5, np.arange(8) * 3 / 8, np.arange(8) / 8


def on(x, y=0, z=0):
    x, y, z = np.meshgrid(x, y, z, indexing="ij")
    a, b = np.pi * x / 2, 2 * np.pi * y / 3
    flow = np.sin(a + 0.3) * (2 + np.cos(b + 0.7)) + np.sin(2 * np.pi * z + 0.2)
    return flow.squeeze()


line, square, cube = on(x), on(x, y), on(x, y, z)
oblong = on(x, np.arange(6) * 0.5)


def falling(count, u):
    """So many multiples, of which the last is the flow itself."""
    return np.array([u * (count - i) for i in range(count)])


def write(name, arrays, attributes=()):
    with h5py.File(name + ".h5", "w") as f:
        for path, values in arrays.items():
            f[path] = values
        for path, noted in dict(attributes).items():
            (f[path] if path in f else f.create_group(path)).attrs.update(noted)


def several():
    write("state-and-aux", {"q": falling(3, line), "aux": [5 * line]})
    write("two-rows", {"q": falling(2, line), "aux": [5 * line]})
    for count in 3, 5, 6:
        write(f"{count}-and-mask", {"w": falling(count, square), "mask": 7 * square})
    write("cubes-and-mask", {"w": falling(4, cube), "mask": 7 * cube})
    write("oblong-and-square", {"w": oblong, "mask": 7 * square})
    write("z-and-mask", {"z": cube, "mask": 7 * oblong})
    np.savetxt("columns.txt", np.c_[x, line, 2 * line], header="x rho p")
    write("long-name", {"a": square, "long" * 20: 2 * square})
    write("with-probes", {"w": square, "probes": np.ones((20, 3)), "Lx": 4, "Ly": 3})
    modes = np.fft.fft2(square)
    write("with-modes", {"w": square, "w_hat": modes, "dx": 0.5, "dy": 0.375})


def solvers():
    limits = {"xmin": -1.0, "xmax": 3.0, "ymin": 0.0, "ymax": 3.0}
    grid = {"grid": {"nx": 8, "ny": 8, "ng": 4, **limits}}
    state = {"state/density/data": square, "state/energy/data": 2 * square}
    write("pyro", {**state, "particles/positions": np.ones((20, 2))}, grid)
    write("pyro-one", {"state/density/data": square}, grid)
    write("ghosts", {"w": np.pad(square, 4, "wrap")}, grid)
    write("sizes", {"w": oblong.T}, {"grid": {"nx": 8, "ny": 6, **limits}})
    write("last-point", {"u": line}, {"/": {"x_min": 0, "x_max": 3.5, "dx": 0.5}})
    write("edges", {"u": line, "x": np.linspace(0, 4, 9)})
    patch = {"num_eqn": 2, "dimensions": [b"x"], "x.lower": 1.0, "x.upper": 5.0}
    arrays = {"patch1/q": falling(2, line), "patch1/aux": [5 * line]}
    write("pyclaw", arrays, {"patch1": patch})
    flusi = {"nxyz": [8, 8, 8], "domain_size": np.float32([4, 3, 1])}
    write("flusi", {"ux": cube.T}, {"ux": flusi})
    flusi = {"nxyz": [1, 8, 8], "domain_size": [0.1, 4, 3]}
    write("flusi-2d", {"ux": square[None].T}, {"ux": flusi})
    write("flash", {"dens": np.ones((4, 1, 8, 8)), "bounding box": np.ones((4, 3, 2))})


def wabbit(name, u, sides, finer=1):
    """Blocks of 4 points a side and the first of the next, in no order."""
    corners = np.random.default_rng(1).permutation(list(np.ndindex(*[2] * u.ndim))) * 4
    closed = np.pad(u, (0, 1), "wrap")
    spacing = np.tile(np.array(sides) / 8, (len(corners), 1))
    spacing[-1] /= finer
    arrays = {
        "blocks": [closed[tuple(slice(i, i + 5) for i in at)].T for at in corners],
        "coords_origin": (corners * spacing)[:, ::-1],
        "coords_spacing": spacing[:, ::-1],
        "block_treecode": np.zeros((len(corners), 4)),
        "level": np.ones(len(corners)),
    }
    write(name, arrays, {"blocks": {"domain-size": sides}})


def atmosphere(name, axis, levels, **attributes):
    with netCDF4.Dataset(name + ".nc", "w") as f:
        axes = {"time": [0, 6], axis: levels, "latitude": y[::-1], "longitude": x}
        for label, values in axes.items():
            f.createDimension(label, len(values))
            f.createVariable(label, "f8", label)[:] = values
        f[axis].setncatts(attributes)
        w = falling(2, falling(len(levels), square.T[::-1]))
        f.createVariable("w", "f8", tuple(axes))[:] = w


def stopped_writers():
    for name, form in ("stopped3", "NETCDF3_CLASSIC"), ("stopped4", "NETCDF4"):
        with netCDF4.Dataset(name + ".nc", "w", format=form) as f:
            f.createDimension("time", None)
            f.createDimension("x", 8)
            f.createVariable("x", "f8", "x")[:] = x
            f.createVariable("time", "f8", "time")[:] = np.arange(5) / 2
            f.createVariable("u", "f8", ("time", "x"))[:3] = falling(3, line)
    write("stopped", {"x": x, "t": np.arange(4) / 2, "u": falling(3, line)})
    write("zeros", {"x": x, "u": [line, line, 0 * line]})
    with h5py.File("stopped-chunks.h5", "w") as f:
        f["x"] = x
        f.create_dataset("u", (99, 8), "f8", chunks=(1, 8))[:3] = falling(3, line)
    endless = h5py.h5s.UNLIMITED
    layout = h5py.VirtualLayout((1, 8), "f8", maxshape=(None, 8))
    for frames, half in (4, slice(0, 4)), (3, slice(4, 8)):
        part = np.array([3 * line, 2 * line, line, -line])[:frames, half]
        write(f"part{frames}", {"u": part})
        source = h5py.VirtualSource(f"part{frames}.h5", "u", (1, 4), maxshape=(None, 4))
        layout[:endless, half] = source[:endless]
    with h5py.File("stopped-rank.h5", "w") as f:
        f["x"] = x
        f.create_virtual_dataset("u", layout)


several()
solvers()
wabbit("wabbit", square, [4, 3])
wabbit("wabbit-3d", cube, [4, 3, 1])
wabbit("wabbit-adapted", square, [4, 3], finer=2)
atmosphere("two-levels", "level", [850, 500])
atmosphere("three-levels", "p", [850, 500, 200], units="hPa")
atmosphere("even-levels", "plev", [1000, 900, 800, 700], units="hPa")
atmosphere("uneven-levels", "level", [1000, 850, 700, 500])
atmosphere("five-levels", "lev", [1, 2, 3, 4, 5])
atmosphere("two-runs", "viscosity", [0.1, 0.01])
stopped_writers()
