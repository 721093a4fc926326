package org.dyngal.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class KernelInliningTest {
  @Test
  void hotSpotTakesTheDirectiveAndEachOfItsClassesExists() throws Exception {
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
    List<String> classes =
        Pattern.compile("-(org/dyngal/[\\w/]+)")
            .matcher(printed.toString())
            .results()
            .map(found -> found.group(1))
            .toList();

    assertThat(classes)
        .contains("org/dyngal/internal/fft/Butterflies")
        .allMatch(name -> Simd.class.getResource("/" + name + ".class") != null);
  }
}
