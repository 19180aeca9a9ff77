package dev.pleth.due;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One message, as docs/protocol.md defines it: a header, a payload and a CRC, stuffed with COBS.
 */
record ProtocolFrame(int version, int type, int sequence, byte[] payload) {
  static final int VERSION = 1;
  static final int MAX_PAYLOAD = 241;

  private static final int HEADER = 4;
  private static final int CRC = 4;

  /** What the wire carries beyond the payload: also two delimiters and the stuffing's one byte. */
  static final int OVERHEAD = HEADER + CRC + 3;

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  byte[] encode() {
    byte[] wire = new byte[payload.length + OVERHEAD];
    ByteBuffer out = ByteBuffer.wrap(wire).order(ByteOrder.LITTLE_ENDIAN).position(2);
    out.put((byte) version).put((byte) type).putShort((short) sequence).put(payload);
    out.putInt(crc(wire, 2, HEADER + payload.length));
    int pointer = 1;
    for (int at = 2; at < wire.length; at++) {
      if (wire[at] == 0) {
        wire[pointer] = (byte) (at - pointer);
        pointer = at;
      }
    }
    return wire;
  }

  private static int crc(byte[] bytes, int from, int count) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, count);
    return (int) crc.getValue();
  }

  /** Finds the valid frames in a stream of bytes. */
  static final class Parser {
    private final byte[] bytes = new byte[MAX_PAYLOAD + OVERHEAD - 2];
    private int length;
    private long damaged;

    /** The frame that {@code next} ends, if it ends a valid one. */
    @Nullable ProtocolFrame accept(byte next) {
      if (next != 0) {
        if (length < bytes.length) {
          bytes[length] = next;
        }
        length = Math.min(length, bytes.length) + 1;
        return null;
      }
      if (length == 0) {
        return null;
      }
      ProtocolFrame frame = decode();
      length = 0;
      damaged += frame == null ? 1 : 0;
      return frame;
    }

    long damaged() {
      return damaged;
    }

    private @Nullable ProtocolFrame decode() {
      if (length > bytes.length || length < 1 + HEADER + CRC) {
        return null;
      }
      int at = 0;
      while (at < length) {
        int distance = Byte.toUnsignedInt(bytes[at]);
        bytes[at] = 0;
        at += distance;
      }
      ByteBuffer body = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      int end = length - CRC;
      if (at != length || body.getInt(end) != crc(bytes, 1, end - 1)) {
        return null;
      }
      return new ProtocolFrame(
          Byte.toUnsignedInt(bytes[1]),
          Byte.toUnsignedInt(bytes[2]),
          body.getChar(3),
          Arrays.copyOfRange(bytes, 1 + HEADER, end));
    }
  }
}
