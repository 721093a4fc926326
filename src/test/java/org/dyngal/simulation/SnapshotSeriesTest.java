package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.field.Field;
import org.dyngal.field.FileLayout;
import org.dyngal.field.Grid;
import org.dyngal.internal.format.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run's snapshots, as xarray and VTK read them. */
class SnapshotSeriesTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void xarrayAndVtkSeeCoordinatesTimesAndFields() throws Exception {
    Grid grid = Grid.rectangle(8, 6).withLengths(4, 3);
    Field wave =
        Field.of(grid, (x, y) -> Math.sin(Math.PI * x / 2) * Math.cos(2 * Math.PI * y / 3));
    Run decay =
        Simulation.of(
                Equation.parse("dt(c) = -c; dt(u) = -2*u"),
                Map.of("c", wave, "u", Field.vector(wave, wave.times(3))))
            .snapshotsEvery(0.2)
            .runUntil(0.5);
    Run shock =
        Adaptive.of(ConservationLaw.burgers(), x -> x < 0 ? 2 : 0)
            .on(-1, 1)
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(7)
            .snapshotsEvery(0.25)
            .runUntil(0.5);
    for (String extension : List.of(".nc", ".pvd")) {
      decay.writeSnapshots(folder.resolve("a&b" + extension));
      shock.writeSnapshots(folder.resolve("shock" + extension));
    }
    String script =
        """
        import numpy as np, xarray as xr, xml.etree.ElementTree as xml
        from vtkmodules.util.numpy_support import vtk_to_numpy
        from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader
        def wave(x, y): return np.sin(np.pi * x / 2) * np.cos(2 * np.pi * y / 3)
        for engine in "netcdf4", "scipy":
            data = xr.open_dataset("a&b.nc", engine=engine)
            assert list(data.time) == [0, 0.2, 0.4, 0.5] and data.u.dims == ("time", "component", "x", "y")
            assert abs(data.c - np.exp(-data.time) * wave(data.x, data.y)).max() < 1e-12
            assert abs(data.u[:, 1] - 3 * np.exp(-2 * data.time) * wave(data.x, data.y)).max() < 1e-12
        data = xr.open_dataset("shock.nc")
        assert abs(data.u - 2 * (data.x < data.time)).where(abs(data.x - data.time) > 0.06).max() < 0.01
        def series(name):
            for entry in xml.parse(name).iter("DataSet"):
                reader = vtkXMLGenericDataObjectReader()
                reader.SetFileName(entry.get("file"))
                reader.Update()
                mesh = reader.GetOutput()
                points = np.array([mesh.GetPoint(p) for p in range(mesh.GetNumberOfPoints())])
                yield float(entry.get("timestep")), points.T, lambda field: vtk_to_numpy(mesh.GetPointData().GetArray(field))
        for t, (x, y, _), values in series("a&b.pvd"):
            assert abs(values("c") - np.exp(-t) * wave(x, y)).max() < 1e-12
            assert abs(values("u")[:, 1] - 3 * np.exp(-2 * t) * wave(x, y)).max() < 1e-12
            print(t)
        for t, (x, _, _), values in series("shock.pvd"):
            assert abs(values("u") - 2 * (x < t))[abs(x - t) > 0.06].max() < 0.01
            print(t)
        """;

    assertThat(Python.run(script, folder).lines())
        .containsExactly("0.0", "0.2", "0.4", "0.5", "0.0", "0.25", "0.5");
    Field back = Field.read(folder.resolve("a&b.nc"), FileLayout.dataset("u").timeIndex(1));
    assertThat(back.grid()).isEqualTo(grid);
    assertThat(back.values()).isEqualTo(decay.fieldAt(0.2, "u").values());
  }

  @Test
  void whatCannotBeWrittenLeavesNoFile() {
    Run run =
        Simulation.of(Equation.parse("dt(time) = -time"), Field.of(Grid.line(4), x -> 1))
            .runUntil(0.1);

    assertThatThrownBy(() -> run.writeSnapshots(folder.resolve("u.nc")))
        .hasMessageContaining("time names an axis");
    assertThatThrownBy(() -> run.writeSnapshots(folder.resolve("u.h5")))
        .hasMessageContaining(".nc for NetCDF");
    assertThat(folder).isEmptyDirectory();
  }
}
