package dev.pleth.learn;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;

/** Argument checks that the learners share. */
final class Require {
  private Require() {}

  static double positive(String what, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new BadInputException(what + " is " + Text.number(value) + ". Give a number above 0.");
    }
    return value;
  }

  static int atLeast(String what, int value, int least) {
    if (value < least) {
      throw new BadInputException(what + " is " + value + ". Give " + least + " or more.");
    }
    return value;
  }

  static void width(double[] row, int features) {
    if (row.length != features) {
      throw new BadInputException(
          "A row has " + row.length + " values for " + features + " features. Give one for each.");
    }
  }
}
