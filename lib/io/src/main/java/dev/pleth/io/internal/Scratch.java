package dev.pleth.io.internal;

import dev.pleth.core.PlethException;
import dev.pleth.internal.Cancellation;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes made while reading: in memory while they are few, then in a private temporary file. */
public final class Scratch extends Bytes {
  private static final int MOST_IN_MEMORY = 4 << 20;
  private static final Cleaner CLEANER = Cleaner.create();

  private byte[] memory = new byte[0];
  private @Nullable Path file;
  private long size;

  /** No bytes yet, under the name of the file that they will come from. */
  public Scratch(String name) {
    super(name);
  }

  /** All that is left in a stream. */
  public static Scratch of(String name, InputStream in) throws IOException {
    return of(name, in, 0);
  }

  /** The same, for a stream that claims a length, which spares growing into it. */
  static Scratch of(String name, InputStream in, long claimed) throws IOException {
    Scratch scratch = new Scratch(name);
    if (claimed > 0 && claimed <= MOST_IN_MEMORY) {
      scratch.memory = new byte[(int) claimed];
      scratch.size = in.readNBytes(scratch.memory, 0, (int) claimed);
      // A false claim must not hold memory that the guard never counted.
      if (scratch.size < claimed) {
        scratch.memory = Arrays.copyOf(scratch.memory, (int) scratch.size);
      }
    }
    byte[] block = new byte[1 << 18];
    int count;
    while ((count = in.readNBytes(block, 0, block.length)) > 0) {
      Cancellation.check();
      scratch.append(block, count);
    }
    return scratch;
  }

  /** Adds bytes at the end and returns where they start. */
  public synchronized long append(byte[] bytes, int count) {
    long start = size;
    if (file == null && size + count <= MOST_IN_MEMORY) {
      if (size + count > memory.length) {
        memory = Arrays.copyOf(memory, (int) Math.max(size + count, 2 * size));
      }
      System.arraycopy(bytes, 0, memory, (int) size, count);
    } else {
      try (RandomAccessFile out = new RandomAccessFile(asFile().toFile(), "rw")) {
        out.seek(size);
        out.write(bytes, 0, count);
      } catch (IOException e) {
        throw noRoom(e);
      }
    }
    size += count;
    return start;
  }

  @Override
  public synchronized long size() {
    return size;
  }

  @Override
  public synchronized Path asFile() {
    if (file == null) {
      try {
        Path made = Files.createTempFile("pleth-", ".tmp");
        File doomed = made.toFile();
        doomed.deleteOnExit();
        CLEANER.register(this, doomed::delete);
        Files.write(made, Arrays.copyOf(memory, (int) size));
        memory = new byte[0];
        file = made;
      } catch (IOException e) {
        throw noRoom(e);
      }
    }
    return file;
  }

  @Override
  public synchronized void copy(long from, byte[] into, int at, int count) {
    if (file == null) {
      System.arraycopy(memory, (int) from, into, at, count);
      return;
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(from);
      in.readFully(into, at, count);
    } catch (IOException e) {
      throw new PlethException("The temporary copy of " + name() + " is gone. " + READ_AGAIN, e);
    }
  }

  private PlethException noRoom(IOException cause) {
    return new PlethException(
        "Reading "
            + name()
            + " needs temporary space in "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + cause.getMessage()
            + "). Free some, or set the Java property java.io.tmpdir.",
        cause);
  }
}
