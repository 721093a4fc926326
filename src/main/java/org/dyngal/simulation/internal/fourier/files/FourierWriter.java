package org.dyngal.simulation.internal.fourier.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.fourier.Discretisation;
import org.dyngal.simulation.internal.fourier.FourierState;
import org.dyngal.simulation.internal.fourier.SimulationSettings;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.saved.RunWriter;
import org.dyngal.simulation.internal.saved.StoredSetting;

/** Writes the modes, grid values and settings of a run on a grid. */
public final class FourierWriter implements RunWriter.SolverPart {
  /** What the file's tree takes for a field of a snapshot. */
  private static final long SNAPSHOT_STRUCTURE_BYTES = 3_000;

  private final RunRecord run;
  private final SimulationSettings settings;
  private final FourierState end;
  private final Modes modes;
  private final Slab slab;
  private final Transform transform;

  /** Fields go to the grid one component at a time: at 512³ that is 1 GB in place of 3. */
  private final double[][] scratch;

  public FourierWriter(RunRecord run) {
    this.run = run;
    settings = SimulationSettings.of(run);
    end = FourierState.of(run.end());
    modes = end.modes();
    Grid grid = FieldAccess.gridOf(modes);
    Team team = settings.team(grid);
    slab = FieldAccess.slabOf(grid);
    Ranks.all()
        .requireMemory(
            8 * slab.mostPoints()
                + Transform.bytes(modes.box(), modes.box().sizes(), 1, team.size()),
            "saving the run",
            "Use a smaller grid");
    Ranks.all()
        .requireMemory(
            SNAPSHOT_STRUCTURE_BYTES * run.snapshots().size() * end.fields().size(),
            "saving " + run.snapshots().size() + " snapshots",
            "Keep fewer snapshots");
    transform = Transform.of(modes, 1, team);
    scratch = new double[1][slab.length()];
  }

  @Override
  public void writeEnd(Hdf5Node root) {
    List<Hdf5Node> places = places(root);
    for (int i = 0; i < places.size(); i++) {
      writeValues(places.get(i), end.fields().get(i).modes(), run.end().time());
    }
  }

  /** The first field's entries go into a group itself, and the others' under its "fields". */
  private List<Hdf5Node> places(Hdf5Node group) {
    List<Hdf5Node> places = new ArrayList<>(List.of(group));
    if (end.fields().size() > 1) {
      Hdf5Node others = group.group("fields");
      end.fields().stream().skip(1).forEach(part -> places.add(others.group(part.name())));
    }
    return places;
  }

  @Override
  public void writeSettings(Hdf5Node group) {
    group
        .set("dimension", (long) modes.dimension())
        .set("equation", RunWriter.label(settings.equation()))
        .set(
            "degree",
            (long) new Discretisation(new StartingPoint.Continued(run), settings).degree())
        .set("leads_with_flow", settings.leadsWithFlow() ? 1L : 0L)
        .set("time_step", settings.stepChoice().timeStep())
        .set("cfl", settings.stepChoice().cfl())
        .set("error_control", settings.stepChoice().controlsError() ? 1L : 0L)
        .set("stepper", settings.stepper().name())
        .set("dealiasing", settings.dealiasing().name());
    group.longs("sizes", IntStream.of(modes.box().sizes()).asLongStream().toArray());
    group.doubles("lengths", modes.box().lengths());
    group.longs("cutoffs", IntStream.of(modes.box().cutoffs()).asLongStream().toArray());
    StoredSetting.write(group.group("equation"), settings.equation().setting());
    Hdf5Node fields = group.group("fields");
    for (int i = 0; i < end.fields().size(); i++) {
      FourierState.Part part = end.fields().get(i);
      FilterFactory projector = settings.projectors().of(part.name());
      Hdf5Node field =
          fields
              .group(Integer.toString(i))
              .set("name", part.name())
              .set("kind", part.kind().name())
              .set("components", (long) part.modes().components())
              .set("projector", projector == null ? "" : RunWriter.label(projector));
      if (projector != null) {
        StoredSetting.write(field.group("projector"), projector.setting());
      }
    }
    RunWriter.writeRecorded(group, settings.recorded());
  }

  @Override
  public void writeState(Hdf5Node group, SolverState state) {
    FourierState solver = (FourierState) state;
    group.set("speed", solver.speed()).set("loss_rate", solver.lossRate());
    if (solver.uniformState().length > 0) {
      group.doubles("uniform_state", solver.uniformState());
    }
    if (solver.entropy().length > 0) {
      RunWriter.writeEntropy(group, new EntropyLedger(solver.entropy()));
    }
    List<Hdf5Node> places = places(group);
    for (int i = 0; i < places.size(); i++) {
      FourierState.Part part = solver.fields().get(i);
      Hdf5Node ledger = places.get(i).group("ledger");
      for (int total = 0; total < Ledger.TOTALS.size(); total++) {
        ledger.set(Ledger.TOTALS.get(total), part.ledger()[total]);
      }
      places.get(i).longs("projector_memory", part.memory());
      StoredModes.write(places.get(i), "modes", part.modes());
    }
  }

  @Override
  public void writeSnapshot(Hdf5Node group, KeptSnapshot snapshot, boolean withValues) {
    List<Hdf5Node> places = places(group);
    List<Field> fields = List.copyOf(snapshot.fields().values());
    for (int i = 0; i < places.size(); i++) {
      Spectrum spectrum = FieldAccess.spectrum(fields.get(i));
      StoredModes.write(places.get(i), "modes", spectrum);
      if (withValues) {
        writeValues(places.get(i), spectrum, snapshot.time());
      }
    }
  }

  private void writeValues(Hdf5Node group, Spectrum field, double time) {
    long[] shape = Samples.shape(modes.box().sizes(), field.components());
    RunWriter.describeValues(
        group.doubles(
            "field",
            shape,
            field.components() * slab.allPlanes(),
            piece -> plane(field, piece / slab.allPlanes(), piece % slab.allPlanes())),
        modes.box(),
        field.components(),
        time);
  }

  /** A plane of a component, on rank 0. The planes must be asked for in order. */
  private double[] plane(Spectrum field, int component, int x) {
    if (x == 0) {
      transform.toGrid(
          (block, into, worker) -> into.set(0, field.block(block), component), scratch);
    }
    return slab.planeOnFirst(scratch[0], x);
  }
}
