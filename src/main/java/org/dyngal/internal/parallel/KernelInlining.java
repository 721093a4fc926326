package org.dyngal.internal.parallel;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Tells HotSpot to compile each vector kernel on its own. Inlined into a large caller, one can lose
 * track of its types and allocate, in some starts of a JVM and not in others. Only dyngal's own
 * methods are affected, and no result changes.
 */
final class KernelInlining {
  private static final String DIRECTIVE =
      """
      {match: "org/dyngal/*.*", c2: {inline: [
        "-org/dyngal/internal/fft/VectorKernels.*",
        "-org/dyngal/internal/fft/Butterflies.*",
        "-org/dyngal/internal/fft/OddButterflies.*",
        "-org/dyngal/wavelet/internal/VectorFilterKernels.mix",
        "-org/dyngal/wavelet/internal/VectorFilterKernels.*zip",
        "-org/dyngal/wavelet/internal/VectorFilterKernels.merge",
        "-org/dyngal/projector/internal/VectorBlockKernels.findStrong",
        "-org/dyngal/projector/internal/VectorBlockKernels.zeroDiscarded",
        "-org/dyngal/simulation/internal/adaptive/mesh/VectorRowKernels.*"]}}
      """;

  private KernelInlining() {}

  /**
   * Returns at once. No caller of a kernel is compiled in the tenths of a second that this takes.
   */
  static void preventInBackground() {
    Thread thread = new Thread(KernelInlining::prevent, "dyngal-compiler-directive");
    // So that a short program does not end before the file is deleted.
    thread.setDaemon(false);
    thread.start();
  }

  private static void prevent() {
    try {
      Path file = Files.createTempFile("dyngal-directive", ".json");
      try {
        Files.writeString(file, DIRECTIVE);
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {'"' + file.toString() + '"'}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException
        | JMException
        | JMRuntimeException
        | SecurityException
        | LinkageError notHotSpot) {
      // The kernels still work, and in most starts at full speed.
    }
  }
}
