package org.dyngal.internal.format;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Content that is made once and to its end, even if the disk fails, so that rank 0 stays in step
 * with the others.
 */
final class UninterruptedContent implements AtomicFile.Content {
  private final AtomicFile.Content content;
  private boolean started;
  private @Nullable IOException failure;

  UninterruptedContent(AtomicFile.Content content) {
    this.content = content;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    started = true;
    content.writeTo(
        new OutputStream() {
          @Override
          public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int start, int count) {
            try {
              if (failure == null) {
                out.write(bytes, start, count);
              }
            } catch (IOException e) {
              failure = e;
            }
          }
        });
    if (failure != null) {
      throw failure;
    }
  }

  /** Makes the content for nobody, unless it has been made. */
  void finish() {
    try {
      if (!started) {
        writeTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
