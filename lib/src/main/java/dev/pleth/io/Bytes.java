package dev.pleth.io;

import dev.pleth.core.BadInputException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** A file's contents, read by range from any thread. */
abstract class Bytes {
  private final String name;

  Bytes(String name) {
    this.name = name;
  }

  /** What messages call the file. */
  final String name() {
    return name;
  }

  abstract long size();

  /** A file on disk with these contents, for libraries that need one. */
  abstract Path asFile();

  /** Copies a range that is known to lie inside the contents. */
  abstract void copy(long from, byte[] into, int at, int count);

  final byte[] read(long from, int count) {
    require(from, count);
    byte[] bytes = new byte[count];
    copy(from, bytes, 0, count);
    return bytes;
  }

  final ByteBuffer buffer(long from, int count, ByteOrder order) {
    return ByteBuffer.wrap(read(from, count)).order(order);
  }

  /** The first {@code count} bytes, or all if there are fewer. */
  final byte[] head(int count) {
    return read(0, (int) Math.min(count, size()));
  }

  /** Refuses a header's claim to a range that the file does not hold. */
  final void require(long from, long count) {
    if (from < 0 || count < 0 || from + count < 0) {
      throw damaged("it states an impossible size");
    }
    if (from + count > size()) {
      throw new BadInputException(
          name
              + " is shorter than its header says: "
              + (from + count)
              + " bytes expected, "
              + size()
              + " found. Copy or download it again.");
    }
  }

  final BadInputException damaged(String cause) {
    return new BadInputException(name + " is damaged: " + cause + ". Copy or export it again.");
  }

  final InputStream stream() {
    return stream(0, size());
  }

  final InputStream stream(long from, long count) {
    require(from, count);
    return new InputStream() {
      private long position = from;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int at, int most) {
        int taken = (int) Math.min(most, from + count - position);
        if (taken == 0) {
          return most == 0 ? 0 : -1;
        }
        copy(position, into, at, taken);
        position += taken;
        return taken;
      }

      @Override
      public int available() {
        return (int) Math.min(Integer.MAX_VALUE, from + count - position);
      }
    };
  }
}
