"""Writes one flow in the layouts of several solvers and libraries, into the working folder."""

import os

import h5py
import netCDF4
import numpy as np
import pandas as pd
import scipy.io
import xarray as xr

x, y, z = np.arange(8) * 0.5, np.arange(6) * 0.5, np.arange(4) * 0.25
t = np.array([0, 0.1, 0.25, 0.5, 1])


def flow(x, y=0, z=0):
    a, b = np.pi * x / 2, 2 * np.pi * y / 3
    return np.sin(a + 0.3) * (2 + np.cos(b + 0.7)) + np.sin(2 * np.pi * z + 0.2)


def on(*axes):
    return flow(*np.meshgrid(*axes, indexing="ij"))


def history(u, times=t):
    """The last time has the flow itself."""
    return np.array([u * (len(times) - i) for i in range(len(times))])


line, plane, box = on(x), on(x, y), on(x, y, z)
y8 = np.arange(8) * 3 / 8
square = on(x, y8)


def plain(name, **arrays):
    with h5py.File(name, "w") as f:
        for key, values in arrays.items():
            f[key] = values


def xarray_files():
    data = xr.Dataset(
        {"w": (("time", "y", "x"), history(plane.T)), "energy": ("time", t)},
        coords={"time": pd.date_range("2020-01-01", periods=5), "x": x, "y": y},
    )
    packed = {
        "dtype": "i2",
        "scale_factor": 1e-3,
        "add_offset": 2,
        "_FillValue": -32768,
    }
    for form in "NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT":
        data.to_netcdf(form + ".nc", format=form, unlimited_dims=["time"])
        data.to_netcdf(form + "-packed.nc", format=form, encoding={"w": packed})
        gap = data.assign(w=data.w.where((data.x != 1.5) | (data.y != 1)))
        gap.to_netcdf(form + "-gap.nc", format=form, encoding={"w": packed})
    last = data.isel(time=-1).drop_vars("energy")
    last.isel(y=slice(None, None, -1)).rename(x="lon", y="lat").to_netcdf("lat.nc")
    last.to_netcdf("deflated.nc", encoding={"w": {"zlib": True, "fletcher32": True}})
    last.assign_coords(y=y**2).to_netcdf("uneven.nc")
    xr.Dataset({"w": (("y", "x"), plane.T)}).to_netcdf("names-only.nc")
    xr.Dataset(
        {"u": (("x", "y"), plane), "v": (("y", "x"), 2 * plane.T)}, {"x": x, "y": y}
    ).to_netcdf("two-orders.nc")
    xr.DataArray(history(line), {"case": t, "x": x}, name="u").to_netcdf("cases.nc")
    with netCDF4.Dataset("wide.nc", "w", format="NETCDF3_64BIT_DATA") as f:
        f.createDimension("t", None)
        f.createDimension("x", 8)
        f.createVariable("x", "f4", "x")[:] = x
        u = f.createVariable("u", "i1", ("t", "x"))
        u.set_auto_maskandscale(False)
        u.setncatts({"_Unsigned": "true", "scale_factor": 0.025, "add_offset": -3})
        u[:] = np.rint((np.array([-line, line]) + 3) / 0.025).astype("u1").view("i1")
    for version, form in (3, "NETCDF3_CLASSIC"), (4, "NETCDF4"):
        with netCDF4.Dataset(f"unwritten{version}.nc", "w", format=form) as f:
            f.createDimension("x", 8)
            f.createVariable("u", "f4", "x")[:7] = line[:7]


def dedalus_files():
    def label(f, data, labels):
        for axis, name in enumerate(labels):
            data.dims[axis].label = name
            for scale in {"t": ["wall_time", "sim_time"], "": []}.get(name, [name]):
                path = [p for p in f["scales"] if p.split("_hash")[0] == scale][0]
                data.dims[axis].attach_scale(f["scales"][path])

    def scales(f):
        named = {"sim_time": t, "wall_time": 100 * t, "x_hash_1f": x, "y_hash_2e": y}
        for path, values in {**named, "kx_hash_3d": np.arange(8.0)}.items():
            f["scales/" + path] = values
            f["scales/" + path].make_scale(path.split("_hash")[0])

    vector = history(np.array([plane, 2 * plane]))
    with h5py.File("dedalus.h5", "w") as f:
        scales(f)
        u = f.create_dataset("tasks/u", data=vector, maxshape=(None, 2, 8, 6))
        label(f, u, ["t", "", "x", "y"])
        label(f, f.create_dataset("tasks/w", data=history(plane)), ["t", "x", "y"])
        label(f, f.create_dataset("tasks/c", data=history(plane)), ["t", "kx", "y"])
    os.makedirs("parts", exist_ok=True)
    layout = h5py.VirtualLayout(vector.shape, "f8")
    for rank in range(2):
        part = np.s_[..., 3 * rank : 3 * rank + 3]
        plain(f"parts/p{rank}.h5", u=vector[part])
        layout[part] = h5py.VirtualSource(f"parts/p{rank}.h5", "u", vector[part].shape)
    for name, libver in ("dedalus-virtual.h5", None), ("dedalus-latest.h5", "latest"):
        with h5py.File(name, "w", libver=libver) as f:
            scales(f)
            label(f, f.create_virtual_dataset("tasks/u", layout), ["t", "", "x", "y"])


