package dev.pleth.plot;

import dev.pleth.core.BadInputException;
import dev.pleth.plot.internal.Axis;
import dev.pleth.plot.internal.ClockAxis;
import dev.pleth.plot.internal.Ruler;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Sets where an axis has its ticks, and how they are written. */
final class Ticking {
  private Ticking() {}

  static Figure clockAxis(Figure figure, String start) {
    if (!start.matches("([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?")) {
      throw new BadInputException(
          "\"" + start + "\" is no time of day. Give one such as \"22:30\" or \"22:30:15\".");
    }
    LocalTime time = LocalTime.parse(start.indexOf(':') == 1 ? "0" + start : start);
    return clock(figure, new ClockAxis(ClockAxis.Kind.TIME_OF_DAY, time.toSecondOfDay()));
  }

  /** Among several panels, those that are not of time keep their axes. */
  static Figure clock(Figure figure, ClockAxis clock) {
    boolean anyTime = figure.page().panels().stream().anyMatch(panel -> panel.x().isTime());
    return xAxis(figure, axis -> anyTime && !axis.isTime() ? axis : axis.withClock(clock));
  }

  /** Only the axes in the unit that the ruler reads change. */
  static Figure ruled(Figure figure, Ruler ruler) {
    String unit = ruler.radians() ? "(Hz)" : "(s)";
    Predicate<Axis> reads =
        axis -> axis.label().endsWith(unit) || axis.label().equals(ruler.label());
    if (figure.page().panels().stream().noneMatch(panel -> reads.test(panel.x()))) {
      throw new BadInputException(
          "No x axis of this figure has a label that ends in %s, so there is none to convert. Set it with xLabel."
              .formatted(unit));
    }
    return xAxis(figure, axis -> reads.test(axis) ? axis.withRuler(ruler) : axis);
  }

  static List<Double> ticks(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).sorted().distinct().boxed().toList();
  }

  static Figure xAxis(Figure figure, UnaryOperator<Axis> change) {
    return figure.each(panel -> panel.withX(change.apply(panel.x())));
  }

  static Figure yAxis(Figure figure, UnaryOperator<Axis> change) {
    return figure.each(panel -> panel.withY(change.apply(panel.y())));
  }
}
