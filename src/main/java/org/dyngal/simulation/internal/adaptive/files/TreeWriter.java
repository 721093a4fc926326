package org.dyngal.simulation.internal.adaptive.files;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.spectral.Box;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.TreeState;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.GivenSide;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.saved.RunWriter;
import org.dyngal.simulation.internal.saved.StoredSetting;

/** Writes the cells, polynomials and settings of an adaptive run. */
public final class TreeWriter implements RunWriter.SolverPart {
  /** The value of the settings' attribute "solver", which a run on a grid lacks. */
  static final String SOLVER = "adaptive";

  private final RunRecord run;

  public TreeWriter(RunRecord run) {
    this.run = run;
  }

  @Override
  public void writeSettings(Hdf5Node group) {
    AdaptiveSettings settings = AdaptiveSettings.of(run);
    Domain domain = settings.domain();
    group
        .set("solver", SOLVER)
        .set("dimension", (long) domain.dimension())
        .set("law", RunWriter.label(settings.law()))
        .set("degree", (long) settings.degree())
        .set("finest_level", (long) settings.finestLevel())
        .set("threshold", settings.threshold())
        .set("energy_conserving", settings.conserving() ? 1L : 0L)
        .set("limiter", settings.limited() ? 1L : 0L)
        .set("subcells", (long) settings.subcells())
        .set("cfl", settings.cfl())
        .set("max_cells", (long) settings.maxCells());
    group.doubles("limits", domain.limits().stream().mapToDouble(x -> x).toArray());
    Hdf5Node sides = group.group("boundaries");
    for (int side = 0; side < domain.sides().size(); side++) {
      sides.set(Integer.toString(side), domain.sides().get(side).name());
    }
    Hdf5Node values = group.group("boundary_values");
    for (int i = 0; i < domain.given().size(); i++) {
      GivenSide given = domain.given().get(i);
      values
          .group(Integer.toString(i))
          .set("side", GivenSide.NAMES.get(given.side()))
          .set("part", given.part())
          .set("conditions", given.conditions());
    }
    RunWriter.writeRecorded(group, settings.recorded());
    StoredSetting.write(group.group("law"), settings.law().setting());
  }

  @Override
  public void writeEnd(Hdf5Node root) {
    Field field = run.endSnapshot().solution().field(0);
    Box box = FieldAccess.boxOf(field.grid());
    RunWriter.describeValues(
        root.doubles("field", Samples.shape(box.sizes(), 1), 1, unused -> field.values()),
        box,
        1,
        run.end().time());
  }

  @Override
  public void writeState(Hdf5Node group, SolverState state) {
    TreeState tree = (TreeState) state;
    group.set("least", tree.least()).set("most", tree.most());
    group.doubles("scales", tree.scales());
    if (tree.columns().contains("to subcells")) {
      group.set("subcell_rate", tree.subcellRate());
    }
    if (tree.columns().contains(TreeLedger.WITH_ENTROPY)) {
      RunWriter.writeEntropy(group, new EntropyLedger(tree.totals()));
    }
    Hdf5Node ledger = group.group("ledger");
    int size = TreeLedger.TOTALS.size();
    for (int total = 0; total < size; total++) {
      if (total >= TreeLedger.TO_SUBCELLS
          && !tree.columns().contains(TreeLedger.TOTALS.get(total))) {
        continue;
      }
      int own = total;
      ledger.doubles(
          TreeLedger.TOTALS.get(total),
          IntStream.range(0, tree.scales().length)
              .mapToDouble(field -> tree.totals()[field * size + own])
              .toArray());
    }
    write(group, tree.solution());
  }

  @Override
  public void writeSnapshot(Hdf5Node group, KeptSnapshot snapshot, boolean withValues) {
    write(group, (TreeSolution) snapshot.solution());
  }

  private void write(Hdf5Node group, TreeSolution solution) {
    int leaves = solution.cells();
    int modes = solution.basis().modes();
    double[] coefficients = solution.coefficients();
    group
        .set("degree", (long) solution.basis().degree())
        .set("finest_level", (long) solution.finestLevel());
    // A snapshot's pressure belongs to the law of its own time.
    if (!solution.law().setting().equals(AdaptiveSettings.of(run).law().setting())) {
      StoredSetting.write(group.group("law"), solution.law().setting());
    }
    group.longs("split", solution.tree().split().stream().asLongStream().toArray());
    group.doubles(
        "coefficients",
        new long[] {leaves, coefficients.length / leaves / modes, modes},
        1,
        unused -> coefficients);
    Blocks blocks = solution.blocks();
    group.set("subcells", (long) blocks.perAxis);
    if (blocks.count > 0) {
      group.longs("rough", IntStream.of(blocks.leaves()).asLongStream().toArray());
      long[] shape = {blocks.count, blocks.fields, blocks.perAxis, blocks.perAxis};
      group.doubles(
          "subcell_means",
          Arrays.copyOf(shape, 2 + solution.dimension()),
          1,
          unused -> blocks.means());
    }
    int sides = 2 * solution.dimension();
    group.doubles(
        "cells",
        new long[] {leaves, sides},
        1,
        unused ->
            IntStream.range(0, leaves * sides)
                .mapToDouble(
                    i -> solution.coordinate(i / sides, i % sides / 2, i % 2 == 0 ? -1 : 1))
                .toArray());
  }
}
