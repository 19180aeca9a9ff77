package dev.pleth.io.internal.mat;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.signal.SampleSource;
import java.nio.ByteOrder;

/**
 * A real matrix in a MAT file.
 *
 * @param name the variable, with the fields of structures after slashes: signal/pleth/y
 * @param elements the numbers column by column, as MATLAB stores them
 */
public record MatArray(String name, int rows, int columns, SampleSource elements) {
  private static final int BLOCK = 1 << 15;

  /** A matrix that lies whole in {@code bytes}. */
  public static MatArray stored(
      String name,
      long rows,
      long columns,
      Bytes bytes,
      long at,
      NumberType type,
      ByteOrder order) {
    if (rows < 0 || columns < 0) {
      throw bytes.damaged(Quoting.quoted(name) + " has a negative size");
    }
    bytes.require(at, (long) ((double) rows * (double) columns * type.width()));
    Limits.samples(bytes.name(), (double) rows * (double) columns);
    return new MatArray(
        name, (int) rows, (int) columns, new Interleaved(bytes, type, order, at, type.width(), 1));
  }

  /** The number of its numbers. */
  public int size() {
    return rows * columns;
  }

  /** Time runs along the longer side. */
  public int length() {
    return size() == 0 ? 0 : Math.max(rows, columns);
  }

  /** The shorter side. */
  public int channels() {
    return Math.min(rows, columns);
  }

  /** One row or column along the longer side. */
  public SampleSource channel(int index) {
    return rows >= columns
        ? (from, into, at, count) -> elements.read(index * rows + from, into, at, count)
        : row(index);
  }

  /** One row. */
  public SampleSource row(int index) {
    if (rows == 1) {
      return elements;
    }
    return (from, into, at, count) -> {
      int most = Math.min(count, Math.max(1, BLOCK / rows));
      double[] block = new double[most * rows];
      for (int done = 0; done < count; done += most) {
        int taken = Math.min(most, count - done);
        elements.read((from + done) * rows, block, 0, taken * rows);
        for (int i = 0; i < taken; i++) {
          into[at + done + i] = block[i * rows + index];
        }
      }
    };
  }

  /** The numbers as one column. */
  Stored.Numeric stored() {
    return new Stored.Numeric(name, size(), elements);
  }

  /** Every number, column by column. */
  public double[] values() {
    double[] values = new double[size()];
    elements.read(0, values, 0, values.length);
    return values;
  }
}
