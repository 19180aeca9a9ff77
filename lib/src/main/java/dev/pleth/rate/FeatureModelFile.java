package dev.pleth.rate;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.core.Provenance;
import dev.pleth.internal.AtomicFile;
import dev.pleth.learn.PredictorFormat;
import dev.pleth.pulse.PulseFeatures;
import dev.pleth.rate.FeatureModel.Contents;
import dev.pleth.rate.FeatureModel.Fitted;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** A {@link FeatureModel} on disk, as docs/learning.md lays it out. */
final class FeatureModelFile {
  private static final byte[] MAGIC = "PLETHREG".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 1 << 28;

  private FeatureModelFile() {}

  static void write(Contents model, Path file) {
    AtomicFile.write(
        file,
        target -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          DataOutputStream out = new DataOutputStream(bytes);
          out.write(MAGIC);
          out.writeInt(VERSION);
          put(out, model.name());
          put(out, model.recipe());
          out.writeLong(model.seed());
          put(out, PulseFeatures.names());
          out.writeInt(model.fits().size());
          for (Fitted fit : model.fits()) {
            put(out, fit.subjects());
            PredictorFormat.write(fit.predictor(), out);
          }
          out.writeInt(checksum(ByteBuffer.wrap(bytes.toByteArray())));
          bytes.writeTo(target);
        });
  }

  static Contents read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("There is no file " + file + ". Give the path of a saved model.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      Provenance.read(file);
      return read(in, file.toString());
    } catch (IOException e) {
      throw new BadInputException("Can't read " + file + ". Check its permissions.", e);
    }
  }

  static Contents readResource(String name) {
    try (InputStream in = FeatureModelFile.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new PlethException("This build of Pleth lacks " + name + ". Build it again.");
      }
      return read(in, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Contents read(InputStream in, String source) throws IOException {
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new BadInputException(
          source
              + " is not a Pleth feature model. Give a file that save() or 'pleth train gpr' wrote.");
    }
    byte[] rest = in.readNBytes(MOST_BYTES);
    ByteBuffer bytes = ByteBuffer.allocate(MAGIC.length + rest.length).put(MAGIC).put(rest);
    try {
      return parse(bytes.position(MAGIC.length), source);
    } catch (IOException | BufferUnderflowException e) {
      String cause = e instanceof IOException ? e.getMessage() : "it ends early";
      throw new BadInputException(
          source + " is damaged: " + cause + ". Copy it again, or train the model again.", e);
    }
  }

  private static Contents parse(ByteBuffer in, String source) throws IOException {
    int version = in.getInt();
    if (version > VERSION) {
      throw new BadInputException(
          "%s has format version %s, and this Pleth reads up to %s. Update Pleth, or train the model again."
              .formatted(source, version, VERSION));
    }
    int end = in.limit() - Integer.BYTES;
    if (version < 1 || in.getInt(end) != checksum(in.slice(0, end))) {
      throw new IOException("its checksum is wrong");
    }
    in.limit(end);
    String name = text(in);
    String recipe = text(in);
    long seed = in.getLong();
    List<String> features = texts(in);
    if (!features.equals(PulseFeatures.names())) {
      throw new BadInputException(
          source + " was trained on other features than this Pleth measures. Train it again.");
    }
    List<Fitted> fits = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      List<String> subjects = texts(in);
      fits.add(new Fitted(PredictorFormat.read(in, features.size()), subjects));
    }
    if (fits.isEmpty() || in.hasRemaining()) {
      throw new IOException("its parts don't fit together");
    }
    return new Contents(name, recipe, seed, List.copyOf(fits));
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static void put(DataOutputStream out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      put(out, text);
    }
  }

  private static void put(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static List<String> texts(ByteBuffer in) {
    List<String> texts = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      texts.add(text(in));
    }
    return texts;
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[count(in)];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static int count(ByteBuffer in) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return count;
  }
}
