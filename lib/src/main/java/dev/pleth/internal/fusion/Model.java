package dev.pleth.internal.fusion;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.AtomicFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A trained network and whom it learned from. docs/fusion-tracker.md defines the file, which holds
 * the model for use and then any that were trained without some of the subjects.
 *
 * @param subjects each as its cohort's name, a slash and its id
 */
public record Model(Network network, List<String> subjects, long seed) {
  private static final int MAGIC = 0x504C4654;
  private static final int VERSION = 1;
  private static final int LARGEST_FILE = 64 << 20;

  public static void write(List<Model> models, Path file) {
    AtomicFile.write(
        file,
        sink -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          DataOutputStream out = new DataOutputStream(bytes);
          out.writeInt(MAGIC);
          out.writeInt(VERSION);
          out.writeInt(models.size());
          for (Model model : models) {
            model.writeTo(out);
          }
          out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
          bytes.writeTo(sink);
        });
  }

  private void writeTo(DataOutputStream out) throws IOException {
    out.writeLong(seed);
    out.writeInt(subjects.size());
    for (String subject : subjects) {
      out.writeUTF(subject);
    }
    out.writeInt(network.width());
    out.writeInt(network.blocks());
    for (float weight : network.weights()) {
      out.writeFloat(weight);
    }
  }

  /** Reads the models in {@code source}, which messages call {@code name}. */
  public static List<Model> read(InputStream source, String name) throws IOException {
    byte[] bytes = source.readNBytes(LARGEST_FILE);
    ByteBuffer head = ByteBuffer.wrap(bytes);
    if (bytes.length < 16 || head.getInt(0) != MAGIC) {
      throw new BadInputException(
          name + " is not a fusion-tracker model. Give a file that training saved.");
    }
    if (head.getInt(4) > VERSION) {
      throw new BadInputException(
          name
              + " is in format "
              + head.getInt(4)
              + ", and this Pleth reads up to "
              + VERSION
              + ". Upgrade Pleth.");
    }
    try {
      require(head.getInt(bytes.length - 4) == checksum(bytes, bytes.length - 4));
      DataInputStream in =
          new DataInputStream(new ByteArrayInputStream(bytes, 8, bytes.length - 12));
      List<Model> models = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        models.add(readOne(in));
      }
      require(!models.isEmpty() && in.available() == 0);
      return List.copyOf(models);
    } catch (IOException e) {
      throw new BadInputException(
          name + " is damaged or cut short. Copy it again, or train it again.", e);
    }
  }

  private static Model readOne(DataInputStream in) throws IOException {
    long seed = in.readLong();
    List<String> subjects = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      subjects.add(in.readUTF());
    }
    int width = in.readInt();
    int blocks = in.readInt();
    require(width >= 1 && width <= 256 && blocks >= 1 && blocks <= 16);
    float[] weights = new float[Network.size(width, blocks)];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = in.readFloat();
      require(Float.isFinite(weights[i]));
    }
    return new Model(new Network(width, blocks, weights), List.copyOf(subjects), seed);
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("inconsistent contents");
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
