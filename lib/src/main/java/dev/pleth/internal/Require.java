package dev.pleth.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;

/** Checks of a user's arguments. Each refuses with the value found and the values allowed. */
public final class Require {
  private Require() {}

  /** {@code value}, which must be finite and above 0. */
  public static double positive(String what, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new BadInputException(what + " is " + Text.number(value) + ". Give a number above 0.");
    }
    return value;
  }

  /** {@code value}, which must be 0 or more. */
  public static double notNegative(String what, double value) {
    if (!(value >= 0)) {
      throw new BadInputException(what + " is " + Text.number(value) + ". Give 0 or more.");
    }
    return value;
  }

  /** {@code value}, which must be {@code least} or more. */
  public static int atLeast(String what, int value, int least) {
    if (value < least) {
      throw new BadInputException(what + " is " + value + ". Give " + least + " or more.");
    }
    return value;
  }

  /** Checks that a row has a value for each feature. */
  public static void width(double[] row, int features) {
    if (row.length != features) {
      throw new BadInputException(
          "A row has " + row.length + " values for " + features + " features. Give one for each.");
    }
  }
}