def other_solvers():
    with h5py.File("fluidsim.h5", "w") as f:
        f.attrs["axes"] = np.array(["y", "x"], dtype="S9")
        f.create_group("info_simul/params/oper").attrs.update(Lx=4, Ly=3.0)
        f["state_phys/ux"], f["state_phys/uy"] = square.T, 2 * square.T
    with h5py.File("spectraldns.h5", "w") as f:
        for c in range(3):
            f[f"U{c}/3D/0"], f[f"U{c}/3D/10"] = 0 * box, (c + 1) * box
            f[f"U{c}/mesh/x0"], f[f"U{c}/mesh/x1"], f[f"U{c}/mesh/x2"] = x, y, z
    limits = {"u/domain/x0": [0, 4], "u/domain/x1": [-1, 2], "u/domain/x2": [0, 1]}
    plain("limits.h5", **{"u/3D/10": box}, **limits)
    z8 = np.arange(8) / 8
    cube = on(x, y8, z8).T
    cutout = np.stack([cube, 2 * cube, 3 * cube], -1).astype("f4")
    plain("jhtdb.h5", Velocity_0001=cutout, xcoor=x, ycoor=y8, zcoor=z8)
    listed = {"x-coordinate": x + 0.25, "t-coordinate": np.append(t, 2)}
    plain("pdebench-1d.h5", tensor=[0 * history(line), history(line)], **listed)
    with h5py.File("pdebench-2d.h5", "w") as f:
        for seed in "0000", "0001":
            f[seed + "/data"] = history(square)[..., None]
            f[seed + "/grid/x"], f[seed + "/grid/y"], f[seed + "/grid/t"] = x, y8, t


def bare_arrays():
    plain("series.h5", x=x, u=history(line))
    plain("signal.h5", t=x, x=x * np.nan, u=line)
    plain("only-x.h5", x=x)
    plain("xy.h5", x=x, y=line)
    plain("turned.h5", x=x, y=y, w=plane.T)
    plain("square.h5", x=x, y=y8, w=square)
    plain("half.h5", w=plane.astype("f2"))
    with h5py.File("odd-company.h5", "w") as f:
        f["type"] = np.dtype(">f4")
        f.create_dataset("w", data=plane, dtype=f["type"])
        f.create_dataset("raw", (3,), "f8", external="raw.bin")
        f["text"], f["pairs"] = "hello", np.zeros(4, "i4,f8")
        f["w"].attrs.update({f"note{i}": "a" * 50 for i in range(30)})
    np.savez_compressed("bundle.npz", x=x, t=t, u=history(line), note=np.array("a"))
    np.savez("mesh.npz", w=square.T, **dict(zip("XY", np.meshgrid(x, y8))))
    np.save("half.npy", plane.astype(">f2"))
    np.save("xt.npy", np.asfortranarray(history(line).T))
    np.save("closed.npy", on(np.linspace(0, 4, 8), np.linspace(0, 3, 7)))
    np.save("odd.npy", on(np.arange(7) * 4 / 7, np.arange(5) * 3 / 5))
    np.save("closed-even.npy", on(np.linspace(0, 4, 8)))
    plain("linspace.h5", x=np.linspace(0, 4, 8), u=on(np.linspace(0, 4, 8)))
    plain("linspace-odd.h5", x=np.linspace(0, 4, 9), u=on(np.linspace(0, 4, 9)))
    scipy.io.savemat("default.mat", {"w": box, "s": {"a": 1}}, do_compression=True)
    scipy.io.savemat("xt.mat", {"x": x, "t": t[:, None], "u": history(line).T})
    scipy.io.savemat("complex.mat", {"w": plane * 1j})


