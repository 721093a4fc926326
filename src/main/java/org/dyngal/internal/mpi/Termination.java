package org.dyngal.internal.mpi;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.dyngal.internal.report.Notices;

/**
 * Holds back a scheduler's signal to end, until the runs that keep checkpoints have written one.
 */
public final class Termination {
  private static final int BY_SIGNAL = 128;
  private static final int SIGTERM = 15;

  /** The exit status that a signal has asked for, or 0. */
  private static volatile int status;

  private static int deferrals;

  private Termination() {}

  /** Takes over the signals. mpirun passes USR1 on without the deadline that it sets after TERM. */
  static void install() {
    for (String name : List.of("TERM", "INT", "USR1")) {
      try {
        handle(name);
      } catch (ReflectiveOperationException expected) {
        // The system lacks this signal, or the JVM was told to leave it alone.
      }
    }
  }

  /**
   * By reflection, since javac warns of the JDK's only way to catch a signal, and cannot be
   * quieted.
   */
  private static void handle(String name) throws ReflectiveOperationException {
    Class<?> signalType = Class.forName("sun.misc.Signal");
    Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
    Object signal = signalType.getConstructor(String.class).newInstance(name);
    int number = (Integer) signalType.getMethod("getNumber").invoke(signal);
    Object handler =
        Proxy.newProxyInstance(
            Termination.class.getClassLoader(),
            new Class<?>[] {handlerType},
            (proxy, method, arguments) -> {
              request(number);
              return null;
            });
    signalType.getMethod("handle", signalType, handlerType).invoke(null, signal, handler);
  }

  private static synchronized void request(int signal) {
    status = status == 0 ? BY_SIGNAL + signal : status;
    exitUnlessDeferred();
  }

  /** Holds signals back until {@link #release}. */
  public static synchronized void defer() {
    deferrals++;
  }

  /** Whether this process has had a signal. */
  public static boolean isRequested() {
    return status != 0;
  }

  /**
   * If any rank has had a signal, tells the user, and has all ranks end at their {@link #release}.
   */
  public static void agree(Supplier<String> notice) {
    if (Ranks.all().any(isRequested())) {
      Notices.tell(notice.get());
      // The first rank to leave has the others killed, so all wait for the notice.
      Ranks.all().any(true);
      request(SIGTERM);
    }
  }

  /** Ends one {@link #defer}. After a signal it never returns. */
  public static void release() {
    synchronized (Termination.class) {
      deferrals--;
      exitUnlessDeferred();
    }
    while (isRequested()) {
      // Another run is still writing its checkpoint, and will end the JVM.
      LockSupport.park();
    }
  }

  private static void exitUnlessDeferred() {
    if (isRequested() && deferrals == 0) {
      if (!Ranks.all().isAlone()) {
        // Shutting down would wait for ranks that may be dead.
        Runtime.getRuntime().halt(status);
      }
      Runtime.getRuntime().exit(status);
    }
  }
}
