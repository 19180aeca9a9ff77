package dev.pleth.plot.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** An axis as the user asked for it. A NaN limit follows the data. */
public record Axis(
    String label, double min, double max, boolean log, List<String> categories, Ticking ticking) {
  /** The label by which an axis is known to be a recording's time. */
  public static final String TIME = "Time (s)";

  /** The ticks that were asked for. With none, round values are chosen. */
  public record Ticking(
      List<Double> at,
      @Nullable DoubleFunction<String> format,
      @Nullable ClockAxis clock,
      @Nullable Ruler ruler) {}

  public static Axis labelled(String label) {
    return new Axis(
        label, Double.NaN, Double.NaN, false, List.of(), new Ticking(List.of(), null, null, null));
  }

  /** A label in seconds or hertz asks for ticks in that unit again. */
  public Axis withLabel(String text) {
    Axis next = new Axis(text, min, max, log, categories, ticking);
    return text.endsWith("(s)") || text.endsWith("(Hz)")
        ? next.with(new Ticking(ticking.at, ticking.format, ticking.clock, null))
        : next;
  }

  public Axis withRange(double from, double to) {
    if (from >= to || Double.isInfinite(from) || Double.isInfinite(to)) {
      throw new BadInputException(
          "An axis can't run from "
              + Text.number(from)
              + " to "
              + Text.number(to)
              + ". Give finite limits, the lower one first.");
    }
    return new Axis(label, from, to, log, categories, ticking);
  }

  public Axis logarithmic() {
    return new Axis(label, min, max, true, categories, ticking);
  }

  public Axis withCategories(List<String> names) {
    return new Axis(label, -0.5, names.size() - 0.5, false, List.copyOf(names), ticking);
  }

  public Axis withTicks(List<Double> at) {
    return with(new Ticking(at, ticking.format, ticking.clock, ticking.ruler));
  }

  public Axis withFormat(DoubleFunction<String> format) {
    return with(new Ticking(ticking.at, format, ticking.clock, ticking.ruler));
  }

  /** Seconds are no longer what the ticks show, so a label that ends in that unit is replaced. */
  public Axis withClock(ClockAxis clock) {
    ClockAxis old = ticking.clock;
    boolean stale =
        label.endsWith("(s)")
            || ticking.ruler != null
            || (old != null && label.equals(old.label()));
    return withLabel(stale ? clock.label() : label)
        .with(new Ticking(ticking.at, null, clock, null));
  }

  public Axis withRuler(Ruler ruler) {
    return withLabel(ruler.label()).with(new Ticking(ticking.at, null, null, ruler));
  }

  public boolean isTime() {
    boolean counted = ticking.ruler != null && !ticking.ruler.radians();
    return !log && (label.equalsIgnoreCase(TIME) || ticking.clock != null || counted);
  }

  private Axis with(Ticking next) {
    return new Axis(label, min, max, log, categories, next);
  }
}
