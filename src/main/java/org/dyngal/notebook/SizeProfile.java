package org.dyngal.notebook;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The size at which the notebooks run. */
enum SizeProfile {
  QUICK,
  PAPER;

  static SizeProfile named(@Nullable String name) {
    if (name == null || name.isBlank()) {
      return QUICK;
    }
    for (SizeProfile profile : values()) {
      if (profile.name().equalsIgnoreCase(name.strip())) {
        return profile;
      }
    }
    throw new IllegalArgumentException(
        "There is no profile \"" + name + "\". Choose \"quick\" or \"paper\".");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
