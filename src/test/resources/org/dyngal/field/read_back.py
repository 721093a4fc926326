"""Opens the files that FieldWriteTest wrote with NumPy, h5py and VTK. Run in their folder."""
import h5py
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOLegacy import vtkStructuredPointsReader
from vtkmodules.vtkIOXML import vtkXMLImageDataReader


def expected(points, components):
    """The field at coordinates given one point a row; one component a column."""
    return (
        (points @ [100, 10, 1][: points.shape[1]])[:, None]
        + 1000 * np.arange(components)
        + 0.25
    )


for dimension, components in [(1, 1), (2, 1), (2, 2), (3, 1), (3, 3)]:
    name = f"{dimension}-{components}"
    grid = np.indices((6,) * dimension).reshape(dimension, -1).T * 0.5
    array = (
        expected(grid, components).T.reshape((components,) + (6,) * dimension).squeeze()
    )
    assert np.array_equal(np.load(name + ".npy"), array)
    with h5py.File(name + ".h5") as f:
        assert (
            np.array_equal(f["field"], array) and f["field"].attrs["domain_length"] == 3
        )
    rows = np.loadtxt(name + ".csv", delimiter=",", skiprows=1)
    assert np.array_equal(rows, np.hstack([grid, expected(grid, components)]))
    for extension, reader in [
        (".vti", vtkXMLImageDataReader()),
        (".vtk", vtkStructuredPointsReader()),
    ]:
        reader.SetFileName(name + extension)
        reader.Update()
        image = reader.GetOutput()
        points = np.array([image.GetPoint(p) for p in range(image.GetNumberOfPoints())])
        values = vtk_to_numpy(image.GetPointData().GetArray("u")).reshape(len(grid), -1)
        assert np.array_equal(values[:, :components], expected(points, components))
        assert not values[:, components:].any()
print("all agree")
