package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.field.FieldOrder.BY_CONTENT;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the samples, ¶ ends a line. */
class FieldReadTextTest {
  private static final double[] VALUES = {0.5, -1.25, 0.001, 3};

  @TempDir Path folder;

  private Field read(String text, FileLayout layout) throws IOException {
    return Field.read(Files.writeString(folder.resolve("u0.csv"), text.replace('¶', '\n')), layout);
  }

  private Field read(String text) throws IOException {
    return read(text, FileLayout.detect());
  }

  private static String sine(String format, int rows, int period, double length) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows; i++) {
      double phase = (double) i / period;
      text.append(
          String.format(Locale.ROOT, format, length * phase, Math.sin(2 * Math.PI * phase)));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5¶-1.25¶0.001¶3",
        "u¶¶0.5¶ -1.25 ¶¶+1e-3¶3.¶¶",
        "Speed, measured¶0,5¶-1,25¶0,001¶3¶",
        "\"0,5\"¶\"-1,25\"¶\"0,001\"¶3¶",
        "  5.0D-01¶ -1.25d0¶  1.0D-03¶  0.3+001¶",
        "0.5,¶−1.25,¶.001,¶3,¶",
        "0.5;¶-1.25;¶.001;¶3;¶",
        "0.5, -1.25, 0.001, 3",
        "0,5;-1,25;0,001;3",
        ",0¶0,0.5¶1,-1.25¶2,0.001¶3,3.0¶",
        ",Unnamed: 0,u¶0,0,0.5¶1,1,-1.25¶2,2,0.001¶3,3,3.0¶",
        ",u¶a,0.5¶b,-1.25¶c,0.001¶d,3.0¶",
        "index,u¶10,0.5¶11,-1.25¶12,0.001¶13,3.0¶",
        "\"\",\"X\",\"u\"¶\"1\",1,0.5¶\"2\",2,-1.25¶\"3\",3,0.001¶\"4\",4,3¶",
        "\"u\"¶\"1\" 0.5¶\"2\" -1.25¶\"3\" 0.001¶\"4\" 3¶"
      })
  void oneColumn(String text) throws IOException {
    assertThat(read(text)).usingComparator(BY_CONTENT).isEqualTo(Field.of(Grid.line(4), VALUES));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0.5¶0.5,-1.25¶1,0.001¶1.5,3¶",
        "x,u\r¶0,0.5\r¶0.5,-1.25\r¶1,0.001\r¶1.5,3\r¶",
        "x,y\r0,0.5\r0.5,-1.25\r1,0.001\r1.5,3\r2,0.5\r",
        "sep=;¶Run 12 of 2024;¶;¶x;u¶m;m/s¶0;0,5¶0,5;-1,25¶;¶1;1,0E-03¶1,5;3¶",
        "# x u¶0 0.5 # first¶% more¶0.5   -1.25¶! note¶1\t0.001¶// end¶1.5 3¶",
        "position (m)\tspeed (m/s)¶0\t0,5¶0,5\t-1,25¶1\t0,001¶1,5\t3¶",
        "0,0 0,5¶0,5 -1,25¶1,0 0,001¶1,5 3,0¶",
        "\"x\",\"u\"¶\"0\",\"0,5\"¶\"0,5\",\"-1,25\"¶\"1\",\"0,001\"¶\"1,5\",\"3\"¶",
        ",x,u¶0,0.0,0.5¶1,0.5,-1.25¶2,1.0,0.001¶3,1.5,3.0¶",
        "0,1¶0.0,0.5¶0.5,-1.25¶1.0,0.001¶1.5,3.0¶",
        ",,,¶,u,X [m],¶,0.5,0,¶,-1.25,0.5,¶,0.001,1,¶,3,1.5,¶",
        "x,u,note¶0,0.5,ok¶0.5,-1.25,ok¶1,0.001,run 2¶1.5,3,ok¶",
        "-1,0.5¶-0.5,-1.25¶0,0.001¶0.5,3¶",
        ",u¶0.0,0.5¶0.5,-1.25¶1.0,0.001¶1.5,3.0¶",
        ",Unnamed: 0,u¶0,0.0,0.5¶1,0.5,-1.25¶2,1.0,0.001¶3,1.5,3.0¶",
        ",x,u¶0,0.0,0.5¶2,0.5,-1.25¶4,1.0,0.001¶6,1.5,3.0¶",
        "\"u\"¶\"0\" 0.5¶\"0.5\" -1.25¶\"1\" 0.001¶\"1.5\" 3¶",
        "\"x\" \"u\"¶\"1\" 0 0.5¶\"2\" 0.5 -1.25¶\"3\" 1 0.001¶\"4\" 1.5 3¶",
        "x u¶1 0 0.5¶2 0.5 -1.25¶3 1 0.001¶4 1.5 3¶",
        "0 0.5 1 1.5¶0.5 -1.25 0.001 3¶"
      })
  void coordinatesAndValues(String text) throws IOException {
    assertThat(read(text))
        .usingComparator(BY_CONTENT)
        .isEqualTo(Field.of(Grid.line(4).withLength(2), VALUES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void anyEncodingInAnyLocale(String name) throws IOException {
    Charset charset = Charset.forName(name);
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      for (String start : new String[] {"", "Vitesse à µ\r\n", Character.toString(0xfeff)}) {
        if (charset.newEncoder().canEncode(start)) {
          byte[] bytes = (start + "0.5\r\n-1.25\r\n1E-3\r\n3\r\n").getBytes(charset);
          assertThat(Field.read(Files.write(folder.resolve("u"), bytes)).values())
              .isEqualTo(VALUES);
        }
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void matrixRowsRunAlongX() throws IOException {
    String matrix = "0 1 2 3¶10 11 12 13¶20 21 22 23¶30 31 32 33¶";
    Field field = read(matrix);
    assertThat(field.grid()).isEqualTo(Grid.square(4));
    assertThat(field.at(2, 1)).isEqualTo(21);
    assertThat(read(matrix, FileLayout.detect().reversedAxes()).at(2, 1)).isEqualTo(12);
    assertThat(read("0,1,2,3¶" + matrix.replace(' ', ',')))
        .usingComparator(BY_CONTENT)
        .isEqualTo(field);
  }

  @Test
  void pointsInAnyOrderWithRepeatedEdges() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int p = 24; p >= 0; p--) {
      text.append(p % 5 + " " + p / 5 + " " + (10 * (p % 5 % 4) + p / 5 % 4) + "¶");
    }
    Field expected = Field.of(Grid.square(4).withLength(4), (x, y) -> 10 * x + y);
    assertThat(read(text.toString())).usingComparator(BY_CONTENT).isEqualTo(expected);
    assertThat(read("x y omega¶" + text)).usingComparator(BY_CONTENT).isEqualTo(expected);
    assertThatThrownBy(() -> read("x y omega¶" + text + "1 1 5")).hasMessageContaining("line 27");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s,%s¶", "%.6e,%.6e¶", "%.5g,%.5g¶", "%.3f,%.3f¶"})
  void roundedCoordinatesGiveTheExactLength(String format) throws IOException {
    for (double length : new double[] {1, 2 * Math.PI, 50}) {
      for (int rows : new int[] {96, 97}) {
        assertThat(read(sine(format, rows, 96, length)).grid())
            .isEqualTo(Grid.line(96).withLength(length));
      }
    }
  }

  @Test
  void anEvenCountThatIncludesTheEndIsNotTakenForLongerDomain() throws IOException {
    String linspace = sine("%s,%s¶", 64, 63, 1);
    assertThatThrownBy(() -> read(linspace)).hasMessageContainingAll("63 points", "line 64");
    assertThat(read(linspace, FileLayout.detect().withLength(1)).grid().size()).isEqualTo(64);
    assertThat(read("0 0¶0.25 1¶0.5 1¶0.75 0").grid()).isEqualTo(Grid.line(4));
  }

  @Test
  void commaThatCouldBeEitherNeedsTheUsersWord() throws IOException {
    String text = "0,5¶1,25¶2,5¶3,75¶";
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("0,5", "decimalComma()");
    assertThat(read(text, FileLayout.detect().decimalComma()).at(1)).isEqualTo(1.25);
    assertThat(read(text, FileLayout.detect().decimalPoint()).at(1)).isEqualTo(25);
    assertThat(read("x,u¶" + text).at(1)).isEqualTo(25);
  }

  @Test
  void choosesAmongColumns() throws IOException {
    String text = "x,p,u¶0,9,0.5¶0.5,9,-1.25¶1,9,0.001¶1.5,9,3¶";
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll("x, p, u", "FileLayout.column");
    Field expected = Field.of(Grid.line(4).withLength(2), VALUES);
    assertThat(read(text, FileLayout.column("u"))).usingComparator(BY_CONTENT).isEqualTo(expected);
    assertThat(read(text, FileLayout.column("3"))).usingComparator(BY_CONTENT).isEqualTo(expected);
    assertThat(read(text.replace("9", "label"), FileLayout.column("u")))
        .usingComparator(BY_CONTENT)
        .isEqualTo(expected);
    assertThatThrownBy(() -> read(text, FileLayout.column("v"))).hasMessageContaining("no column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,u¶0,1.5¶1,¶2,3.5¶3,4.5 | line 3 has 1 value",
        "x,u¶0,1.5¶,2.5¶2,3.5¶3,4.5 | line 3, column 1 is empty",
        "1¶2¶¶NaN¶4 | line 4, column 1 has NaN",
        "nan¶1¶2¶3¶4 | line 1, column 1 has nan",
        "1¶2¶#N/A¶3¶4 | line 3, column 1 has #N/A",
        "1¶2¶\"\"¶3¶4 | line 3",
        "1¶2¶1e999¶4 | line 3, column 1 has 1e999",
        "1¶2¶3f¶4 | line 3, column 1 has \"3f\"",
        "1¶2¶3 %¶4 | line 3",
        "0 l.5¶1 2¶2 3¶3 4¶4 5 | line 1, column 2",
        "1 2 3 4¶1 2 3 4¶1 2 3 4 5¶1 2 3 4 | line 3 has 5 values",
        "0 1¶1 2¶2 1¶4 2¶5 1¶6 3 | not evenly spaced: at line 4",
        ",u¶0,1.5¶1,2.5¶3,1.5¶4,2.5¶5,1.5¶6,0 | not evenly spaced: at line 4",
        "3 1¶2 2¶1 1¶0 2 | x does not increase",
        "0;1,5¶1;2.5¶2;1¶3;2 | line 2, column 2",
        "0;1.234,5¶1;2¶2;1¶3;2 | line 1, column 2",
        "1 2 3 4¶1 2 3 4¶1 2 3 4 | 3 rows of 4 columns",
        "title¶1¶2¶3¶4¶1 | from line 2 to line 6",
        "0 1¶1 2¶2 3¶3 4¶4 5 | (line 5) does not repeat the first",
        "x,u¶0,¶0.25,¶0.5,¶0.75, | no column of values",
        "x,u¶about 0,1.5¶1,2¶2,3¶3,4¶4,5 | line 2, column 1",
        "0;950¶1;1,234¶2;12¶3;7 | decimals or thousands",
        "x,u | no line made of numbers",
        "0 1 | 1 point"
      })
  void saysWhatIsWrongAndWhere(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("u0.csv", message);
  }
}
