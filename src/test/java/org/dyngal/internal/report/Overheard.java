package org.dyngal.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Collects the notices that a user would be shown. */
public final class Overheard {
  private Overheard() {}

  /** The notices given while {@code work} runs. */
  public static List<String> during(Runnable work) {
    List<String> notices = new ArrayList<>();
    Screen before = Screens.current();
    Screens.use(
        new Screen() {
          @Override
          public Bar openBar() {
            return before.openBar();
          }

          @Override
          public void tell(String text) {
            notices.add(text);
          }
        });
    try {
      work.run();
    } finally {
      Screens.use(before);
    }
    return notices;
  }
}
