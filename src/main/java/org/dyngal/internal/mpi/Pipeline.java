package org.dyngal.internal.mpi;

import java.util.Arrays;

/**
 * Takes rounds of data through some stages, with a trip between the ranks after each but the last.
 * While one round travels, the stages work on the rounds before and after it.
 */
public final class Pipeline {
  private final Communicator communicator;

  /** For each trip, those of the even and of the odd rounds. */
  private final Exchange[] mailboxes;

  /** What the ranks do with the data. */
  public interface Work {
    /**
     * Does a stage, which gets from the mail of the trip before it and puts into that of the trip
     * after it.
     */
    void run(int stage, int round);

    /** How many numbers go from one rank to another in the trip after a stage. */
    int count(int stage, int round, int from, int to);
  }

  Pipeline(Communicator communicator, int trips, int capacity) {
    this.communicator = communicator;
    mailboxes = new Exchange[2 * trips];
    Arrays.setAll(mailboxes, index -> communicator.mailboxes(index, capacity));
  }

  /** How many numbers a round takes to each rank. */
  public int capacity() {
    return mailboxes[0].capacity();
  }

  /** The mail of the trip after a stage. */
  public Exchange mail(int stage, int round) {
    return mailboxes[2 * stage + round % 2];
  }

  /** Every rank must call it, with as many rounds. */
  public void run(int rounds, Work work) {
    int trips = mailboxes.length / 2;
    communicator.together(
        rank -> rounds,
        unused -> {
          for (int tick = 0; tick < rounds + trips; tick++) {
            for (int stage = Math.max(0, tick - rounds + 1);
                stage <= Math.min(trips, tick);
                stage++) {
              run(work, stage, tick - stage, stage < trips);
            }
          }
        });
  }

  private void run(Work work, int stage, int round, boolean sends) {
    int self = communicator.rank;
    if (stage > 0) {
      mail(stage - 1, round).channel.finish();
    }
    work.run(stage, round);
    if (sends) {
      mail(stage, round)
          .channel
          .start(
              capacity(),
              rank -> work.count(stage, round, self, rank),
              rank -> work.count(stage, round, rank, self));
    }
  }

  /** Lets the messages under way move on. Stages call it between their tasks, on any thread. */
  public void moveOn() {
    for (Exchange mailbox : mailboxes) {
      mailbox.channel.moveOn();
    }
  }
}
