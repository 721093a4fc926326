package org.dyngal.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class KernelInliningTest {
  @Test
  void hotSpotTakesTheDirectiveAndEachOfItsKernelsExists() throws Exception {
    assertThat(Simd.AVAILABLE).isTrue();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("dyngal-compiler-directive")) {
        thread.join();
      }
    }
    Object printed =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesPrint",
                new Object[0],
                new String[0]);
    List<MatchResult> kernels =
        Pattern.compile("-(org/dyngal/[\\w/]+)\\.([\\w*]+)")
            .matcher(printed.toString())
            .results()
            .toList();

    assertThat(kernels).anyMatch(kernel -> kernel.group(1).endsWith("Butterflies"));
    for (MatchResult kernel : kernels) {
      assertThat(Class.forName(kernel.group(1).replace('/', '.')).getDeclaredMethods())
          .as(kernel.group())
          .anyMatch(method -> method.getName().matches(kernel.group(2).replace("*", ".*")));
    }
  }
}
