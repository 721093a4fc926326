package org.dyngal.notebook;

import org.dyngal.study.Claims;
import tech.tablesaw.api.Table;

/** How each kind of value appears at the end of a cell. */
final class Views {
  private Views() {}

  static void teach(Kernel kernel) {
    kernel.render(Table.class, TableView::of);
    kernel.render(Claims.class, TableView::of);
  }
}
