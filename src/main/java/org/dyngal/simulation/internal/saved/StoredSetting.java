package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.setting.Setting;

/**
 * A {@link Setting} as a group of a file. Numbers and texts are attributes, arrays are datasets,
 * and settings are groups; a list is a group of the kind "list", whose members are named 0, 1, ….
 */
public final class StoredSetting {
  private static final String KIND = "kind";
  private static final String LIST = "list";

  /** A symbol is built and evaluated by recursion, through every part of it. */
  private static final int MOST_GROUPS = 5000;

  private static final int DEEPEST = 250;

  private final Hdf5File file;
  private int groups;

  private StoredSetting(Hdf5File file) {
    this.file = file;
  }

  public static void write(Hdf5Node group, Setting setting) {
    group.set(KIND, setting.kind());
    setting.parameters().forEach((name, value) -> write(group, name, value));
  }

  private static void write(Hdf5Node group, String name, Object value) {
    if (value instanceof Setting inner) {
      write(group.group(name), inner);
    } else if (value instanceof List<?> items) {
      Hdf5Node list = group.group(name).set(KIND, LIST);
      for (int i = 0; i < items.size(); i++) {
        write(list, Integer.toString(i), items.get(i));
      }
    } else if (value instanceof double[] numbers) {
      group.doubles(name, numbers);
    } else if (value instanceof Double number) {
      group.set(name, number);
    } else if (value instanceof Long number) {
      group.set(name, number.longValue());
    } else {
      group.set(name, (String) value);
    }
  }

  /** The setting in a group, or an {@link IllegalArgumentException} if it is of absurd size. */
  public static Setting read(Hdf5File file, String path) throws IOException {
    return new StoredSetting(file).setting(path, 0);
  }

  private Setting setting(String path, int depth) throws IOException {
    if (++groups > MOST_GROUPS || depth > DEEPEST) {
      throw new IllegalArgumentException(
          depth > DEEPEST ? "it is nested too deeply" : "it has over " + MOST_GROUPS + " parts");
    }
    Setting setting = Setting.of(file.text(path, KIND));
    for (Map.Entry<String, Object> attribute : file.attributes(path).entrySet()) {
      if (!attribute.getKey().equals(KIND)) {
        setting = setting.with(attribute.getKey(), attribute.getValue());
      }
    }
    for (String name : file.children(path)) {
      setting = setting.with(name, member(path + "/" + name, depth + 1));
    }
    return setting;
  }

  private Object member(String path, int depth) throws IOException {
    if (!file.hasAttribute(path, KIND)) {
      Heap.require(24 * file.count(path), "the saved run");
      return file.doubles(path);
    }
    if (!file.text(path, KIND).equals(LIST)) {
      return setting(path, depth);
    }
    List<Setting> items = new ArrayList<>();
    for (int i = 0, count = file.children(path).size(); i < count; i++) {
      items.add(setting(path + "/" + i, depth));
    }
    return items;
  }
}
