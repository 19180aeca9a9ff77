package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.FileNames;
import dev.pleth.internal.io.Bytes;
import dev.pleth.internal.io.Calibrated;
import dev.pleth.internal.io.DecompressionGuard;
import dev.pleth.internal.io.FileBytes;
import dev.pleth.internal.io.Quoting;
import dev.pleth.internal.io.ReadSettings;
import dev.pleth.internal.io.mat.MatArray;
import dev.pleth.internal.io.mat.MatFormat;
import dev.pleth.signal.Signal;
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

  /** Opens a MAT file. Its numbers are read when they are asked for. */
  public static MatFile read(String file) {
    return read(FileNames.path(file));
  }

  /** See {@link #read(String)}. */
  public static MatFile read(Path path) {
    DecompressionGuard guard = new DecompressionGuard(ReadSettings.DEFAULTS.maxExpansion());
    Bytes bytes = guard.gunzipped(FileBytes.open(path));
    if (!MatFormat.isMat(bytes)) {
      throw new BadInputException(path + " is not a MAT file. Copy or download it again.");
    }
    return new MatFile(bytes.name(), MatFormat.arrays(bytes, guard));
  }

  /** The names of its real matrices. */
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
      throw new BadInputException(Quoting.quoted(name) + " in " + file + " is not a vector.");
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
        file
            + " has no matrix "
            + Quoting.quoted(name)
            + ". It has: "
            + String.join(", ", names()));
  }
}
