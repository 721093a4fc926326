package org.dyngal.internal.hash;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A 128-bit hash of a sequence of items, in which the items' boundaries count. */
public final class Digest {
  private final MessageDigest sha;

  /** Starts with no items. */
  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** Adds the text of each item. */
  public Digest add(Object... items) {
    for (Object item : items) {
      addBytes(item.toString().getBytes(StandardCharsets.UTF_8));
    }
    return this;
  }

  /** Adds some bytes as one item. */
  public Digest addBytes(byte[] bytes) {
    sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    sha.update(bytes);
    return this;
  }

  /** Adds the exact bits of each value. */
  public Digest addDoubles(double[] values) {
    return addDoubles(values, 0, values.length);
  }

  /** The same for a range of them. */
  public Digest addDoubles(double[] values, int start, int end) {
    int chunk = 4096;
    for (int from = start; from < end; from += chunk) {
      int count = Math.min(chunk, end - from);
      ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
      bytes.asDoubleBuffer().put(values, from, count);
      addBytes(bytes.array());
    }
    return this;
  }

  /** Ends the sequence and gives 53 of its bits as a whole number, for a part of a larger hash. */
  public double number() {
    return (double) (ByteBuffer.wrap(sha.digest()).getLong() >>> 11);
  }

  /** Ends the sequence and gives 32 hexadecimal digits. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }
}
