package dev.pleth.io.internal.mat;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.DecompressionGuard;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.columns.ColumnarFormat;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.hdf5.Hdf;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * MATLAB's files. PhysioBank's export may be opened by its .info file too, and EEGLAB's by its
 * .fdt.
 */
public final class MatFormat implements ColumnarFormat {
  private final List<MatLayout> layouts;

  /** A file's variables can't be seen in its first bytes, so devices' layouts are tried in here. */
  public MatFormat(MatLayout... layouts) {
    this.layouts = List.of(layouts);
  }

  @Override
  public String name() {
    return "MAT, EEGLAB";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return reading.isNamed(".fdt")
        ? Match.SIDECAR
        : Match.SIGNATURE.when(reading.isNamed(".info") || isMat(bytes));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    Bytes mat =
        reading.isNamed(".info")
            ? reading.needed(reading.stem() + ".mat")
            : reading.isNamed(".fdt") ? reading.needed(reading.stem() + ".set") : bytes;
    MatContents contents = contents(mat, reading.guard());
    for (MatLayout layout : layouts) {
      if (layout.matches(contents)) {
        layout.read(contents, mat, reading);
        reading.compareRateWithHeader();
        return;
      }
    }
    MatReader.read(contents, reading);
  }

  @Override
  public String extension() {
    return "mat";
  }

  @Override
  public boolean isTable() {
    return false;
  }

  @Override
  public void write(List<List<Stored>> groups, List<Stored> about, OutputStream out)
      throws IOException {
    new MatWriter(out).write(groups.stream().flatMap(List::stream).toList(), about);
  }

  /** Whether these are the bytes of a MAT file of any version. */
  public static boolean isMat(Bytes bytes) {
    return isHdf(bytes) || isLevel5(bytes) || Mat4.matches(bytes);
  }

  /** The real matrices and the text in a MAT file of any version. */
  public static MatContents contents(Bytes bytes, DecompressionGuard guard) {
    if (isHdf(bytes)) {
      return Mat73.contents(bytes, guard);
    }
    return isLevel5(bytes) ? Mat5.contents(bytes, guard) : Mat4.contents(bytes);
  }

  private static boolean isHdf(Bytes bytes) {
    return Hdf.isHdf(bytes) || bytes.has(0, "MATLAB 7.3 MAT");
  }

  private static boolean isLevel5(Bytes bytes) {
    return bytes.has(124, "\0\1IM") || bytes.has(124, "\1\0MI");
  }
}
