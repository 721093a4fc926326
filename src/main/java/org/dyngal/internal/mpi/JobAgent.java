package org.dyngal.internal.mpi;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Screens;
import org.jspecify.annotations.Nullable;

/**
 * What {@code -javaagent} runs before the user's program: it joins the launcher's other processes,
 * if there are any. Without it they stay independent, as the shards of a sweep need.
 */
public final class JobAgent {
  /** Rank 0 needs this long to explain, since the launcher kills it once another rank exits. */
  private static final long EXPLANATION_NANOS = 3_000_000_000L;

  private JobAgent() {}

  /** The JVM's entry point for an agent. */
  public static void premain(@Nullable String options) {
    Screens.logProgress();
    MpiLauncher.find().ifPresent(JobAgent::join);
    // After MPI has started, which may set handlers of its own.
    Termination.install();
    System.setProperty("dyngal.rank", Integer.toString(Ranks.all().rank()));
    System.setProperty("dyngal.ranks", Integer.toString(Ranks.all().size()));
  }

  /** Points out that an mpirun's processes are each about to compute the same run. */
  public static void tellIfNotJoined() {
    if (Ranks.all().isAlone()
        && MpiLauncher.find().filter(launcher -> launcher != MpiLauncher.SLURM).isPresent()) {
      Notices.once(
          "Each process of this mpirun computes a whole grid. To split one, start them with environment/dyngal run, or give java -javaagent:dyngal-all.jar.");
    }
  }

  private static void join(MpiLauncher launcher) {
    Communicator communicator;
    try {
      communicator = new Communicator(MpiLibrary.start(launcher));
    } catch (MpiException refusal) {
      if (launcher.rank() > 0) {
        LockSupport.parkNanos(EXPLANATION_NANOS);
      }
      // Once a host, since the fault may be one host's only.
      if (launcher.isFirstOnHost()) {
        System.err.println("dyngal: " + refusal.getMessage());
      }
      Runtime.getRuntime().halt(1);
      return;
    }
    Ranks.join(communicator);
    Thread.currentThread()
        .setUncaughtExceptionHandler((thread, failure) -> communicator.fail(failure));
    Runtime.getRuntime().addShutdownHook(new Thread(communicator::end, "dyngal-mpi-end"));
    if (communicator.rank > 0) {
      // Every rank runs the whole program, and would print the same.
      PrintStream silence =
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
      System.setOut(silence);
      System.setErr(silence);
    }
  }
}
