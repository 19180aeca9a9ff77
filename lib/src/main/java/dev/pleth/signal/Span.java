package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;

/** A stretch of time. */
public record Span(double fromSeconds, double toSeconds) {
  /** Checks that the ends are in order. */
  public Span {
    if (!(toSeconds >= fromSeconds)) {
      throw new BadInputException(
          "A span can't run from "
              + Text.number(fromSeconds)
              + " to "
              + Text.number(toSeconds)
              + " s. Give its start first.");
    }
  }

  public double durationSeconds() {
    return toSeconds - fromSeconds;
  }

  /** Whether the time lies in this span, both ends included. */
  public boolean contains(double seconds) {
    return seconds >= fromSeconds && seconds <= toSeconds;
  }

  /** Whether this span and the given one share more than an end. */
  public boolean overlaps(double from, double to) {
    return fromSeconds < to && toSeconds > from;
  }
}
