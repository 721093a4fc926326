package org.dyngal.field;

import java.nio.file.Path;
import org.dyngal.internal.format.text.TableCsv;
import tech.tablesaw.api.Table;

/** Saves a table, such as a history or a spectrum, without losing a digit. */
public final class Csv {
  private Csv() {}

  /**
   * Writes a table as comma-separated UTF-8 text, whatever the locale and the table's display
   * formats. Every double reads back exactly, and a missing value is an empty cell. Text that a
   * spreadsheet would run as a formula gets a leading apostrophe.
   *
   * @param table the table to save
   * @param file where to; missing folders are created, and an older file is replaced all at once
   */
  public static void write(Table table, Path file) {
    TableCsv.write(table, file);
  }

  /** {@link #write(Table, Path)}, with the path as text, whole or in parts. */
  public static void write(Table table, String file, String... more) {
    write(table, Path.of(file, more));
  }
}
