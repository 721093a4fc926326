package org.dyngal.internal.parallel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Whether this JVM runs the Vector API at speed. Load vector kernels only if it does. */
public final class Simd {
  /** Whether the JVM was started with {@code --add-modules jdk.incubator.vector}. */
  public static final boolean MODULE_PRESENT =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /**
   * Whether vector kernels are to be used. Without the optimising compiler, two lanes and a fused
   * multiply-add they are emulated, a hundred times slower than plain loops.
   */
  public static final boolean AVAILABLE =
      MODULE_PRESENT
          && option("UseFMA", "true").equals("true")
          && option("TieredStopAtLevel", "4").equals("4")
          && Integer.parseInt(option("MaxVectorSize", "16")) >= 16;

  static {
    if (AVAILABLE) {
      KernelInlining.preventInBackground();
    }
  }

  private Simd() {}

  private static String option(String name, String otherwise) {
    try {
      var hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot == null ? otherwise : hotSpot.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return otherwise;
    }
  }
}
