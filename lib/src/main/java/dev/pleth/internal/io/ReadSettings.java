package dev.pleth.internal.io;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user stated, as {@code ReadOptions} hands it to a format.
 *
 * @param sheet a workbook's sheet, or empty for the largest
 */
public record ReadSettings(
    OptionalDouble fs, double maxExpansion, String sheet, Optional<Charset> encoding) {
  /** Nothing is stated. */
  public static final ReadSettings DEFAULTS =
      new ReadSettings(OptionalDouble.empty(), 100, "", Optional.empty());
}
