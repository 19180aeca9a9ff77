package dev.pleth.io.internal;

import dev.pleth.core.BadInputException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file's contents, read by range from any thread. */
public abstract class Bytes {
  /** The remedy that ends the message when the storage has failed, and the file may be sound. */
  public static final String READ_AGAIN = "Read it again.";

  private static final int HEAD_BYTES = 4096;

  private final String name;
  private volatile @Nullable String head;

  Bytes(String name) {
    this.name = name;
  }

  /** What messages call the file. */
  public final String name() {
    return name;
  }

  /** The number of bytes. */
  public abstract long size();

  /** A file on disk with these contents, for libraries that need one. */
  public abstract Path asFile();

  /** Copies a range that is known to lie inside the contents. */
  public abstract void copy(long from, byte[] into, int at, int count);

  /** A range of bytes, or a refusal if the file does not hold it. */
  public final byte[] read(long from, int count) {
    require(from, count);
    byte[] bytes = new byte[count];
    copy(from, bytes, 0, count);
    return bytes;
  }

  /** A range of bytes from which to take numbers. */
  public final ByteBuffer buffer(long from, int count, ByteOrder order) {
    return ByteBuffer.wrap(read(from, count)).order(order);
  }

  /** The first 4 KB, with a character for each byte, by which a format knows its files. */
  public final String head() {
    String known = head;
    if (known == null) {
      known = new String(head(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      head = known;
    }
    return known;
  }

  /** Whether {@link #head()} has {@code magic} at byte {@code at}. */
  public final boolean has(int at, String magic) {
    return head().startsWith(magic, at);
  }

  /** The first {@code count} bytes, or all if there are fewer. */
  public final byte[] head(int count) {
    return read(0, (int) Math.min(count, size()));
  }

  /** Refuses a header's claim to a range that the file does not hold. */
  public final void require(long from, long count) {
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

  /** The refusal to throw for a damaged file. The cause goes on from "is damaged:". */
  public final BadInputException damaged(String cause) {
    return new BadInputException(name + " is damaged: " + cause + ". Copy or export it again.");
  }

  /** The same bytes, for a reader that takes many small ranges near each other. */
  public final Bytes buffered() {
    Bytes whole = this;
    return new Bytes(name) {
      private byte[] window = {};
      private long start;

      @Override
      public long size() {
        return whole.size();
      }

      @Override
      public Path asFile() {
        return whole.asFile();
      }

      @Override
      public void copy(long from, byte[] into, int at, int count) {
        if (count > HEAD_BYTES) {
          whole.copy(from, into, at, count);
          return;
        }
        synchronized (this) {
          if (from < start || from + count > start + window.length) {
            window = whole.read(from, (int) Math.min(2L * HEAD_BYTES, size() - from));
            start = from;
          }
          System.arraycopy(window, (int) (from - start), into, at, count);
        }
      }
    };
  }

  /** All the bytes, as a stream. */
  public final InputStream stream() {
    return stream(0, size());
  }

  /** A range of the bytes, as a stream. */
  public final InputStream stream(long from, long count) {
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
