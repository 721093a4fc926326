package org.dyngal.notebook;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a progress bar or a live plot the script that keeps it moving after a page is reloaded. */
final class Follower {
  private static final String SCRIPT = script();
  private static final String KERNEL_ID = kernelId();

  private Follower() {}

  /** The HTML of one drawing of the output that has this id. */
  static String following(String html, String id, int drawing) {
    return "<div id=\"dyngal-%s-%s\">%s</div><script>%s('%s', %s, '%s')</script>"
        .formatted(id, drawing, html, SCRIPT, id, drawing, KERNEL_ID);
  }

  /** Jupyter names the connection file, which is on the command line, after the kernel. */
  private static String kernelId() {
    Matcher file =
        Pattern.compile("kernel-([\\w-]+)\\.json")
            .matcher(System.getProperty("sun.java.command", ""));
    return file.find() ? file.group(1) : "";
  }

  private static String script() {
    try (InputStream in = Objects.requireNonNull(Follower.class.getResourceAsStream("follow.js"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
