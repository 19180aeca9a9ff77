package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.FileNames;
import dev.pleth.signal.Signal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * The real matrices in a MAT file of version 4, 5 or 7.3, by name: for labels and other numbers
 * that are not signals. Fields of structures follow slashes, as in {@code labels/co2/startexp/x}.
 */
public final class MatFile {
  private final String file;
  private final List<MatArray> arrays;

  private MatFile(String file, List<MatArray> arrays) {
    this.file = file;
    this.arrays = arrays;
  }

  public static MatFile read(String file) {
    return read(FileNames.path(file));
  }

  /** See {@link #read(String)}. */
  public static MatFile read(Path path) {
    Expansion expansion = new Expansion(ReadOptions.defaults().maxExpansion());
    Bytes bytes = expansion.gunzipped(FileBytes.open(path));
    if (!matches(bytes.head(Formats.HEAD_BYTES))) {
      throw new BadInputException(path + " is not a MAT file. Copy or download it again.");
    }
    return new MatFile(bytes.name(), arrays(bytes, expansion));
  }

  static boolean matches(byte[] head) {
    return isHdf(head) || isLevel5(head) || Mat4.matches(head);
  }

  static List<MatArray> arrays(Bytes bytes, Expansion expansion) {
    byte[] head = bytes.head(Formats.HEAD_BYTES);
    if (isHdf(head)) {
      return Mat73.arrays(bytes, expansion);
    }
    return isLevel5(head) ? Mat5.arrays(bytes, expansion) : Mat4.arrays(bytes);
  }

  private static boolean isHdf(byte[] head) {
    return has(head, 0, "\u0089HDF\r\n") || has(head, 0, "MATLAB 7.3 MAT");
  }

  private static boolean isLevel5(byte[] head) {
    return has(head, 124, "\0\1IM") || has(head, 124, "\1\0MI");
  }

  private static boolean has(byte[] head, int at, String mark) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(mark, at);
  }

  public List<String> names() {
    return arrays.stream().map(MatArray::name).toList();
  }

  /** A matrix's numbers, column by column. An empty matrix gives none. */
  public double[] numbers(String name) {
    return array(name).values();
  }

  /** A vector as a signal at {@code fs} Hz, read when it is needed. */
  public Signal signal(String name, double fs) {
    MatArray array = array(name);
    if (array.channels() != 1) {
      throw new BadInputException(Cells.quoted(name) + " in " + file + " is not a vector.");
    }
    return Signal.lazy(Calibrated.finite(array.elements()), array.length(), fs).named(name);
  }

  private MatArray array(String name) {
    for (MatArray array : arrays) {
      if (array.name().equals(name)) {
        return array;
      }
    }
    throw new BadInputException(
        file + " has no matrix " + Cells.quoted(name) + ". It has: " + String.join(", ", names()));
  }
}
