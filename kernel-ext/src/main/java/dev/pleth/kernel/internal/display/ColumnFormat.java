package dev.pleth.kernel.internal.display;

import dev.pleth.core.Text;
import java.util.Arrays;
import java.util.Locale;

/** How many decimals a column of numbers shows, so that its points line up. */
record ColumnFormat(int decimals) {
  private static final int SIGNIFICANT = 4;
  private static final int MAX_DECIMALS = 6;
  private static final double MAX_PLAIN = 1e12;

  /** Numbers that were rounded keep their digits; others get four at the column's median size. */
  static ColumnFormat fitting(double[] values) {
    double[] sizes =
        Arrays.stream(values).map(Math::abs).filter(v -> v > 0 && v < MAX_PLAIN).sorted().toArray();
    for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
      double scale = Math.pow(10, decimals);
      if (Arrays.stream(sizes)
          .allMatch(v -> Math.abs(Math.rint(v * scale) / scale - v) <= 1e-14 * v)) {
        return new ColumnFormat(decimals);
      }
    }
    int magnitude = (int) Math.floor(Math.log10(sizes[sizes.length / 2]));
    return new ColumnFormat(Math.max(1, Math.min(MAX_DECIMALS, SIGNIFICANT - 1 - magnitude)));
  }

  /** A value too small for the column takes an exponent, so that it never reads as zero. */
  String format(double value) {
    double size = Math.abs(value);
    if (Double.isFinite(value)
        && (size >= MAX_PLAIN || (size > 0 && size < 0.95 * Math.pow(10, -decimals)))) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return Text.fixed(value, decimals);
  }
}
