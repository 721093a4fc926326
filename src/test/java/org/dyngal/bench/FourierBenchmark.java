package org.dyngal.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.RealLine;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.fft.TileFft;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels of both Fourier engines, each to the grid and back. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class FourierBenchmark {
  @Param({"vector", "jtransforms"})
  String engine;

  @Param({"128", "1024"})
  int rows;

  private TileFft tileFft;
  private RealLine line;
  private double[] noise;
  private double[] tile;
  private double[] buffer;
  private double[] re;
  private double[] im;

  /** Plans the transforms and makes their data. */
  @Setup
  public void prepare() {
    FourierEngine chosen =
        engine.equals("vector") ? FourierEngine.fastest(rows) : FourierEngine.JTRANSFORMS;
    tileFft = chosen.tile(rows);
    tile = Tile.allocate(rows);
    Random random = new Random(1);
    noise = random.doubles(tile.length).toArray();
    line = chosen.line(rows * Tile.ROW);
    buffer = line.newBuffer();
    re = random.doubles(rows * Tile.LANES).toArray();
    im = random.doubles(rows * Tile.LANES).toArray();
  }

  /** Eight complex lines of so many rows. They are refilled, since a round trip scales them. */
  @Benchmark
  public double[] eightComplexLines() {
    System.arraycopy(noise, 0, tile, 0, tile.length);
    tileFft.toGrid(tile, Tile.START);
    tileFft.toModes(tile, Tile.START);
    return tile;
  }

  /** One dealiased real line of sixteen points a row. */
  @Benchmark
  public double[] oneRealLine() {
    int cutoff = (rows * Tile.ROW - 1) / 3;
    line.toGrid(re, im, cutoff, buffer);
    line.toModes(buffer, re, im, cutoff);
    return re;
  }
}
