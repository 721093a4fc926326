package org.dyngal.projector.internal;

import org.dyngal.field.Grid;
import org.dyngal.projector.Projector;

/** What every projector offers the time loop. */
public interface Scheme extends Projector {
  /** Prepares for one run, or refuses a space that it makes no sense in. */
  Filter start(FilteredSpace space);

  /** About how many bytes the filter will hold. */
  long bytes(Grid grid, int components);
}
