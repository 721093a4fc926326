package org.dyngal.projector.internal;

import org.dyngal.field.Grid;
import org.dyngal.internal.setting.Setting;
import org.dyngal.projector.Projector;

/** What every projector offers the time loop. */
public interface FilterFactory extends Projector, Setting.Described {
  /** Its data; a user's rule has none. */
  @Override
  default Setting setting() {
    return Setting.OWN_CODE;
  }

  /** Prepares for one run, or refuses a space that it makes no sense in. */
  Filter start(FilteredSpace space);

  /** Whether it works on a grid that is split over ranks. */
  default boolean splits() {
    return false;
  }

  /** About how many bytes the filter will hold. */
  long bytes(Grid grid, int components);
}
