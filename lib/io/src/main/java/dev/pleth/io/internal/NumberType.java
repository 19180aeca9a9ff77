package dev.pleth.io.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;

/** How a binary file stores one number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private static final int AT_ONCE = 4096;
  private static final int WORTH_COPYING = 2048;

  private final int width;

  NumberType(int width) {
    this.width = width;
  }

  /** The bytes that one number takes. */
  public int width() {
    return width;
  }

  /** Decodes {@code count} numbers that lie {@code stride} bytes apart, from byte {@code first}. */
  public void decode(ByteBuffer in, int first, int stride, double[] into, int at, int count) {
    if (this == INT16 && stride % Short.BYTES == 0 && count >= WORTH_COPYING) {
      // Most recordings are 16-bit, and an array is quicker to index than a buffer.
      ShortBuffer view = in.slice(first, in.limit() - first).order(in.order()).asShortBuffer();
      int step = stride / Short.BYTES;
      int most = Math.max(1, AT_ONCE / step);
      short[] shorts = new short[AT_ONCE];
      for (int done = 0; done < count; done += most) {
        int taken = Math.min(most, count - done);
        view.get(done * step, shorts, 0, (taken - 1) * step + 1);
        for (int i = 0; i < taken; i++) {
          into[at + done + i] = shorts[i * step];
        }
      }
    } else if (this == FLOAT64 && stride == Double.BYTES) {
      in.slice(first, count * stride).order(in.order()).asDoubleBuffer().get(into, at, count);
    } else if (this == FLOAT32 && stride % Float.BYTES == 0 && count >= WORTH_COPYING) {
      FloatBuffer view = in.slice(first, in.limit() - first).order(in.order()).asFloatBuffer();
      int step = stride / Float.BYTES;
      int most = Math.max(1, AT_ONCE / step);
      float[] floats = new float[AT_ONCE];
      for (int done = 0; done < count; done += most) {
        int taken = Math.min(most, count - done);
        view.get(done * step, floats, 0, (taken - 1) * step + 1);
        for (int i = 0; i < taken; i++) {
          into[at + done + i] = floats[i * step];
        }
      }
    } else if (this == INT16) {
      for (int i = 0; i < count; i++) {
        into[at + i] = in.getShort(first + i * stride);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = get(in, first + i * stride);
      }
    }
  }

  /** The number that starts at byte {@code at}. */
  public double get(ByteBuffer in, int at) {
    return switch (this) {
      case INT8 -> in.get(at);
      case UINT8 -> in.get(at) & 0xff;
      case INT16 -> in.getShort(at);
      case UINT16 -> in.getChar(at);
      case INT24 ->
          in.order() == ByteOrder.LITTLE_ENDIAN
              ? in.getChar(at) | (in.get(at + 2) << 16)
              : (in.get(at) << 16) | in.getChar(at + 1);
      case INT32 -> in.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt(at));
      case INT64 -> (double) in.getLong(at);
      case UINT64 -> 2.0 * (double) (in.getLong(at) >>> 1) + (double) (in.getLong(at) & 1);
      case FLOAT32 -> in.getFloat(at);
      case FLOAT64 -> in.getDouble(at);
    };
  }
}
