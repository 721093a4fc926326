package org.dyngal.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects the notices that a user would be shown. */
public final class Overheard {
  private Overheard() {}

  /** The result of work that must give no notice. */
  public static <T> T inSilence(Supplier<T> work) {
    List<T> result = new ArrayList<>();
    assertThat(during(() -> result.add(work.get()))).isEmpty();
    return result.get(0);
  }

  /** The number that follows some words in the one notice that {@code work} gives. */
  public static double numberAfter(String words, Runnable work) {
    List<String> notices = during(work);
    assertThat(notices).singleElement().asString().contains(words);
    Matcher number =
        Pattern.compile(Pattern.quote(words) + "(-?[\\d.]+(e-?\\d+)?)").matcher(notices.get(0));
    assertThat(number.find()).as(notices.get(0)).isTrue();
    return Double.parseDouble(number.group(1));
  }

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
