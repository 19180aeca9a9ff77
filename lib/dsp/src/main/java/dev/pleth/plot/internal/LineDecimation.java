package dev.pleth.plot.internal;

import dev.pleth.internal.MinMax;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.stream.DoubleStream;

/** Decimates a long line to what a page can show: the extremes of each pixel column. */
public final class LineDecimation {
  /** Douglas and Peucker's method is quadratic on a periodic line, so it works in stretches. */
  private static final int STRETCH = 128;

  private LineDecimation() {}

  /** The x and y to draw. A non-finite point breaks the line, and comes back with a NaN y. */
  public static double[][] decimate(Series series, Scale scale, int columns) {
    double[] x = series.x();
    double[] y = series.y();
    boolean reduce = series.form().isJoined() && x.length > 2 * columns && series.rises();
    DoubleStream.Builder keptX = DoubleStream.builder();
    DoubleStream.Builder keptY = DoubleStream.builder();
    int next = 0;
    while (next < x.length) {
      int first = next++;
      if (!Double.isFinite(x[first])
          || !Double.isFinite(y[first])
          || (scale.log() && x[first] <= 0)) {
        keptX.add(Double.isFinite(x[first]) ? x[first] : scale.min());
        keptY.add(Double.NaN);
        while (next < x.length && !Double.isFinite(y[next])) {
          next++;
        }
        continue;
      }
      long column = column(x[first], scale, columns);
      while (reduce
          && next < x.length
          && Double.isFinite(y[next])
          && column(x[next], scale, columns) == column) {
        next++;
      }
      int[] extremes = MinMax.indices(y, first, next);
      int previous = -1;
      for (int i : new int[] {first, extremes[0], extremes[1], next - 1}) {
        if (i != previous) {
          keptX.add(x[i]);
          keptY.add(y[i]);
        }
        previous = i;
      }
    }
    return new double[][] {keptX.build().toArray(), keptY.build().toArray()};
  }

  /** A path that passes within {@code tolerance} of each point. A NaN y breaks it. */
  public static Path2D simplified(double[] x, double[] y, double tolerance) {
    Path2D path = new Path2D.Double();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end == x.length || Double.isNaN(y[end])) {
        if (end - start > 1) {
          path.moveTo(x[start], y[start]);
        }
        for (int from = start; from < end - 1; from += STRETCH) {
          extend(path, x, y, from, Math.min(end - 1, from + STRETCH), tolerance);
        }
        start = end + 1;
      }
    }
    return path;
  }

  private static void extend(
      Path2D path, double[] x, double[] y, int from, int to, double tolerance) {
    int furthest = -1;
    double most = tolerance * tolerance;
    for (int i = from + 1; i < to; i++) {
      double squared = Line2D.ptSegDistSq(x[from], y[from], x[to], y[to], x[i], y[i]);
      if (squared > most) {
        most = squared;
        furthest = i;
      }
    }
    if (furthest < 0) {
      path.lineTo(x[to], y[to]);
    } else {
      extend(path, x, y, from, furthest, tolerance);
      extend(path, x, y, furthest, to, tolerance);
    }
  }

  private static long column(double x, Scale scale, int columns) {
    return (long) Math.max(-1, Math.min(columns, Math.floor(scale.share(x) * columns)));
  }
}
