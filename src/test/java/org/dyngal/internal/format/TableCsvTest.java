package org.dyngal.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.text.NumberFormat;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.internal.format.text.TableCsv;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

class TableCsvTest {
  private static String csv(Column<?>... columns) throws IOException {
    StringBuilder text = new StringBuilder();
    TableCsv.write(Table.create(columns), text);
    return text.toString();
  }

  @Property(tries = 300, seed = "1")
  void everyDoubleReadsBackExactly(@ForAll long bits) throws IOException {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    if (!Double.isNaN(value)) {
      DoubleColumn column = DoubleColumn.create("x", value);
      column.setPrintFormatter(NumberFormat.getInstance(Locale.GERMANY), "");
      assertThat(Double.parseDouble(csv(column).split("\n", -1)[1])).isEqualTo(value);
    }
  }

  @Test
  void typesAndMissingValues() throws IOException {
    assertThat(
            csv(
                LongColumn.create("step", 9007199254740993L, -2L),
                DoubleColumn.create("δ", -1e-300, Double.NaN),
                BooleanColumn.create("holds", true, false)))
        .isEqualTo("step,δ,holds\n9007199254740993,-1.0E-300,true\n-2,,false\n");
    assertThat(csv(DoubleColumn.create("x", Double.NaN))).isEqualTo("x\n\"\"\n");
  }

  @Test
  void textStaysText() throws IOException {
    assertThat(csv(StringColumn.create("=A1", "a,\"b\"\nc", " @SUM(1)", "-1.5", "-1+2", "a;=1")))
        .isEqualTo("'=A1\n\"a,\"\"b\"\"\nc\"\n' @SUM(1)\n-1.5\n'-1+2\n\"a;=1\"\n");
  }
}
