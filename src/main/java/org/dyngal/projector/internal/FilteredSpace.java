package org.dyngal.projector.internal;

import java.util.Objects;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Solenoidal;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.jspecify.annotations.Nullable;

/**
 * The Galerkin space of one field as a projector sees it: the way between the state and the grid
 * values of the filtered variable. That is the state itself, except for a velocity, whose vorticity
 * it is.
 */
public final class FilteredSpace {
  private final Modes modes;
  private final StateField field;
  private final Transform transform;
  private final Team team;
  private final @Nullable Solenoidal solenoidal;
  private final double[][] scratch;
  private final double[] divergentByBlock;
  private final double[] mean = new double[3];
  private final Transform.Source source = this::source;
  private final Transform.Sink sink = this::sink;

  private @Nullable Spectrum state;

  /** The space of these modes, with a transform to their own grid for all components. */
  public FilteredSpace(Modes modes, StateField field, Transform transform, Team team) {
    this.modes = modes;
    this.field = field;
    this.transform = transform;
    this.team = team;
    solenoidal = field.kind().isSolenoidal() ? new Solenoidal(modes) : null;
    scratch = new double[team.size()][modes.blockSize()];
    divergentByBlock = new double[modes.blocks()];
  }

  /** The grid. */
  public Grid grid() {
    return FieldAccess.gridOf(modes);
  }

  /** The kept modes. */
  public Modes modes() {
    return modes;
  }

  /** Whether the filtered variable is the curl of the state. */
  public boolean filtersCurl() {
    return field.kind() == FieldKind.VELOCITY;
  }

  /** Whether the field must stay free of divergence. */
  public boolean isSolenoidal() {
    return solenoidal != null;
  }

  /** The run's threads. */
  public Team team() {
    return team;
  }

  /** The number of components, of the state and of the filtered variable alike. */
  public int components() {
    return field.components();
  }

  /** Fills {@code values}, an array for each component, with the filtered variable. */
  public void toGrid(Spectrum from, double[][] values) {
    state = from;
    transform.toGrid(source, values);
  }

  /**
   * Replaces the state by the nearest one with these values, and adds what that cost to the
   * truncation and divergence losses. A velocity keeps its mean.
   */
  public void fromGrid(double[][] values, Spectrum into, Losses losses) {
    state = into;
    losses.truncation += transform.fromGrid(values, sink) / 2;
    losses.divergence += modes.owners().sum(divergentByBlock) / 2;
  }

  private void source(int block, Block into, int worker) {
    Block own = Objects.requireNonNull(state).block(block);
    if (solenoidal == null || !filtersCurl()) {
      into.set(own);
    } else {
      solenoidal.curl(block, own, into);
    }
  }

  private void sink(int block, Block from, int worker) {
    Block own = Objects.requireNonNull(state).block(block);
    if (solenoidal != null) {
      divergentByBlock[block] = solenoidal.divergentPart(block, from, scratch[worker]);
    }
    if (solenoidal == null || !filtersCurl()) {
      for (int c = 0; c < own.components(); c++) {
        own.set(c, from, c);
      }
      if (solenoidal != null) {
        solenoidal.project(block, own, scratch[worker]);
      }
      return;
    }
    for (int c = 0; modes.holdsMean(block) && c < 3; c++) {
      mean[c] = own.re(c)[0];
      // No periodic velocity has a mean vorticity.
      divergentByBlock[0] += from.re(c)[0] * from.re(c)[0];
    }
    solenoidal.uncurl(block, from, own);
    for (int c = 0; modes.holdsMean(block) && c < 3; c++) {
      own.re(c)[0] = mean[c];
    }
  }
}
