package dev.pleth.io.internal.wav;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.io.internal.Writers;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Writes channels of one rate and length as WAV, a block at a time. */
public final class WavWriter {
  private static final long LARGEST_SIZE = 0xffff_ffffL;
  private static final int LARGEST_FRAME = 0xffff;

  /** The bytes of the chunks' headers, the format and the count of frames. */
  private static final int HEADER_BYTES = 78;

  private final List<Signal> channels;
  private final boolean floating;
  private final int frameBytes;
  private final int length;
  private final long rate;
  private final byte[] comment;

  /** As 32-bit floats if {@code floating}, and else as 16-bit integers that span -1 to 1. */
  public WavWriter(List<Signal> channels, boolean floating) {
    this.channels = channels;
    this.floating = floating;
    this.frameBytes = channels.size() * (floating ? Float.BYTES : Short.BYTES);
    this.length = channels.get(0).length();
    double fs = channels.get(0).fs();
    this.rate = Math.round(fs);
    if (Math.abs(fs - (double) rate) > 1e-9 * fs) {
      throw new BadInputException(
          "WAV holds only whole sampling rates, and this is %s Hz. Use resample(%s), or write .csv."
              .formatted(Text.number(fs), Math.max(1, rate)));
    }
    String names = channels.stream().map(Writers::label).collect(Collectors.joining(", "));
    this.comment = (names + "\0").getBytes(StandardCharsets.UTF_8);
    if (size() > LARGEST_SIZE || frameBytes > LARGEST_FRAME || fs * frameBytes > LARGEST_SIZE) {
      throw new BadInputException(
          "WAV holds at most 4 GB, and 4 GB a second, and this is %s bytes at %s Hz. Write a shorter stretch, or .edf."
              .formatted(size(), rate));
    }
  }

  /** Writes the whole file. */
  public void write(OutputStream out) throws IOException {
    out.write(header());
    int most = Math.min(Writers.BLOCK, length);
    ByteBuffer frames = ByteBuffer.allocate(most * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
    float[] floats = new float[floating ? most * channels.size() : 0];
    int width = channels.size();
    for (long from = 0; from < length; from += Writers.BLOCK) {
      int count = (int) Math.min(Writers.BLOCK, length - from);
      for (int c = 0; c < channels.size(); c++) {
        double[] block = Writers.block(channels.get(c), from);
        for (int i = 0; i < count; i++) {
          if (floating) {
            floats[i * width + c] = (float) block[i];
          } else {
            long level = Math.round(Math.max(-1, Math.min(1, block[i])) * Short.MAX_VALUE);
            frames.putShort(i * frameBytes + c * Short.BYTES, (short) level);
          }
        }
      }
      frames.asFloatBuffer().put(floats);
      out.write(frames.array(), 0, count * frameBytes);
    }
  }

  private int paddedComment() {
    return comment.length + comment.length % 2;
  }

  private long size() {
    return HEADER_BYTES + paddedComment() + (long) length * frameBytes;
  }

  private byte[] header() {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES + paddedComment()).order(ByteOrder.LITTLE_ENDIAN);
    header.put(ascii("RIFF")).putInt((int) (size() - 8)).put(ascii("WAVE"));
    header.put(ascii("fmt ")).putInt(18);
    header.putShort((short) (floating ? WavFormat.FLOAT : WavFormat.PCM));
    header.putShort((short) channels.size()).putInt((int) rate).putInt((int) (rate * frameBytes));
    header.putShort((short) frameBytes).putShort((short) (floating ? Float.SIZE : Short.SIZE));
    header.putShort((short) 0);
    header.put(ascii("fact")).putInt(Integer.BYTES).putInt(length);
    // The comment names the channels, and says if they are simulated.
    header.put(ascii("LIST")).putInt(12 + paddedComment()).put(ascii("INFO"));
    header.put(ascii("ICMT")).putInt(comment.length).put(comment).put(new byte[comment.length % 2]);
    header.put(ascii("data")).putInt((int) ((long) length * frameBytes));
    return header.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
