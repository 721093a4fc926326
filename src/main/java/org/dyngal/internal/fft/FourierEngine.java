package org.dyngal.internal.fft;

import org.dyngal.internal.parallel.Simd;

/** A maker of one-dimensional transforms. Each transform serves one thread at a time. */
public interface FourierEngine {
  /** Serves any even size on any JVM. */
  FourierEngine JTRANSFORMS = new JTransformsEngine();

  /** The vector engine where it serves lines of {@code n} points, otherwise JTransforms. */
  static FourierEngine fastest(int n) {
    return Simd.AVAILABLE && VectorFft.serves(n) ? new VectorEngine() : JTRANSFORMS;
  }

  /** The transform of a {@link Tile} of {@code n} rows. */
  TileFft tile(int n);

  /** The transform of a single real line of {@code n} points. */
  RealLine line(int n);
}
