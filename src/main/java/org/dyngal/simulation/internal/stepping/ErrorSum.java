package org.dyngal.simulation.internal.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Adds up the errors of a run's steps, relative to each field. An error fades as the linear part
 * damps it, and counts for less once a source has fed the field to a larger size.
 */
public final class ErrorSum {
  /** A field counts as rising while it passes its largest size by this factor. */
  private static final double RISE = 1.001;

  /** A field that has fallen by this factor has died down, and can be fed anew. */
  private static final double DIED_DOWN = 1e3;

  private final boolean hasSource;
  private final List<Account> accounts = new ArrayList<>();

  /** One field's part. */
  private static final class Account {
    boolean fed;
    boolean rising;
    double largestSize;
    double ofStep;
    double survival;
    double total;
  }

  public ErrorSum(boolean hasSource) {
    this.hasSource = hasSource;
  }

  /** Takes a step's measured errors, less what is let pass, as those of the following steps too. */
  public void measure(List<StepError> errors, ToDoubleFunction<StepError> tolerated) {
    for (int i = 0; i < errors.size(); i++) {
      StepError e = errors.get(i);
      if (i == accounts.size()) {
        accounts.add(new Account());
        accounts.get(i).fed = hasSource || e.sizeBefore() == 0;
      }
      Account account = accounts.get(i);
      account.largestSize = Math.min(account.largestSize, DIED_DOWN * e.sizeBefore());
      account.rising = account.fed && e.size() > RISE * account.largestSize;
      if (account.fed && e.size() > account.largestSize) {
        account.total *= account.largestSize / e.size();
        account.largestSize = e.size();
      }
      double excess = Math.max(e.error(), e.lastingError()) - tolerated.applyAsDouble(e);
      account.ofStep =
          excess > 0 ? excess / Math.max(excess, Math.max(e.size(), e.sizeBefore())) : 0;
      double decay = e.size() < e.sizeBefore() ? e.size() / e.sizeBefore() : 1;
      account.survival =
          e.survivingError() < decay * e.error() ? e.survivingError() / (decay * e.error()) : 1;
    }
  }

  /** Counts one more step. */
  public void step() {
    for (int i = 0; i < accounts.size(); i++) {
      Account account = accounts.get(i);
      account.total = account.survival * account.total + account.ofStep;
    }
  }

  /** The largest relative error of a field. */
  public double total() {
    return largest(account -> account.total);
  }

  /** The same among the fields that are not just now outgrowing their error. */
  double settledTotal() {
    return largest(account -> account.rising ? 0 : account.total);
  }

  /** The most that another step adds to the total. */
  double ofStep() {
    return largest(account -> account.ofStep);
  }

  private double largest(ToDoubleFunction<Account> part) {
    double largest = 0;
    for (int i = 0; i < accounts.size(); i++) {
      largest = Math.max(largest, part.applyAsDouble(accounts.get(i)));
    }
    return largest;
  }
}
