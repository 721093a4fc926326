package org.dyngal.projector.internal;

/**
 * Finds the value of a given rank among numbers that are not negative, without allocating.
 *
 * <p>Only the numbers near or above the last answer are searched, as long as there are enough of
 * them. That saves time and never changes the answer.
 */
final class Ranking {
  private final double[] candidates;
  private double lastAnswer;

  Ranking(int capacity) {
    candidates = new double[capacity];
  }

  /** The largest value once the {@code count} largest are set aside, or 0 if none is left. */
  double largestAfter(int count, double[] values) {
    int found = collect(values, lastAnswer / 2);
    if (found <= count && lastAnswer > 0) {
      found = collect(values, 0);
    }
    lastAnswer = found <= count ? 0 : select(found, found - 1 - count);
    return lastAnswer;
  }

  private int collect(double[] values, double floor) {
    int found = 0;
    for (double value : values) {
      candidates[found] = value;
      found += value > floor ? 1 : 0;
    }
    return found;
  }

  /** Hoare's selection: what a rising sort of the first candidates would put at {@code place}. */
  private double select(int length, int place) {
    int low = 0;
    int high = length - 1;
    while (low < high) {
      double pivot = candidates[place];
      int i = low;
      int j = high;
      while (i <= j) {
        while (candidates[i] < pivot) {
          i++;
        }
        while (pivot < candidates[j]) {
          j--;
        }
        if (i <= j) {
          double swapped = candidates[i];
          candidates[i++] = candidates[j];
          candidates[j--] = swapped;
        }
      }
      low = j < place ? i : low;
      high = place < i ? j : high;
    }
    return candidates[place];
  }
}
