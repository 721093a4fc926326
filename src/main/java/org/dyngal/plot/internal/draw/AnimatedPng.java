package org.dyngal.plot.internal.draw;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Encodes a PNG that plays as a film in a browser, and shows its first frame anywhere else. */
public final class AnimatedPng {
  private static final int SIGNATURE_BYTES = 8;
  private static final int FRAME_CONTROL_BYTES = 26;
  private static final double DPI = 130;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int sequence;

  private AnimatedPng() {}

  /** The same film as one of {@link Gif}'s. */
  public static byte[] fromGif(byte[] gif) {
    List<BufferedImage> frames = new ArrayList<>();
    List<Integer> centiseconds = new ArrayList<>();
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(gif))) {
      reader.setInput(in);
      for (int i = 0, count = reader.getNumImages(true); i < count; i++) {
        frames.add(reader.read(i));
        IIOMetadataNode root = (IIOMetadataNode) reader.getImageMetadata(i).getAsTree(Gif.FORMAT);
        IIOMetadataNode control =
            (IIOMetadataNode) root.getElementsByTagName("GraphicControlExtension").item(0);
        centiseconds.add(Integer.parseInt(control.getAttribute("delayTime")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      reader.dispose();
    }
    // A PNG has one palette for all its frames.
    return new AnimatedPng().encode(Quantizer.reduce(frames), centiseconds);
  }

  /** Takes the header from the first frame's own PNG, and the pixels from each one's. */
  private byte[] encode(List<BufferedImage> frames, List<Integer> centiseconds) {
    for (int i = 0; i < frames.size(); i++) {
      ByteBuffer png = ByteBuffer.wrap(Png.of(frames.get(i), DPI)).position(SIGNATURE_BYTES);
      if (i == 0) {
        out.write(png.array(), 0, SIGNATURE_BYTES);
      }
      boolean begun = false;
      while (png.hasRemaining()) {
        byte[] data = new byte[png.getInt()];
        byte[] name = new byte[4];
        png.get(name).get(data).position(png.position() + 4);
        String type = new String(name, StandardCharsets.US_ASCII);
        if (type.equals("IDAT") && !begun) {
          if (i == 0) {
            chunk("acTL", ByteBuffer.allocate(8).putInt(frames.size()).array());
          }
          beginFrame(frames.get(i), centiseconds.get(i));
          begun = true;
        }
        if (i == 0 && !type.equals("IEND")) {
          chunk(type, data);
        } else if (type.equals("IDAT")) {
          chunk("fdAT", ByteBuffer.allocate(4 + data.length).putInt(sequence++).put(data).array());
        }
      }
    }
    chunk("IEND", new byte[0]);
    return out.toByteArray();
  }

  private void beginFrame(BufferedImage frame, int centiseconds) {
    ByteBuffer control = ByteBuffer.allocate(FRAME_CONTROL_BYTES).putInt(sequence++);
    control.putInt(frame.getWidth()).putInt(frame.getHeight()).putInt(0).putInt(0);
    chunk("fcTL", control.putShort((short) centiseconds).putShort((short) 100).array());
  }

  private void chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    out.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
