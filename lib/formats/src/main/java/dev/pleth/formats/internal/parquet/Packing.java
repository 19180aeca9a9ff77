package dev.pleth.formats.internal.parquet;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Parquet's encodings of whole numbers. Bytes that don't fit end in an unchecked exception. */
final class Packing {
  /** Bytes after the end of a page, so that any of its numbers can be taken from one long. */
  static final int SLACK = 16;

  private Packing() {}

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        break;
      }
    }
    return value;
  }

  private static long zigzag(ByteBuffer in) {
    long value = varint(in);
    return (value >>> 1) ^ -(value & 1);
  }

  /** The number of {@code width} bits that starts at a bit of the buffer's array. */
  private static long bits(ByteBuffer whole, long bit, int width) {
    int at = (int) (bit >>> 3);
    int shift = (int) bit & 7;
    long value = whole.getLong(at) >>> shift;
    if (shift + width > Long.SIZE) {
      value |= (long) whole.get(at + Long.BYTES) << (Long.SIZE - shift);
    }
    return width == Long.SIZE ? value : value & ((1L << width) - 1);
  }

  /** Numbers of {@code width} bits each, lowest bit first. The buffer must hold them all. */
  static void unpack(ByteBuffer in, int width, int[] into, int at, int count) {
    ByteBuffer whole = withSlack(in, (long) width * count);
    long first = (long) in.position() * Byte.SIZE;
    for (int i = 0; i < count; i++) {
      into[at + i] = (int) bits(whole, first + (long) i * width, width);
    }
  }

  private static ByteBuffer withSlack(ByteBuffer in, long bitsNeeded) {
    if (bitsNeeded > (long) in.remaining() * Byte.SIZE) {
      throw new BufferUnderflowException();
    }
    return in.duplicate().clear().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void skip(ByteBuffer in, long bytes) {
    in.position(in.position() + (int) Math.min(in.remaining(), bytes));
  }

  /** Runs of one number, which take turns with runs of packed ones. */
  static int[] runs(ByteBuffer in, int width, int count) {
    if (width < 0 || width > Integer.SIZE) {
      throw new IllegalArgumentException();
    }
    int[] values = new int[count];
    int done = 0;
    while (done < count) {
      long header = varint(in) & 0xffff_ffffL;
      boolean packed = (header & 1) == 1;
      int taken = (int) Math.min(count - done, (header >>> 1) * (packed ? Byte.SIZE : 1));
      if (packed) {
        unpack(in, width, values, done, taken);
        skip(in, (header >>> 1) * width);
      } else {
        int value = 0;
        for (int shift = 0; shift < width; shift += Byte.SIZE) {
          value |= Byte.toUnsignedInt(in.get()) << shift;
        }
        Arrays.fill(values, done, done + taken, value);
      }
      done += taken;
    }
    return values;
  }

  /** Differences, packed in blocks that each have a least one, and widths for their miniblocks. */
  static long[] deltas(ByteBuffer in, int count) {
    long inBlock = varint(in);
    long miniblocks = varint(in);
    if (varint(in) != count || miniblocks < 1 || miniblocks > inBlock || inBlock > 1 << 20) {
      throw new IllegalArgumentException();
    }
    int inMiniblock = (int) (inBlock / miniblocks);
    long[] values = new long[count];
    long value = zigzag(in);
    Arrays.fill(values, 0, Math.min(1, count), value);
    int done = 1;
    while (done < count) {
      long least = zigzag(in);
      byte[] widths = new byte[(int) miniblocks];
      in.get(widths);
      for (int m = 0; m < widths.length && done < count; m++) {
        int width = Math.min(Long.SIZE, Byte.toUnsignedInt(widths[m]));
        int taken = Math.min(inMiniblock, count - done);
        ByteBuffer whole = withSlack(in, (long) width * taken);
        for (int i = 0; i < taken; i++) {
          value += least + bits(whole, (long) in.position() * Byte.SIZE + (long) i * width, width);
          values[done++] = value;
        }
        skip(in, (long) width * inMiniblock / Byte.SIZE);
      }
    }
    return values;
  }
}
