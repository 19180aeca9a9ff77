package dev.pleth.learn.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.core.Provenance;
import dev.pleth.internal.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;

/** The frame of every model file: its kind's magic, a format version, the body, and a CRC-32. */
public enum ModelFile {
  FUSION("PLFT", 1, "fusion-tracker model"),
  FEATURES("PLETHREG", 1, "feature model"),
  BREATH_NET("PLBN", 2, "breath-net model"),
  PULSE_NET("PLPN", 1, "pulse-net model"),
  CHECKPOINT("PLCK", 1, "training checkpoint");

  /** Writes what lies between the version and the checksum. */
  @FunctionalInterface
  public interface Writer {
    void write(DataOutputStream out) throws IOException;
  }

  /** Reads it back. An {@link IOException}'s message says how the body is damaged. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(ByteBuffer body) throws IOException;
  }

  private static final int MOST_BYTES = 1 << 28;
  private static final int LONGEST_MAGIC = 8;

  private final String magic;
  private final int version;
  private final String title;

  ModelFile(String magic, int version, String title) {
    this.magic = magic;
    this.version = version;
    this.title = title;
  }

  /** The kind of model in {@code file}. */
  public static ModelFile kindOf(Path file) {
    try (InputStream in = open(file)) {
      String head = new String(in.readNBytes(LONGEST_MAGIC), StandardCharsets.US_ASCII);
      return Arrays.stream(values())
          .filter(kind -> head.startsWith(kind.magic))
          .findFirst()
          .orElseThrow(() -> foreign(file.toString(), "model"));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The format version of a body that a {@link Parser} has not begun to read. */
  public static int versionOf(ByteBuffer body) {
    return body.getInt(body.position() - Integer.BYTES);
  }

  /** Writes the file whole or not at all. */
  public void write(Path file, Writer body) {
    AtomicFile.write(
        file,
        target -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          DataOutputStream out = new DataOutputStream(bytes);
          out.writeBytes(magic);
          out.writeInt(version);
          body.write(out);
          out.writeInt(checksum(ByteBuffer.wrap(bytes.toByteArray())));
          bytes.writeTo(target);
        });
  }

  public <T> T read(Path file, Parser<T> parser) {
    try (InputStream in = open(file)) {
      Provenance.read(file);
      return read(in, file.toString(), parser);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Reads one of the models that ship with Pleth. */
  public <T> T readShipped(String name, Parser<T> parser) {
    try (InputStream in = ModelFile.class.getResourceAsStream("/dev/pleth/rate/" + name)) {
      if (in == null) {
        throw new PlethException("This build of Pleth lacks " + name + ". Build it again.");
      }
      return read(in, name, parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T read(InputStream in, String source, Parser<T> parser) throws IOException {
    byte[] head = in.readNBytes(magic.length());
    if (!new String(head, StandardCharsets.US_ASCII).equals(magic)) {
      throw foreign(source, title);
    }
    byte[] rest = in.readNBytes(MOST_BYTES);
    ByteBuffer bytes = ByteBuffer.allocate(head.length + rest.length).put(head).put(rest);
    try {
      T model = parser.parse(body(bytes.position(head.length), source));
      if (bytes.hasRemaining()) {
        throw new IOException("its parts don't fit together");
      }
      return model;
    } catch (IOException | BufferUnderflowException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), "it ends early");
      throw new BadInputException(
          source + " is damaged: " + cause + ". Copy it again, or train the model again.", e);
    }
  }

  private ByteBuffer body(ByteBuffer in, String source) throws IOException {
    int found = in.getInt();
    if (found > version) {
      throw new BadInputException(
          "%s has format version %s, and this Pleth reads up to %s. Upgrade Pleth, or train the model again."
              .formatted(source, found, version));
    }
    int end = in.limit() - Integer.BYTES;
    if (found < 1 || in.getInt(end) != checksum(in.slice(0, end))) {
      throw new IOException("its checksum is wrong");
    }
    return in.limit(end);
  }

  private static InputStream open(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + ". Give the path of a saved model.");
    }
    return Files.newInputStream(file);
  }

  private static BadInputException foreign(String source, String wanted) {
    return new BadInputException(
        source + " is not a Pleth " + wanted + ". Give a file that training wrote.");
  }

  private static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException("Can't read " + file + ". Check its permissions.", cause);
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
