package org.dyngal.internal.format;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dyngal.internal.mpi.Ranks;

/**
 * Replaces a file all at once: whatever happens to the process or the disk, a reader finds the
 * whole old content or the whole new one.
 */
public final class AtomicFile {
  private static final Pattern DRAFT = Pattern.compile("\\.(.*)\\.(\\d{1,18})-\\p{XDigit}+\\.part");

  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to a buffered stream, which it may close. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Replaces or creates a UTF-8 text file. */
  public static void replace(Path file, String text) {
    replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Replaces or creates a file, and the folders above it. Of several ranks only rank 0 writes. All
   * make the whole content, whatever becomes of the file, since that may take the others' parts of
   * a field.
   */
  public static void replace(Path file, Content content) {
    Ranks ranks = Ranks.all();
    if (ranks.isAlone()) {
      replaceAlone(file, content);
      return;
    }
    UninterruptedContent whole = new UninterruptedContent(content);
    if (ranks.rank() > 0) {
      whole.finish();
    }
    ranks.onFirst(
        () -> {
          try {
            replaceAlone(file, whole);
          } catch (UncheckedIOException failure) {
            whole.finish();
            throw failure;
          }
        });
  }

  /** The same by this process on its own. */
  public static void replaceAlone(Path file, Content content) {
    boolean existed = Files.exists(file);
    try {
      Path target = target(file);
      Files.createDirectories(folder(target));
      Path draft = target.resolveSibling(draftName(target));
      try {
        write(draft, content);
        if (existed) {
          copyPermissions(target, draft);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not write "
              + file
              + ": "
              + reason(e)
              + ". Check that the folder can be written to and that the disk has room."
              + (existed ? " What was there before is unchanged." : ""),
          e);
    }
  }

  /** Creates a folder and those above it, or what they point to if they are links. */
  public static void createFolders(Path folder) throws IOException {
    Files.createDirectories(withoutLinks(folder.toAbsolutePath(), 0));
  }

  /** Deletes the drafts of this file that killed processes left behind. */
  public static void removeAbandonedDrafts(Path file) {
    if (Ranks.all().rank() > 0) {
      // From another host, the writer's process would look dead.
      return;
    }
    try {
      Path target = target(file);
      try (DirectoryStream<Path> siblings = Files.newDirectoryStream(folder(target), ".*.part")) {
        for (Path sibling : siblings) {
          Matcher name = DRAFT.matcher(String.valueOf(sibling.getFileName()));
          if (name.matches()
              && name.group(1).equals(String.valueOf(target.getFileName()))
              && ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()) {
            Files.deleteIfExists(sibling);
          }
        }
      }
    } catch (IOException ignored) {
      // Only tidying: the write that follows reports whatever is wrong with the folder.
    }
  }

  private static Path target(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(Files.isDirectory(file) ? "it is a folder" : "it is not a plain file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new IOException("it is read-only");
    }
    return withoutLinks(file.toAbsolutePath(), 0);
  }

  /** Where a path leads, even if nothing is there yet. Moving a draft onto a link would undo it. */
  private static Path withoutLinks(Path absolute, int followed) throws IOException {
    Path parent = absolute.getParent();
    if (parent == null || Files.exists(absolute)) {
      return absolute.toRealPath();
    }
    Path place = withoutLinks(parent, followed).resolve(absolute.getFileName());
    if (!Files.isSymbolicLink(place)) {
      return place;
    }
    if (followed == MOST_LINKS) {
      throw new IOException("its symbolic links form a loop, so remove or redirect " + place);
    }
    return withoutLinks(place.resolveSibling(Files.readSymbolicLink(place)), followed + 1);
  }

  private static Path folder(Path absolute) {
    Path parent = absolute.getParent();
    return parent == null ? absolute : parent;
  }

  private static String draftName(Path target) {
    String unique = Integer.toHexString(ThreadLocalRandom.current().nextInt());
    return "."
        + target.getFileName()
        + "."
        + ProcessHandle.current().pid()
        + "-"
        + unique
        + ".part";
  }

  // A stream, not a channel: a channel closes itself when the stop button interrupts the thread.
  private static void write(Path draft, Content content) throws IOException {
    try (FileOutputStream file = new FileOutputStream(draft.toFile())) {
      OutputStream buffered =
          new BufferedOutputStream(file, 1 << 16) {
            @Override
            public void close() throws IOException {
              flush();
            }
          };
      content.writeTo(buffered);
      buffered.flush();
      file.getFD().sync();
    }
  }

  private static void copyPermissions(Path from, Path to) {
    try {
      if (Files.getFileAttributeView(from, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
      }
    } catch (IOException ignored) {
      // Memory sticks and some network shares have no permissions to keep.
    }
  }

  private static String reason(IOException e) {
    if (e instanceof FileSystemException failure) {
      return failure.getReason() != null
          ? failure.getReason()
          : failure.getFile() + " cannot be created or replaced";
    }
    return String.valueOf(e.getMessage());
  }
}
