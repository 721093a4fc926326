package org.dyngal.equation.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.field.Grid;

/** A conservation law as an equation for its conserved fields on a grid. */
record LawModel(Law law, int dimension) implements Model {
  /** A flux that is no polynomial is dealiased as if it had this degree. */
  static final int USUAL_DEGREE = 3;

  @Override
  public List<String> fieldNames() {
    return law.fieldNames(dimension);
  }

  @Override
  public Map<String, String> derivedFields() {
    return law.primitives(dimension);
  }

  @Override
  public List<FieldParameter> fieldParameters() {
    return law.fieldParameters();
  }

  @Override
  public String needs(int field, Grid grid, int components) {
    return components == 1 && grid.dimension() == dimension
        ? ""
        : "a scalar field in " + dimension + "D";
  }

  @Override
  public OnGrid on(Grid grid, List<Integer> components, boolean dealiased) {
    return new SpectralForm(law.inSymbols(dimension), Set.of()).on(grid, dealiased);
  }

  @Override
  public SymbolicSystem inSymbols(int axes, List<Integer> components) {
    return law.inSymbols(axes);
  }
}
