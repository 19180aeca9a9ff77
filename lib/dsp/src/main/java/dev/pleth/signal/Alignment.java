package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import java.time.Duration;
import java.time.Instant;
import java.util.function.DoubleBinaryOperator;

/**
 * Two signals, such as those of different devices, on one time axis, the first's, cut to the time
 * that they share.
 *
 * @param first usually the PPG
 * @param second usually the belt
 */
public record Alignment(Signal first, Signal second) implements Plottable {
  /** Times this close, in samples, are taken as the same. */
  private static final double SAME_SAMPLE = 1e-6;

  /**
   * Aligns them, given that 0 s of {@code second} is {@code offsetSeconds} on the axis of {@code
   * first}.
   */
  public static Alignment byOffset(Signal first, Signal second, double offsetSeconds) {
    Signal moved = second.startingAt(second.startSeconds() + offsetSeconds);
    double from = Math.max(first.startSeconds(), moved.startSeconds());
    double to = Math.min(first.endSeconds(), moved.endSeconds());
    if (to - from < 1 / Math.min(first.fs(), second.fs())) {
      throw new BadInputException(
          "With an offset of "
              + Text.number(offsetSeconds)
              + " s the signals don't overlap: "
              + first
              + "; "
              + moved
              + ". Check the offset's sign, or the devices' clocks and time zones.");
    }
    return new Alignment(first.seconds(from, to), moved.seconds(from, to));
  }

  /** Aligns the PPG of {@code first} and the respiration of {@code second} by their time stamps. */
  public static Alignment byTimeStamps(Recording first, Recording second) {
    return byOffset(first.ppg(), second.respiration(), offsetSeconds(first, second));
  }

  /** How long after {@code first} the {@code second} began, by their time stamps. */
  public static double offsetSeconds(Recording first, Recording second) {
    Duration between = Duration.between(start(first), start(second));
    return between.toSeconds() + between.toNanosPart() / 1e9;
  }

  /** The first plus the second, at each of the first's times. */
  public Signal sum() {
    return combine(Double::sum);
  }

  /** The first minus the second, at each of the first's times. */
  public Signal difference() {
    return combine((a, b) -> a - b);
  }

  /** The first times the second, at each of the first's times. */
  public Signal product() {
    return combine((a, b) -> a * b);
  }

  /** The first divided by the second, at each of the first's times; missing where that is 0. */
  public Signal ratio() {
    return combine((a, b) -> a / b);
  }

  /**
   * Combines the values that the two have at each of the first's times. They need one sampling
   * rate. Where the second's samples fall between the first's, it is interpolated linearly, and a
   * time with no sample of it on one side is missing.
   */
  public Signal combine(DoubleBinaryOperator operation) {
    Require.sameRate(first.fs(), second.fs());
    double shift = (first.startSeconds() - second.startSeconds()) * first.fs();
    long whole = (long) Math.floor(shift + SAME_SAMPLE);
    double fraction = shift - whole;
    double[] y = second.samples();
    double[] paired = new double[first.length()];
    for (int i = 0; i < paired.length; i++) {
      double before = sample(y, i + whole);
      paired[i] =
          fraction < SAME_SAMPLE ? before : before + fraction * (sample(y, i + whole + 1) - before);
    }
    return first.combine(first.withValues(paired).simulated(second.isSimulated()), operation);
  }

  private static double sample(double[] y, long index) {
    return index >= 0 && index < y.length ? y[(int) index] : Double.NaN;
  }

  private static Instant start(Recording recording) {
    return recording
        .start()
        .orElseThrow(
            () ->
                new BadInputException(
                    recording.name()
                        + " has no date and time to align by. Give the offset in seconds instead."));
  }

  @Override
  public Figure figure() {
    return Figure.stack(first, second).titled("Aligned");
  }
}
