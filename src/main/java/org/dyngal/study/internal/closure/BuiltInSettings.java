package org.dyngal.study.internal.closure;

import java.util.Optional;
import org.dyngal.internal.setting.Setting;
import org.dyngal.simulation.internal.saved.SettingCatalogue;

/** Built-in settings, which are wholly described by their data. */
final class BuiltInSettings {
  private BuiltInSettings() {}

  /** The data of a value, unless it is no setting or holds the user's code. */
  static Optional<Setting> data(Object value) {
    return Optional.ofNullable(Setting.ofValue(value)).filter(data -> !data.holdsCode());
  }

  static Object build(Setting data) {
    return SettingCatalogue.build(data, Object.class);
  }
}
