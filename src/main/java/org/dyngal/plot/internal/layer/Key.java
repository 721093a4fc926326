package org.dyngal.plot.internal.layer;

import java.util.List;

/** An entry of a legend: a label beside a sample of what it names. */
public record Key(String label, Look look, Sample sample) {
  /** What stands beside the label. */
  public enum Sample {
    LINE,
    PATCH,
    ARROW
  }

  /** The entry, or none if there is no label. */
  static List<Key> ifLabelled(String label, Look look, Sample sample) {
    return label.isBlank() ? List.of() : List.of(new Key(label, look, sample));
  }
}
