"""Writes the sample files beside it with NumPy and h5py. Run it in this folder.

Every sample holds 1000 c + 100 i + 10 j + k + 0.5 for component c at point (i, j, k).
"""
import h5py
import numpy as np

c, i, j, k = np.indices((3, 4, 4, 4))
u = 1000 * c + 100 * i + 10 * j + k + 0.5
last = np.ascontiguousarray(np.moveaxis(u, 0, -1))

np.save("first-c-f8.npy", u)
np.save("last-c-big-f4.npy", last.astype(">f4"))
np.save("first-fortran-big-f8.npy", np.asfortranarray(u.astype(">f8")))
with open("last-fortran-f4-v2.npy", "wb") as f:
    np.lib.format.write_array(f, np.asfortranarray(last.astype("<f4")), version=(2, 0))

with h5py.File("several.h5", "w") as f:
    f["plain"] = u
    f.create_dataset(
        "gzip",
        data=last.astype(">f4"),
        chunks=(3, 3, 3, 2),
        compression="gzip",
        shuffle=True,
    )
    f.create_dataset("lzf", data=u, chunks=(2, 4, 3, 4), compression="lzf")
    f.create_dataset("fletcher", data=u, chunks=(1, 4, 4, 4), fletcher32=True)
    for name, component in zip("uvw", u):
        f["flow/" + name] = component
    f["zyx"] = np.ascontiguousarray(u.transpose(0, 3, 2, 1))
    f["alias"] = h5py.SoftLink("/plain")
    f["elsewhere"] = h5py.ExternalLink("other.h5", "/u")
    f["complex"] = np.ones(4, complex)
    f.create_dataset("unwritten", (1024, 1024, 1024), "f8")
    f.create_dataset("half", (8,), "f8", chunks=(4,))[:4] = 1

with h5py.File("latest.h5", "w", libver="latest") as f:
    f.create_dataset(
        "a/u", data=u, chunks=(1, 3, 4, 4), maxshape=(None, 4, 4, 4), compression="gzip"
    )
    f["time"] = 1.5
    f["box"] = [1.0, 1.0, 1.0]

# As MATLAB's save -v7.3: a 512-byte block in front, the axes reversed, a class attribute.
with h5py.File("matlab.mat", "w", userblock_size=512) as f:
    f.create_dataset("u", data=last.T, chunks=True, compression="gzip").attrs[
        "MATLAB_class"
    ] = np.bytes_("double")
    f.create_dataset("title", data=np.full((8, 1), 97, "u2")).attrs[
        "MATLAB_class"
    ] = np.bytes_("char")
    f.create_dataset("nu", data=[[0.01]]).attrs["MATLAB_class"] = np.bytes_("double")
    f["#refs#/a"] = np.zeros(8)
with open("matlab.mat", "r+b") as f:
    f.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
