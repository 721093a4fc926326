package org.dyngal.field;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.field.FieldAssertions.anyGrid;
import static org.dyngal.field.FieldAssertions.noise;
import static org.dyngal.field.FieldOrder.BY_CONTENT;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnequalAxesFilesTest {
  private static final Grid BOX = Grid.box(4, 6, 8).withLengths(2, 6, 2);
  private static final Grid PLANE = Grid.rectangle(4, 8).withLengths(2, 8);
  private static final Field SCALAR = Field.of(PLANE, (x, y) -> 100 * x + 10 * y);
  private static final Field VECTOR =
      Field.vector(BOX, (x, y, z) -> 100 * x + 10 * y + z, (x, y, z) -> y, (x, y, z) -> z);

  @TempDir Path folder;

  private static void assertSame(Field actual, Field expected) {
    assertThat(actual).usingComparator(BY_CONTENT).isEqualTo(expected);
  }

  private Field read(String name, FileLayout layout) {
    return Field.read(folder.resolve(name), layout);
  }

  private Field read(String name) {
    return read(name, FileLayout.detect());
  }

  @Test
  @Tag("slow")
  void whatIsWrittenReadsBackOnTheSameGrid() {
    for (int seed = 0; seed < 60; seed++) {
      int d = 1 + seed % 3;
      Grid grid = anyGrid(d, 7919L * seed);
      Field field = noise(grid, seed % 2 == 0 ? 1 : d, seed);
      for (String name : List.of("u.h5", "u.csv", "u.npy")) {
        field.write(folder.resolve(name));
      }
      assertSame(read("u.h5"), field);
      assertSame(read("u.csv"), field);
      double[] lengths = IntStream.range(0, d).mapToDouble(grid::length).toArray();
      assertSame(read("u.npy", FileLayout.detect().withLengths(lengths)), field);
    }
  }

  @Test
  void slicesOfVectorsAndNearSquaresReadBack() {
    Field nearSquare = noise(Grid.square(4).withLengths(1, 1.0001), 1, 1);
    for (Field field :
        List.of(
            VECTOR.slice(1, 2),
            VECTOR.slice(0, 1).slice(0, 1),
            noise(PLANE, 2, 1).slice(0, 0),
            nearSquare)) {
      for (String name : List.of("u.h5", "u.csv")) {
        field.write(folder.resolve(name));
        assertSame(read(name), field);
      }
    }
  }

  @Test
  void numpyH5pyAndVtkSeeEachAxis() throws Exception {
    for (String extension : List.of(".npy", ".csv", ".h5", ".vti", ".vtk")) {
      VECTOR.write(folder.resolve("u" + extension));
    }
    String script =
        """
        import h5py, numpy as np
        from vtkmodules.util.numpy_support import vtk_to_numpy
        from vtkmodules.vtkIOLegacy import vtkStructuredPointsReader
        from vtkmodules.vtkIOXML import vtkXMLImageDataReader
        def u(x, y, z): return np.array([100 * x + 10 * y + z, y, z])
        grid = np.meshgrid(np.arange(4) / 2, np.arange(6), np.arange(8) / 4, indexing="ij")
        assert np.array_equal(np.load("u.npy"), u(*grid))
        field = h5py.File("u.h5")["field"]
        assert np.array_equal(field, u(*grid)) and field.attrs["components"] == 3
        assert list(field.attrs["domain_length"]) == [2, 6, 2]
        rows = np.loadtxt("u.csv", delimiter=",", skiprows=1).T
        assert np.array_equal(rows, np.vstack([grid, u(*grid)]).reshape(6, -1))
        for name, reader in ("u.vti", vtkXMLImageDataReader()), ("u.vtk", vtkStructuredPointsReader()):
            reader.SetFileName(name)
            reader.Update()
            image = reader.GetOutput()
            points = np.array([image.GetPoint(p) for p in range(192)])
            assert np.array_equal(vtk_to_numpy(image.GetPointData().GetArray("u")).T, u(*points.T))
        print("all agree")
        """;
    assertThat(Python.run(script, folder)).contains("all agree");
  }

  @Test
  void readsArraysFromNumpyAndH5py() throws Exception {
    Python.run(
        """
        import h5py, numpy as np
        x, y, z = np.meshgrid(np.arange(4) / 2, np.arange(6), np.arange(8) / 4, indexing="ij")
        u = np.array([100 * x + 10 * y + z, y, z])
        np.save("first.npy", u)
        np.save("last.npy", np.asfortranarray(np.moveaxis(u, 0, -1)))
        np.save("zyx.npy", u.T.copy())
        np.save("zyx-fortran.npy", u.T)
        np.save("three.npy", u[:, :, :, 0])
        u.T.astype("f4").tofile("u.bin")
        with h5py.File("u.h5", "w") as f:
            for name, lengths in ("field", np.int32([2, 6, 2])), ("two", [1, 2]), ("bad", [1, 0, 1]):
                f.create_dataset(name, data=u, chunks=(2, 3, 4, 5), compression="gzip")
                f[name].attrs["domain_length"] = lengths
                f[name].attrs["components"] = 3
            f["turned"] = u.T
            f["turned"].attrs["domain_length"] = [1, 2, 3]
            f["matlab"] = np.moveaxis(u, 0, -1).T
            f["matlab"].attrs["MATLAB_class"] = np.bytes_("double")
        with h5py.File("stack.h5", "w") as f:
            f["field"], f["other"] = u[0], u[1]
            f["field"].attrs.update(components=4, domain_length=[6, 2])
        with h5py.File("table.h5", "w") as f:
            f["u"], f["history"] = np.ones((4, 4)), np.ones((10, 6))
        """,
        folder);
    FileLayout sides = FileLayout.detect().withLengths(2, 6, 2);
    assertSame(read("first.npy", sides), VECTOR);
    assertSame(read("last.npy", sides), VECTOR);
    assertSame(read("zyx.npy", sides.reversedAxes()), VECTOR);
    assertSame(read("zyx-fortran.npy", sides.reversedAxes()), VECTOR);
    assertSame(
        read("u.bin", FileLayout.raw(3, 4, 6, 8).float32().fortranOrder().withLengths(2, 6, 2)),
        VECTOR);
    assertSame(read("u.h5"), VECTOR);
    assertSame(read("u.h5", FileLayout.dataset("matlab").withLengths(2, 6, 2)), VECTOR);
    Field stack = read("stack.h5");
    assertSame(stack.component(3), VECTOR.component(0).slice(0, 3));
    assertThatThrownBy(() -> stack.write(folder.resolve("u.vti")))
        .hasMessageContaining("up to 3 components");
    FileLayout turned = FileLayout.dataset("turned").reversedAxes();
    assertSame(read("u.h5", turned.withLengths(2, 6, 2)), VECTOR);
    assertThatThrownBy(() -> read("u.h5", turned))
        .hasMessageContainingAll("reversed", "withLengths");
    assertThatThrownBy(() -> read("u.h5", FileLayout.dataset("two")))
        .hasMessageContaining("has 2 lengths");
    assertThatThrownBy(() -> read("u.h5", FileLayout.dataset("bad")))
        .hasMessageContaining("must be positive");
    assertThatThrownBy(() -> read("three.npy")).hasMessageContaining("(3, 4, 6) is no grid");
    assertThatThrownBy(() -> read("first.npy", sides.withLengths(1, 2)))
        .hasMessageContainingAll("first.npy", "has 2 lengths");
    assertThat(
            Overheard.during(
                () -> assertThat(read("first.npy").grid()).isEqualTo(Grid.box(4, 6, 8))))
        .singleElement()
        .asString()
        .contains("gives no lengths", "withLengths");
    assertThatThrownBy(() -> read("table.h5"))
        .hasMessageContainingAll("history (10, 6)", "u (4, 4)");
  }

  @Test
  void readsTextFromNumpy() throws Exception {
    Python.run(
        """
        import numpy as np
        def save(name, nx, ny, lx=2, ly=8, **options):
            x, y = np.meshgrid(np.arange(nx) / 2, np.arange(ny))
            u = 100 * (x % lx) + 10 * (y % ly)
            np.savetxt(name, np.c_[x.ravel(), y.ravel(), u.ravel()], **options)
            return u.T
        u = save("points", 4, 8)
        save("closed-x", 5, 8, header="x y u")
        save("closed", 5, 9)
        save("open", 4, 9, ly=100)
        np.savetxt("matrix", u)
        np.savetxt("numbered", u, header="0,1,2,3,4,5,6,7", delimiter=",", comments="")
        np.savetxt("named", u, header="t a b c d e f g")
        np.savetxt("narrow", u.T)
        x, y = np.meshgrid(np.arange(96) * 4 * np.pi / 96, np.linspace(0, 1, 64))
        np.savetxt("linspace", np.c_[x.ravel(), y.ravel(), (np.sin(x) + np.cos(2 * np.pi * y)).ravel()])
        np.savetxt("rounded", np.c_[x.ravel(), y.ravel() * 63 / 64, (x + y).ravel()], "%.3f")
        """,
        folder);
    for (String name : List.of("points", "closed-x", "closed")) {
      assertSame(read(name), SCALAR);
    }
    FileLayout sides = FileLayout.detect().withLengths(2, 8);
    assertSame(read("matrix", sides), SCALAR);
    assertSame(read("numbered", sides), SCALAR);
    assertSame(read("narrow", sides.reversedAxes()), SCALAR);
    assertThat(
            Overheard.during(
                () -> assertThat(read("matrix").grid()).isEqualTo(Grid.rectangle(4, 8))))
        .hasSize(1);
    assertThat(read("rounded").grid()).isEqualTo(Grid.rectangle(96, 64).withLengths(4 * PI, 1));
    assertThatThrownBy(() -> read("narrow")).hasMessageContainingAll("column(", "withLengths");
    assertThatThrownBy(() -> read("named")).hasMessageContaining("column(");
    assertThatThrownBy(() -> read("open")).hasMessageContaining("along y does not repeat");
    assertThatThrownBy(() -> read("linspace")).hasMessageContainingAll("63 points", "along y");
  }
}
