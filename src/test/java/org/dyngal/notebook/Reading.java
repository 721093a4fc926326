package org.dyngal.notebook;

/** For the benchmark: what a kernel does while its user reads. */
public final class Reading {
  private static final int MILLIS = 4000;

  private Reading() {}

  public static void firstCell() throws InterruptedException {
    WarmUp.inBackground();
    Thread.sleep(MILLIS);
  }
}
