package org.dyngal.internal.fft;

/** The engine on the Vector API, for products of twos, threes and fives. */
final class VectorEngine implements FourierEngine {
  @Override
  public TileFft tile(int n) {
    return new VectorFft(n);
  }

  @Override
  public RealLine line(int n) {
    return n >= FoldedLine.SHORTEST && n % (2 * RealRows.LINES) == 0
        ? new FoldedLine(n)
        : JTRANSFORMS.line(n);
  }
}
