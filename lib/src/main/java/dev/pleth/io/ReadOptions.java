package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import java.util.OptionalDouble;

/** What a file can't say for itself. Immutable: start from {@link #defaults()}. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(OptionalDouble.empty(), 100, "");

  private final OptionalDouble fs;
  private final double maxExpansion;
  private final String sheet;

  private ReadOptions(OptionalDouble fs, double maxExpansion, String sheet) {
    this.fs = fs;
    this.maxExpansion = maxExpansion;
    this.sheet = sheet;
  }

  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * The sampling rate of a file that has no timing of its own. Time stamps and the header of a
   * WFDB, EDF or WAV file win over it, with a warning when they disagree.
   */
  public ReadOptions withFs(double hz) {
    if (!Limits.isRate(hz)) {
      throw new BadInputException(
          "A sampling rate of " + Text.number(hz) + " Hz is impossible. Give one such as 100.");
    }
    return new ReadOptions(OptionalDouble.of(hz), maxExpansion, sheet);
  }

  /** How many times its size a compressed file may unpack to, past 32 MB. The default is 100. */
  public ReadOptions withMaxExpansion(double ratio) {
    if (!(ratio >= 1)) {
      throw new BadInputException(
          "The expansion ratio must be at least 1, not " + Text.number(ratio) + ".");
    }
    return new ReadOptions(fs, ratio, sheet);
  }

  /** The sheet of a workbook, by name. The default is the largest. */
  public ReadOptions withSheet(String name) {
    return new ReadOptions(fs, maxExpansion, name);
  }

  OptionalDouble fs() {
    return fs;
  }

  double maxExpansion() {
    return maxExpansion;
  }

  String sheet() {
    return sheet;
  }
}
