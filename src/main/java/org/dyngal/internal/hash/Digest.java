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
    int chunk = 4096;
    for (int from = 0; from < values.length; from += chunk) {
      int count = Math.min(chunk, values.length - from);
      ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
      bytes.asDoubleBuffer().put(values, from, count);
      addBytes(bytes.array());
    }
    return this;
  }

  /** Ends the sequence and gives 32 hexadecimal digits. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }
}
