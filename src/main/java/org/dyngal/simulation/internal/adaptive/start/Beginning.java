package org.dyngal.simulation.internal.adaptive.start;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.written.EquationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.language.Parser;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;

/**
 * A law with the data that it starts from, and the domain that they have until told otherwise.
 *
 * @param isOpen whether all is text that names no second axis, so that a rectangle may still follow
 */
public record Beginning(Law law, Domain domain, InitialData data, boolean isOpen) {
  /** Takes so many functions or fields. */
  public static Beginning of(Law law, Domain domain, int count, InitialData data) {
    requireCount(law, domain.dimension(), count);
    return new Beginning(law, domain, data, false);
  }

  public static Beginning of(Pde equation, Domain domain, int count, InitialData data) {
    int dimension = domain.dimension();
    return of(
        EquationLaw.fitting(equation, dimension, law -> requireCount(law, dimension, count)),
        domain,
        count,
        data);
  }

  private static void requireCount(Law law, int dimension, int count) {
    List<String> names = law.in(dimension).given();
    if (count != names.size()) {
      throw new IllegalArgumentException(
          "In "
              + dimension
              + "D, "
              + law
              + " starts from "
              + String.join(", ", names)
              + ". Give a function or a field for each, not "
              + count
              + ".");
    }
  }

  public static Beginning of(Law law, List<Field> fields) {
    GridData data = new GridData(fields);
    return of(
        law,
        Domain.periodic(FieldAccess.boxOf(fields.get(0).grid()).lengths()),
        fields.size(),
        data);
  }

  /** A field of the equation is a vector if its initial field is. */
  public static Beginning of(Pde equation, List<Field> fields) {
    List<String> names = equation.model().fieldNames();
    if (fields.size() != names.size()) {
      GridData data = new GridData(fields);
      return of(
          equation,
          Domain.periodic(FieldAccess.boxOf(fields.get(0).grid()).lengths()),
          fields.size(),
          data);
    }
    EquationLaw law = new EquationLaw(equation, fields.stream().map(Field::components).toList());
    law.inSymbols(fields.get(0).grid().dimension());
    return of(
        law,
        fields.stream()
            .flatMap(field -> IntStream.range(0, field.components()).mapToObj(field::component))
            .toList());
  }

  /** On a rectangle if asked for, or if a text names the second axis; otherwise on a line. */
  public static Beginning of(Law law, String text, boolean onPlane) {
    int dimension = onPlane || law.mentionsPlane(text) ? 2 : 1;
    Parser.assignments(text);
    TextData data = new TextData(text);
    Law fitted =
        law instanceof EquationLaw typed
            ? EquationLaw.fitting(
                typed.equation(), dimension, each -> data.checked(each, dimension))
            : law;
    data.checked(fitted, dimension);
    return new Beginning(
        fitted, dimension == 1 ? Domain.periodic(1) : Domain.periodic(1, 1), data, dimension == 1);
  }
}
