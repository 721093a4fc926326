package org.dyngal.projector.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** A Fourier mode under removal. */
final class RemovedMode implements RemovalFilter.Target {
  private final ModeNumbers mode;
  private final Place[] places;
  private final double keptShare;

  private record Place(int block, int index) {}

  RemovedMode(FilteredSpace space, int[] numbers) {
    Modes modes = space.modes();
    int[] m = Arrays.copyOf(numbers, 3);
    mode = new ModeNumbers(space).set(m[0], m[1], m[2]);
    ModeNumbers other = new ModeNumbers(space);
    List<Place> found = new ArrayList<>();
    modes.forEach(
        (block, index, mx, my, mz) -> {
          if (Arrays.equals(other.set(mx, my, mz).numbers, mode.numbers)) {
            found.add(new Place(block, index));
          }
        });
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "Fourier mode "
              + Arrays.toString(numbers)
              + " is not in this run, whose dealiasing keeps modes up to "
              + modes.describeCutoff()
              + ". Remove a lower mode, or use a finer grid.");
    }
    places = found.toArray(Place[]::new);
    double all = 0;
    for (int block = 0; block < modes.blocks(); block++) {
      all += Arrays.stream(modes.weight(block)).sum();
    }
    keptShare = 1 - found.stream().mapToDouble(p -> modes.weight(p.block)[p.index]).sum() / all;
  }

  @Override
  public double jump(Spectrum state, Losses losses) {
    losses.discarded += project(state);
    return 0;
  }

  @Override
  public double project(Spectrum state) {
    double loss = 0;
    for (Place place : places) {
      loss += mode.multiply(state, place.block, place.index, 0);
    }
    return loss;
  }

  @Override
  public double keptShare() {
    return keptShare;
  }
}
