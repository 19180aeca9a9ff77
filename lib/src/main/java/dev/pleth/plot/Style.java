package dev.pleth.plot;

/** How a series of points is drawn. */
public enum Style {
  LINE,
  /** A black dashed line, for a reference or a limit. */
  REFERENCE,
  /** A thin grey line, for context behind the data that matters. */
  FAINT,
  LINE_AND_DOTS,
  DOTS,
  CROSSES,
  RINGS,
  BARS;

  boolean joinsPoints() {
    return this == LINE || this == REFERENCE || this == FAINT || this == LINE_AND_DOTS;
  }

  boolean marksPoints() {
    return this == LINE_AND_DOTS || this == DOTS || this == CROSSES || this == RINGS;
  }
}
