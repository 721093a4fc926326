package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.stream.Stream;

/** What the fields of a law are called, and what else a run of it can show. */
public interface Quantities {
  /** The names of a state's fields. */
  List<String> conserved();

  /** Those of them that change, which a bed does not. */
  default List<String> evolving() {
    return conserved().subList(0, given().size());
  }

  /** The names of what a start gives. */
  default List<String> given() {
    return conserved();
  }

  /** The names of all that a run shows: the conserved fields, then the other given ones. */
  default List<String> shown() {
    return Stream.concat(conserved().stream(), given().stream()).distinct().toList();
  }

  /** Turns given values into a state, in place. */
  default void conserve(double[] values) {}

  /** One of the {@link #shown} quantities. */
  default double show(int index, double[] state) {
    return state[index];
  }
}
