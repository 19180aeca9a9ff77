package dev.pleth.io.internal.columns;

import dev.pleth.internal.Cancellation;
import dev.pleth.io.internal.Numbers;
import dev.pleth.signal.SampleSource;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named column as a file holds it: numbers that are read by range, or texts. */
public sealed interface Stored {
  /** What the file calls it. */
  String name();

  /** The number of its cells. */
  int length();

  /**
   * Numbers, with NaN for a missing one.
   *
   * @param whole whether they are 32-bit integers
   * @param imaginary the other parts of complex numbers
   */
  record Numeric(
      String name, int length, SampleSource cells, boolean whole, @Nullable SampleSource imaginary)
      implements Stored {
    /** Real numbers. */
    public Numeric(String name, int length, SampleSource cells) {
      this(name, length, cells, false, null);
    }

    /** Real numbers that are in memory. */
    public static Numeric of(String name, boolean whole, double... values) {
      return new Numeric(
          name,
          values.length,
          (from, into, at, count) -> System.arraycopy(values, from, into, at, count),
          whole,
          null);
    }

    /** The real parts of up to {@code most} cells. */
    public double[] block(int from, int most) {
      Cancellation.check();
      double[] block = new double[Math.min(most, length - from)];
      cells.read(from, block, 0, block.length);
      return block;
    }
  }

  /** Texts, with null for a missing one. */
  record Texts(String name, List<? extends @Nullable String> cells) implements Stored {
    @Override
    public int length() {
      return cells.size();
    }

    /** A cell, which is empty if it is missing. */
    public String text(int row) {
      return Objects.requireNonNullElse(cells.get(row), "");
    }
  }

  /** Every cell as text. A number has all its digits, and a missing cell is empty. */
  default List<String> texts() {
    return this instanceof Numeric numeric
        ? Arrays.stream(numeric.block(0, length()))
            .mapToObj(value -> Double.isNaN(value) ? "" : Numbers.exact(value))
            .toList()
        : IntStream.range(0, length()).mapToObj(((Texts) this)::text).toList();
  }

  /** A column's name, or for a complex one the names of its two parts. */
  static List<String> parts(String name, boolean complex) {
    String owner = name.isEmpty() ? "" : name + "/";
    return complex ? List.of(owner + "real", owner + "imag") : List.of(name);
  }
}