def marked(name, kind, values, **attributes):
    """Writes each kind of NetCDF twice: whole, and with the last of the values at point 3."""
    for version, form in (3, "NETCDF3_CLASSIC"), (4, "NETCDF4"):
        for suffix in "", "-bad":
            with netCDF4.Dataset(f"{name}{version}{suffix}.nc", "w", format=form) as f:
                f.createDimension("x", 8)
                f.createVariable("x", "f8", "x")[:] = x
                f["x"].valid_range = [-2.0, 2.0]
                u = f.createVariable("u", kind, "x")
                u.set_auto_maskandscale(False)
                u.setncatts(attributes)
                u[:] = values[:8]
                u[3] = values[8 if suffix else 3]


def marked_files():
    ends = [line.min(), line.max()]
    marked("range", "f4", np.append(line, 9999), valid_range=ends)
    marked("least", "f8", np.append(line, -50), valid_min=ends[0])
    marked("most", "f8", np.append(line, 50), valid_max=ends[1])
    marked("text", "f8", np.append(line, -999), missing_value="-999.0")
    short = np.rint(np.append(line, 9) * 100)
    marked("packed", "i2", short, scale_factor=0.01, valid_range=np.int16([-400, 400]))
    marked("unpacked", "i2", short, scale_factor=0.01, valid_range=ends)
    byte = np.append(np.rint((line + 3) / 0.025), 255).astype("u1").view("i1")
    unsigned = {"_Unsigned": "true", "scale_factor": 0.025, "add_offset": -3}
    marked("byte", "i1", byte, missing_value=np.int16(255), **unsigned)
    marked("signed-mark", "i1", byte, missing_value=np.int8(-1), **unsigned)
    marked("signed-range", "i1", byte, valid_range=np.int8([0, -6]), **unsigned)


def virtual_files():
    with h5py.File("gaps.h5", "w") as f:
        f["half"] = plane[:4]
        f.create_dataset("short", data=plane[:6], chunks=(4, 6))
        overlapping, cut = (h5py.VirtualLayout(plane.shape, "f8") for _ in range(2))
        overlapping[:4] = overlapping[2:6] = h5py.VirtualSource(".", "half", (4, 6))
        cut[:8] = h5py.VirtualSource(".", "short", (8, 6))[:8]
        f.create_virtual_dataset("overlapping", overlapping)
        f.create_virtual_dataset("cut", cut)
    endless = h5py.h5s.UNLIMITED
    for name, libver in ("endless.h5", None), ("endless-latest.h5", "latest"):
        layout = h5py.VirtualLayout((1, 8, 6), "f8", maxshape=(None, 8, 6))
        for rank, rows in enumerate((slice(0, 4), slice(4, 8))):
            part = f"parts/{rank}-{name}"
            plain(part, w=history(plane)[:, rows])
            source = h5py.VirtualSource(part, "w", (1, 4, 6), maxshape=(None, 4, 6))
            layout[:endless, rows] = source[:endless]
        with h5py.File(name, "w", libver=libver) as f:
            f.create_virtual_dataset("w", layout)


def complex_files():
    nearly = np.fft.ifft(np.fft.fft(history(line))) + 1e-9j
    scipy.io.savemat("ifft.mat", {"x": x + 0j, "t": t[:, None], "usol": nearly.T})
    np.save("ifft.npy", nearly.astype(">c8"))
    plain("ifft.h5", x=x, u=nearly[-1], u_hat=np.fft.fft(line))
    with h5py.File("ifft-7.3.mat", "w", userblock_size=512) as f:
        pairs = nearly.view([("real", "f8"), ("imag", "f8")])
        f.create_dataset("usol", data=pairs, compression="gzip")
        f["usol"].attrs["MATLAB_class"] = np.bytes_("double")
    np.save("faintly-complex.npy", line + 1e-4j)


def tables():
    frame = pd.DataFrame(plane, x, y)
    frame.to_csv("matrix.csv")
    frame.to_csv("matrix-german.csv", sep=";", decimal=",")
    frame.T.rename_axis("y\\x").to_csv("matrix-yx.csv")
    frame.rename_axis("x").to_csv("matrix-x.csv")
    frame.to_csv("matrix-r.txt", sep=" ", index_label=False)
    for name, corner in ("zero", 0), ("nan", np.nan), ("count", 6):
        np.savetxt(f"matrix-{name}.txt", np.c_[np.r_[corner, x], np.vstack([y, plane])])
    pd.DataFrame(history(line), pd.Index(t, name="t"), x).to_csv("matrix-t.csv")
    frame.stack().rename("w").to_csv("stacked.csv")
    pd.Series(line, x).to_csv("index-is-x.csv")


xarray_files()
dedalus_files()
other_solvers()
bare_arrays()
marked_files()
virtual_files()
complex_files()
tables()
