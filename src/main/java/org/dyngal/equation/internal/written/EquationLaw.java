package org.dyngal.equation.internal.written;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.internal.FieldParameter;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.setting.Setting;
import org.jspecify.annotations.Nullable;

/** An {@link Equation} as a law for the tree, with the number of components of each field. */
public final class EquationLaw implements Law {
  /** With more fields than this, none is tried as a vector. */
  private static final int MOST_FIELDS_TRIED = 10;

  private final Pde equation;
  private final List<Integer> components;
  private final Map<Integer, TreeForm> forms = new ConcurrentHashMap<>();

  public EquationLaw(Pde equation, List<Integer> components) {
    this.equation = equation;
    this.components = components;
  }

  /**
   * The law with the fewest vectors among its fields for which both the text and a start have a
   * meaning.
   *
   * @param check refuses a law that does not fit the start
   */
  public static EquationLaw fitting(Pde equation, int dimension, Consumer<Law> check) {
    int fields = equation.model().fieldNames().size();
    List<IllegalArgumentException> ofText = new ArrayList<>();
    List<IllegalArgumentException> ofStart = new ArrayList<>();
    for (int vectors :
        IntStream.range(0, dimension == 1 || fields > MOST_FIELDS_TRIED ? 1 : 1 << fields)
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .toList()) {
      EquationLaw law =
          new EquationLaw(
              equation, IntStream.range(0, fields).mapToObj(i -> 1 + (vectors >> i & 1)).toList());
      List<IllegalArgumentException> faults = ofText;
      try {
        law.inSymbols(dimension);
        faults = ofStart;
        check.accept(law);
        return law;
      } catch (IllegalArgumentException fault) {
        faults.add(fault);
      }
    }
    throw (ofStart.isEmpty() ? ofText : ofStart).get(0);
  }

  public Pde equation() {
    return equation;
  }

  public List<Integer> components() {
    return components;
  }

  private TreeForm form(int dimension) {
    return forms.computeIfAbsent(dimension, unused -> TreeForm.of(inSymbols(dimension), null));
  }

  @Override
  public Physics in(int dimension, Bounds bounds) {
    return form(dimension).physics().apply(bounds);
  }

  @Override
  public AddedTerms terms(int dimension) {
    return form(dimension).terms();
  }

  @Override
  public List<FieldParameter> fieldParameters() {
    return equation.model().fieldParameters();
  }

  @Override
  public Law placedOn(List<Meaning.Axis> axes) {
    return new EquationLaw(equation.placedOn(axes), components);
  }

  /** So does the component of a vector, such as qy. */
  @Override
  public boolean mentionsPlane(String text) {
    List<String> fields = equation.model().fieldNames();
    Set<String> known = Set.copyOf(List.of(toString().split("[^\\p{L}\\d_]+", -1)));
    return Law.super.mentionsPlane(text)
        || Stream.of(text.split("[^\\p{L}\\d_]+", -1))
            .anyMatch(
                word ->
                    word.endsWith("y")
                        && fields.contains(word.substring(0, word.length() - 1))
                        && !known.contains(word));
  }

  @Override
  public String entropyText(int dimension) {
    return equation.entropyText();
  }

  @Override
  public boolean hasTypedEntropy() {
    return true;
  }

  /** Its scope also has the components of a vector, under the names that a run shows. */
  @Override
  public SymbolicSystem inSymbols(int dimension) {
    SymbolicSystem system = equation.inSymbols(dimension, components);
    List<Sum> entries = SymbolicSystem.entries(system.fields());
    List<String> names = system.componentNames();
    for (int i = 0; i < names.size(); i++) {
      if (!system.scope().names().contains(names.get(i))) {
        system.scope().define(names.get(i), Tensor.scalar(entries.get(i)));
      }
    }
    return system;
  }

  @Override
  public Setting setting() {
    return Setting.of("equation law")
        .with("equation", equation)
        .with("components", components.stream().mapToDouble(count -> count).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EquationLaw law
        && equation.equals(law.equation)
        && components.equals(law.components);
  }

  @Override
  public int hashCode() {
    return components.hashCode();
  }

  @Override
  public String toString() {
    return equation.toString();
  }
}
