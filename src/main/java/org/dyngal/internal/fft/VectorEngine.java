package org.dyngal.internal.fft;

/** The engine on the Vector API, for powers of two. */
final class VectorEngine implements FourierEngine {
  @Override
  public TileFft tile(int n) {
    return new VectorFft(n);
  }

  @Override
  public RealLine line(int n) {
    return n >= FoldedLine.SHORTEST ? new FoldedLine(n) : JTRANSFORMS.line(n);
  }
}
