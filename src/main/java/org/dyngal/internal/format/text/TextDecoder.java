package org.dyngal.internal.format.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.dyngal.internal.parallel.Heap;

/** Finds a text file's encoding, and evens out the characters that only look different. */
public final class TextDecoder {
  private static final int SNIFFED = 4096;
  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final char ZERO_WIDTH_SPACE = 0x200b;
  private static final char DOS_END_OF_FILE = 0x1a;

  private TextDecoder() {}

  public static String decode(Path file) throws IOException {
    Heap.require(2 * Files.size(file), "reading " + file, "Save it as .npy or HDF5");
    byte[] bytes = Files.readAllBytes(file);
    if (IntStream.range(0, bytes.length)
        .allMatch(i -> bytes[i] > 0 && bytes[i] != DOS_END_OF_FILE)) {
      return new String(bytes, StandardCharsets.US_ASCII);
    }
    // The decoder, its result and the plain copy each take two bytes a character.
    Heap.require(6L * bytes.length, "decoding " + file, "Save it as .npy or HDF5");
    String text = inItsEncoding(bytes);
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '−' || c == '–') {
        plain.append('-');
      } else if (Character.isSpaceChar(c)) {
        plain.append(' ');
      } else if (c != BYTE_ORDER_MARK && c != ZERO_WIDTH_SPACE && c != DOS_END_OF_FILE) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  public static boolean looksLikeText(byte[] start) {
    String text = inItsEncoding(start);
    long ascii = text.chars().filter(c -> c < 0x80).count();
    return 4 * ascii > text.length()
        && text.chars()
            .noneMatch(c -> c < ' ' && !Character.isWhitespace(c) && c != DOS_END_OF_FILE);
  }

  private static String inItsEncoding(byte[] bytes) {
    // Digits are ASCII, so wide encodings show by where their zero bytes fall, marked or not.
    int length = Math.min(bytes.length, SNIFFED);
    int[] zeros = new int[4];
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int most = length / 8;
    if (zeros[1] > most && zeros[2] > most) {
      return new String(bytes, Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE"));
    }
    if (zeros[1] > most && zeros[3] > most) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (zeros[0] > most && zeros[2] > most) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      // Which code page it is can only change a title or a header, never a number.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
