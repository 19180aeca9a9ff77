package dev.pleth.io.internal;

import dev.pleth.core.BadInputException;

/** What a file may ask of the machine. Each is stated in docs/files.md. */
public final class Limits {
  /** Samples in one channel: 49 days at 500 Hz. */
  public static final int SAMPLES = Integer.MAX_VALUE - 8;

  public static final int CHANNELS = 4096;
  public static final int LINE_BYTES = 8 << 20;
  public static final int HEADER_BYTES = 8 << 20;
  public static final int NESTING = 32;
  public static final int VARIABLES = 20_000;

  /** Cells and fields in all of a MAT file's variables. EEGLAB has a dozen for each event. */
  public static final int MAT_PARTS = 300_000;

  public static final int ANNOTATIONS = 1_000_000;
  public static final double LATEST_START_SECONDS = 1e8;
  static final double HIGHEST_HZ = 1e7;
  static final double LOWEST_HZ = 1e-6;

  private Limits() {}

  /** {@code count} as a channel's length, or a refusal if it is too long. */
  public static int samples(String file, double count) {
    if (!(count <= SAMPLES)) {
      throw new BadInputException(
          file
              + " spans more than "
              + SAMPLES
              + " samples in a channel, the most that can be read. If that is true, split it.");
    }
    return (int) count;
  }

  /** Whether {@code hz} is a possible sampling rate. */
  public static boolean isRate(double hz) {
    return hz >= LOWEST_HZ && hz <= HIGHEST_HZ;
  }
}
