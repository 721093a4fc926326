package org.dyngal.notebook;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The size at which the notebooks run. */
enum Profile {
  QUICK,
  PAPER;

  static Profile named(@Nullable String name) {
    if (name == null || name.isBlank()) {
      return QUICK;
    }
    for (Profile profile : values()) {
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
