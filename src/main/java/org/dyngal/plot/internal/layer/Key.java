package org.dyngal.plot.internal.layer;

import java.util.List;

/** An entry of a legend: a label beside a sample of the line, or beside a patch of colour. */
public record Key(String label, Look look, boolean patch) {
  /** The entry, or none if there is no label. */
  static List<Key> ifLabelled(String label, Look look, boolean patch) {
    return label.isBlank() ? List.of() : List.of(new Key(label, look, patch));
  }
}
