package org.dyngal.plot.internal.draw;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.DumbRateControl;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.VideoEncoder.EncodedFrame;
import org.jcodec.common.io.ByteBufferSeekableByteChannel;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.muxer.MP4Muxer;

/** Encodes pictures as H.264 in an MP4 file, with JCodec. */
public final class Mp4 implements Consumer<BufferedImage> {
  /** Fine enough for thin lines and small type. */
  private static final int QUANTISER = 17;

  private static final int BLOCK = 16;

  /** The most blocks that H.264's levels 4 and 5.1 allow in a frame. */
  private static final int LEVEL_4 = 8192;

  private static final int LEVEL_5_1 = 36864;
  private static final int TICKS_A_SECOND = 90_000;

  private final H264Encoder encoder = new Encoder();
  private final List<Packet> packets = new ArrayList<>();
  private final long ticks;
  private Size size = new Size(0, 0);

  /** A film with no frames yet. */
  public Mp4(double framesPerSecond) {
    ticks = Math.round(TICKS_A_SECOND / framesPerSecond);
  }

  /** Adds a frame, with white to fill its last blocks. */
  @Override
  public void accept(BufferedImage image) {
    size =
        new Size((image.getWidth() + BLOCK - 1) & -BLOCK, (image.getHeight() + BLOCK - 1) & -BLOCK);
    if (blocks(size) > LEVEL_5_1) {
      throw new IllegalArgumentException(
          "An MP4 of "
              + image.getWidth()
              + " by "
              + image.getHeight()
              + " pixels is beyond what players show, about 4096 by 2304. Save it with fewer dots per inch.");
    }
    EncodedFrame frame =
        encoder.encodeFrame(
            picture(image), ByteBuffer.allocate(2 * size.getWidth() * size.getHeight()));
    int number = packets.size();
    packets.add(
        Packet.createPacket(
            NIOUtils.clone(frame.getData()),
            number * ticks,
            TICKS_A_SECOND,
            ticks,
            number,
            frame.isKeyFrame() ? Packet.FrameType.KEY : Packet.FrameType.INTER,
            null));
  }

  /** The bytes of the file. */
  public byte[] bytes() {
    long content = packets.stream().mapToLong(packet -> packet.getData().remaining() + 100L).sum();
    ByteBufferSeekableByteChannel file =
        ByteBufferSeekableByteChannel.writeToByteBuffer(
            ByteBuffer.allocate(Math.toIntExact(content + (1 << 16))));
    try {
      MP4Muxer muxer = MP4Muxer.createMP4MuxerToChannel(file);
      MuxerTrack track =
          muxer.addVideoTrack(
              Codec.H264, VideoCodecMeta.createSimpleVideoCodecMeta(size, ColorSpace.YUV420));
      for (Packet packet : packets) {
        track.addFrame(packet);
      }
      muxer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return NIOUtils.toArray(file.getContents());
  }

  private static int blocks(Size size) {
    return size.getWidth() / BLOCK * (size.getHeight() / BLOCK);
  }

  /** The colours of BT.709 in video range, less 128. JCodec's own conversion shifts them. */
  private Picture picture(BufferedImage image) {
    int width = size.getWidth();
    Picture picture = Picture.create(width, size.getHeight(), ColorSpace.YUV420J);
    byte[][] planes = picture.getData();
    double[][] chroma = new double[2][planes[1].length];
    int[] pixels = Pixels.rgb(image);
    for (int y = 0; y < size.getHeight(); y++) {
      for (int x = 0; x < width; x++) {
        int rgb =
            x < image.getWidth() && y < image.getHeight()
                ? pixels[y * image.getWidth() + x]
                : 0xffffff;
        double red = ((rgb >> 16) & 255) / 255.0;
        double blue = (rgb & 255) / 255.0;
        double luma = 0.2126 * red + 0.7152 * ((rgb >> 8) & 255) / 255 + 0.0722 * blue;
        planes[0][y * width + x] = (byte) Math.round(16 + 219 * luma - 128);
        int quad = y / 2 * (width / 2) + x / 2;
        chroma[0][quad] += 224 * (blue - luma) / 1.8556 / 4;
        chroma[1][quad] += 224 * (red - luma) / 1.5748 / 4;
      }
    }
    for (int quad = 0; quad < planes[1].length; quad++) {
      planes[1][quad] = (byte) Math.round(chroma[0][quad]);
      planes[2][quad] = (byte) Math.round(chroma[1][quad]);
    }
    return picture;
  }

  /** States its colours and its level, and gives every frame the same quality. */
  private static final class Encoder extends H264Encoder {
    Encoder() {
      super(
          new DumbRateControl() {
            @Override
            public int startPicture(Size size, int mostBytes, SliceType type) {
              super.startPicture(size, mostBytes, type);
              return QUANTISER;
            }
          });
    }

    @Override
    public SeqParameterSet initSPS(Size size) {
      SeqParameterSet sequence = super.initSPS(size);
      sequence.levelIdc = blocks(size) <= LEVEL_4 ? 40 : 51;
      VUIParameters display = new VUIParameters();
      display.videoSignalTypePresentFlag = true;
      display.videoFormat = 5; // unspecified
      display.colourDescriptionPresentFlag = true;
      display.colourPrimaries = 1; // BT.709
      display.matrixCoefficients = 1;
      display.transferCharacteristics = 13; // sRGB
      sequence.vuiParams = display;
      return sequence;
    }
  }
}
