package dev.pleth.plot;

import dev.pleth.core.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis with its limits settled: maps values to a share of its length, and picks ticks. */
record Scale(double min, double max, boolean log, List<String> categories) {
  private static final double MARGIN = 0.06;

  /** A labelled position. */
  record Tick(double at, String text) {}

  /** The x scale that holds all of {@code panels}. Lines reach the frame; dots get a margin. */
  static Scale horizontal(List<Panel> panels) {
    List<Layer> layers = panels.stream().flatMap(panel -> panel.layers().stream()).toList();
    Axis axis = panels.get(0).x();
    boolean hasDots =
        layers.stream()
            .anyMatch(layer -> layer instanceof Layer.Series dots && dots.style().marksPoints());
    // A straight line fitted to dots must not push the outermost of them onto the frame.
    int fewestOnALine = hasDots ? 3 : 0;
    boolean flush =
        layers.stream()
            .anyMatch(
                layer ->
                    layer instanceof Layer.Heat
                        || (layer instanceof Layer.Series series
                            && !series.style().marksPoints()
                            && series.x().length >= fewestOnALine
                            && series.style() != Style.BARS));
    return fit(axis, layers.stream().flatMapToDouble(layer -> Arrays.stream(layer.x())), flush);
  }

  /** The y scale that holds what is visible of {@code panel} on {@code x}. */
  static Scale vertical(Panel panel, Scale x) {
    DoubleStream values = panel.layers().stream().flatMapToDouble(layer -> visibleY(layer, x));
    return fit(panel.y(), values, panel.heat().isPresent());
  }

  private static DoubleStream visibleY(Layer layer, Scale x) {
    if (layer instanceof Layer.Series series) {
      DoubleStream visible =
          IntStream.range(0, series.x().length)
              .filter(i -> series.x()[i] >= x.min && series.x()[i] <= x.max)
              .mapToDouble(i -> series.y()[i]);
      return series.style() == Style.BARS
          ? DoubleStream.concat(visible, DoubleStream.of(0))
          : visible;
    }
    return Arrays.stream(layer.y());
  }

  private static Scale fit(Axis axis, DoubleStream values, boolean flush) {
    var range =
        values
            .map(v -> axis.log() ? Math.log10(v) : v)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin =
        high - low <= 1e-12 * size ? Math.max(1, 0.1 * size) : flush ? 0 : MARGIN * (high - low);
    double min = limit(axis.min(), low - margin, axis.log());
    double max = limit(axis.max(), high + margin, axis.log());
    if (min >= max) {
      boolean maxIsFree = Double.isNaN(axis.max());
      min = maxIsFree ? min : axis.log() ? max / 10 : max - 1;
      max = maxIsFree ? (axis.log() ? min * 10 : min + 1) : max;
    }
    return new Scale(min, max, axis.log(), axis.categories());
  }

  private static double limit(double asked, double fitted, boolean log) {
    if (Double.isNaN(asked) || (log && asked <= 0)) {
      return log ? Math.pow(10, fitted) : fitted;
    }
    return asked;
  }

  /** 0 at the minimum and 1 at the maximum. */
  double share(double value) {
    return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  }

  /** The same scale, grown about its centre. */
  Scale widened(double factor) {
    double extra = (max - min) * (factor - 1) / 2;
    return new Scale(min - extra, max + extra, log, categories);
  }

  /** At most about {@code most} ticks at round values. */
  List<Tick> ticks(int most) {
    if (!categories.isEmpty()) {
      return IntStream.range(0, categories.size())
          .mapToObj(i -> new Tick(i, categories.get(i)))
          .toList();
    }
    return log && max / min >= 10 ? decadeTicks(most) : evenTicks(Math.max(2, most));
  }

  private List<Tick> evenTicks(int most) {
    double rough = (max - min) / most;
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    int digit = leading <= 1.2 ? 1 : leading <= 2.4 ? 2 : leading <= 6 ? 5 : 10;
    java.math.BigDecimal step = java.math.BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
    List<Tick> ticks = new ArrayList<>();
    long last = (long) Math.floor(max / step.doubleValue() + 1e-9);
    for (long i = (long) Math.ceil(min / step.doubleValue() - 1e-9); i <= last; i++) {
      java.math.BigDecimal at = step.multiply(java.math.BigDecimal.valueOf(i)).stripTrailingZeros();
      String text = Math.abs(exponent) > 6 ? Text.number(at.doubleValue()) : at.toPlainString();
      ticks.add(new Tick(at.doubleValue(), text.replaceFirst("^-", "−")));
    }
    return ticks;
  }

  private List<Tick> decadeTicks(int most) {
    double decades = Math.log10(max / min);
    int[] digits = decades * 3 <= most + 1 ? new int[] {1, 2, 5} : new int[] {1};
    int stride = (int) Math.ceil(decades / Math.max(2, most));
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power += stride) {
      for (int digit : digits) {
        double at = digit * Math.pow(10, power);
        if (share(at) >= -1e-9 && share(at) <= 1 + 1e-9) {
          ticks.add(new Tick(at, Math.abs(power) > 5 ? digit + "e" + power : Text.number(at)));
        }
      }
    }
    return ticks;
  }
}
