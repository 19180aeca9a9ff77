package dev.pleth.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One thing drawn in a panel. An empty label keeps it out of the legend. */
sealed interface Layer {
  String label();

  /** The values that the x axis must reach. */
  default double[] x() {
    return new double[0];
  }

  /** The values that the y axis must reach. */
  default double[] y() {
    return new double[0];
  }

  /** Points, joined or not. */
  record Series(String label, double[] x, double[] y, Style style) implements Layer {}

  /** The area between two curves, in the colour of the series before it. */
  record Ribbon(String label, double[] x, double[] low, double[] high) implements Layer {
    @Override
    public double[] y() {
      return DoubleStream.concat(Arrays.stream(low), Arrays.stream(high)).toArray();
    }
  }

  /** A shaded stretch of the x axis. */
  record Shade(String label, double from, double to) implements Layer {}

  /** A line across the whole panel. */
  record Rule(String label, double at, boolean vertical) implements Layer {
    @Override
    public double[] y() {
      return vertical ? new double[0] : new double[] {at};
    }
  }

  /** Words beside a point. */
  record Note(String label, double atX, double atY) implements Layer {}

  /** Colour over an evenly spaced grid; {@code z[i][j]} lies at column i and row j. */
  record Heat(String label, double[] columns, double[] rows, double[][] z, boolean numbered)
      implements Layer {
    @Override
    public double[] x() {
      return edges(columns);
    }

    @Override
    public double[] y() {
      return edges(rows);
    }

    private static double[] edges(double[] centres) {
      int last = centres.length - 1;
      double half = last == 0 ? 0.5 : (centres[last] - centres[0]) / last / 2;
      return new double[] {centres[0] - half, centres[last] + half};
    }
  }

  /** A horizontal box: whisker, quartile, median, quartile, whisker; then the outliers. */
  record Box(String label, double row, double[] x) implements Layer {}
}
