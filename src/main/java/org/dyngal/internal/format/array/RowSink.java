package org.dyngal.internal.format.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.stream.IntStream;
import org.dyngal.internal.format.Binary;

/**
 * Takes the numbers of a stored array, by stretches of its last axis. Indices are in the stored
 * order.
 */
public interface RowSink {
  int BUFFER_BYTES = 1 << 20;

  /** Whether it needs any number of a block. */
  boolean wants(long[] origin, long[] block);

  /** Takes so many numbers from the buffer's position on. They may reach past the array's edge. */
  void take(long[] index, int count, NumberType type, ByteBuffer numbers);

  /** Takes a whole block from memory. */
  default void takeBlock(long[] origin, long[] block, NumberType type, ByteBuffer numbers) {
    int last = origin.length - 1;
    long[] index = origin.clone();
    int start = numbers.position();
    int rowBytes = (int) block[last] * type.bytes();
    numbers.order(type.order());
    for (int row = 0, rows = (int) (Shape.elements(block) / block[last]); row < rows; row++) {
      take(index, (int) block[last], type, numbers.position(start + row * rowBytes));
      for (int axis = last - 1; axis >= 0 && ++index[axis] == origin[axis] + block[axis]; axis--) {
        index[axis] = origin[axis];
      }
    }
  }

  /**
   * Takes a block that is stored in one piece from the channel's position on, passing over what it
   * does not need.
   */
  default void readBlock(long[] origin, long[] block, NumberType type, ReadableByteChannel in)
      throws IOException {
    long bytes = (long) (Shape.elements(block) * type.bytes());
    read(origin, block, type, in, ByteBuffer.allocate((int) Math.min(BUFFER_BYTES, bytes)));
  }

  private void read(
      long[] origin, long[] block, NumberType type, ReadableByteChannel in, ByteBuffer buffer)
      throws IOException {
    long bytes = (long) (Shape.elements(block) * type.bytes());
    if (!wants(origin, block) && in instanceof SeekableByteChannel seekable) {
      seekable.position(seekable.position() + bytes);
    } else if (bytes <= buffer.capacity()) {
      takeBlock(origin, block, type, Binary.fill(buffer.clear().limit((int) bytes), in));
    } else {
      int axis =
          IntStream.range(0, block.length).filter(a -> block[a] > 1).findFirst().orElseThrow();
      long step = Math.max(1, buffer.capacity() / (bytes / block[axis]));
      long[] start = origin.clone();
      long[] part = block.clone();
      for (long done = 0; done < block[axis]; done += step) {
        start[axis] = origin[axis] + done;
        part[axis] = Math.min(step, block[axis] - done);
        read(start, part, type, in, buffer);
      }
    }
  }
}
