package dev.pleth.io.internal.timing;

import dev.pleth.core.Text;
import dev.pleth.io.internal.Reading;

/** Lays a recording's blocks on one time axis, by their dates where they have them. */
public final class BlockTimes {
  private static final double DAY_SECONDS = 86_400;

  /** Blocks with no dates are kept this far apart, which no dropout is bridged across. */
  public static final double UNKNOWN_GAP_SECONDS = 10;

  /** Dates further apart than this would leave a recording that is nearly all gap. */
  private static final double LONGEST_GAP_SECONDS = DAY_SECONDS;

  private final Reading reading;
  private double zeroEpochSeconds = Double.NaN;
  private int blocks;

  /** No blocks yet. */
  public BlockTimes(Reading reading) {
    this.reading = reading;
  }

  /** Seconds since 1970 of a date in days, where 1970 starts on {@code dayOf1970}. */
  public static double epochSeconds(double days, double dayOf1970) {
    return (days - dayOf1970) * DAY_SECONDS;
  }

  /** When the next block starts, given its date or NaN, and when the last one ended. */
  public double next(double epochSeconds, double endSeconds) {
    if (blocks++ == 0) {
      zeroEpochSeconds = epochSeconds;
      reading.startsAtEpoch(epochSeconds);
      return 0;
    }
    double gap = epochSeconds - zeroEpochSeconds - endSeconds;
    if (gap > -1 && gap <= LONGEST_GAP_SECONDS) {
      reading.note(
          "Block %s starts %s s after the one before it ends."
              .formatted(blocks, Text.fixed(Math.max(0, gap), 2)));
      return endSeconds + Math.max(0, gap);
    }
    reading.warn(
        "Block %s has no date within a day after the one before it, so it is put %s s after that."
            .formatted(blocks, Text.number(UNKNOWN_GAP_SECONDS)));
    zeroEpochSeconds = epochSeconds - endSeconds - UNKNOWN_GAP_SECONDS;
    return endSeconds + UNKNOWN_GAP_SECONDS;
  }
}
