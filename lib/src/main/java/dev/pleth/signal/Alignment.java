package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import java.time.Duration;
import java.time.Instant;

/**
 * Two signals from different devices on one time axis, the first's, cut to the time that they
 * share.
 *
 * @param first usually the PPG
 * @param second usually the belt
 */
public record Alignment(Signal first, Signal second) implements Plottable {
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
