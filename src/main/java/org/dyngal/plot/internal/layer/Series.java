package org.dyngal.plot.internal.layer;

import org.jspecify.annotations.Nullable;

/** A layer that the user can name in the legend and give a pen. */
public interface Series extends Layer {
  /** The name in the legend; empty for none. */
  String label();

  /** The pen chosen, or null to take the next of the cycle. */
  @Nullable Look pen();

  /** With another name and pen. */
  Series styled(String label, @Nullable Look pen);

  /** With its pen complete, given its place in the cycle of looks. */
  default Series settled(int index) {
    return pen() == null ? styled(label(), Look.nth(index)) : this;
  }

  /** The pen to draw with. */
  default Look look() {
    Look pen = pen();
    return pen == null ? Look.BLACK : pen;
  }
}
