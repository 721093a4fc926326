package org.dyngal.simulation.internal.fourier;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.fourier.files.MissingCode;
import org.dyngal.simulation.internal.ledger.Recorded;
import tech.tablesaw.api.Table;

/**
 * Fields on one grid, and their names.
 *
 * @param settings those of their run
 */
public record GridSolution(List<String> names, List<Field> values, SimulationSettings settings)
    implements Solution {
  /** What else it shows by name, as expressions of the fields. They are numbered after those. */
  private Map<String, String> derived() {
    return settings.equation().model().derivedFields();
  }

  private List<String> shown() {
    return Stream.concat(names.stream(), derived().keySet().stream()).toList();
  }

  @Override
  public int indexOf(String name) {
    return Checks.fieldIndex(shown(), name);
  }

  @Override
  public int dimension() {
    return field(0).grid().dimension();
  }

  @Override
  public boolean isAdaptive() {
    return false;
  }

  @Override
  public double origin(int axis) {
    return 0;
  }

  @Override
  public int[] usualSizes() {
    return FieldAccess.boxOf(field(0).grid()).sizes();
  }

  @Override
  public Field field(int index) {
    return index < values.size()
        ? values.get(index)
        : Fields.evaluate(derived().getOrDefault(shown().get(index), ""), fields());
  }

  @Override
  public Field sample(int index, int[] sizes) {
    return sizes.length == 1 ? field(index).resample(sizes[0]) : field(index).resample(sizes);
  }

  @Override
  public double value(int index, double[] point) {
    return field(index).interpolate(point);
  }

  @Override
  public double mean(String expression, double time) {
    if (settings.equation().model() instanceof MissingCode.Equations) {
      return Fields.evaluate(expression, fields()).mean();
    }
    Discretisation sizes =
        new Discretisation(
            new StartingPoint.Fresh(fields()),
            settings.withRecorded(
                Map.of("asked for", Recorded.of(Recorded.Kind.MEAN, expression))));
    Spectrum[] state = values.stream().map(FieldAccess::spectrum).toArray(Spectrum[]::new);
    Modes modes = state[0].modes();
    return new GridRecorder(
            sizes,
            modes,
            Transform.of(modes, sizes.productSizes(), sizes.recordedPlan().fields(), sizes.team()))
        .of(state, time)[0];
  }

  @Override
  public int cells() {
    return field(0).grid().points();
  }

  @Override
  public Table leaves() {
    throw new IllegalStateException(
        "Only a run of Adaptive has leaves. This one is on " + describeMesh() + ": use field().");
  }

  @Override
  public void write(Path file) {
    if (values.size() > 1) {
      throw new IllegalStateException(
          "A file of grid values holds one field, and this run has "
              + String.join(", ", names)
              + ". Write each with field(name).write(file), or all with run.save(file).");
    }
    field(0).write(file);
  }

  @Override
  public String describeMesh() {
    return field(0).grid().toString();
  }
}
