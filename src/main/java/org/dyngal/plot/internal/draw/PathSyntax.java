package org.dyngal.plot.internal.draw;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.math.BigDecimal;

/** Writes shapes as the path operators of PDF and PostScript, or as SVG path data. */
enum PathSyntax {
  POSTFIX("m", "l", "c", "h"),
  SVG("M", "L", "C", "Z");

  private final String move;
  private final String line;
  private final String cubic;
  private final String close;

  PathSyntax(String move, String line, String cubic, String close) {
    this.move = move;
    this.line = line;
    this.cubic = cubic;
    this.close = close;
  }

  /** Numbers to a thousandth, without exponents, separated by spaces. */
  static String numbers(double... values) {
    StringBuilder out = new StringBuilder();
    for (double value : values) {
      out.append(out.isEmpty() ? "" : " ");
      out.append(
          BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros().toPlainString());
    }
    return out.toString();
  }

  static String numbers(float[] values) {
    double[] widened = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      widened[i] = values[i];
    }
    return numbers(widened);
  }

  static boolean isEvenOdd(Shape shape) {
    return shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD;
  }

  String of(Shape shape) {
    StringBuilder out = new StringBuilder();
    double[] p = new double[6];
    double x = 0;
    double y = 0;
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      switch (path.currentSegment(p)) {
        case PathIterator.SEG_MOVETO -> append(out, move, p[0], p[1]);
        case PathIterator.SEG_LINETO -> append(out, line, p[0], p[1]);
        case PathIterator.SEG_QUADTO -> {
          append(
              out,
              cubic,
              (x + 2 * p[0]) / 3,
              (y + 2 * p[1]) / 3,
              (p[2] + 2 * p[0]) / 3,
              (p[3] + 2 * p[1]) / 3,
              p[2],
              p[3]);
          System.arraycopy(p, 2, p, 0, 2);
        }
        case PathIterator.SEG_CUBICTO -> {
          append(out, cubic, p);
          System.arraycopy(p, 4, p, 0, 2);
        }
        default -> append(out, close);
      }
      x = p[0];
      y = p[1];
    }
    return out.toString();
  }

  private void append(StringBuilder out, String operator, double... operands) {
    if (this == SVG) {
      out.append(operator).append(numbers(operands));
    } else {
      out.append(numbers(operands)).append(' ').append(operator).append('\n');
    }
  }
}
