package dev.pleth.kernel;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.kernel.internal.coursework.CheckFailed;
import dev.pleth.kernel.internal.coursework.NotAnswered;
import dev.pleth.kernel.internal.coursework.PassedChecks;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks for coursework. One that passes says so, and one that fails stops its cell with a hint.
 *
 * <pre>{@code
 * Expect.near("perMinute(0.25)", perMinute(0.25), 15, 1e-9, "A minute has 60 seconds.",
 *     Expect.mistake(0.25, "That is still in hertz."));
 * }</pre>
 */
public final class Expect {
  /** A typical wrong answer, and what to say to someone who gives it. */
  public static final class Mistake {
    private final double[] values;
    private final String hint;

    private Mistake(double[] values, String hint) {
      this.values = values;
      this.hint = hint;
    }
  }

  private static final int LONGEST_SHOWN = 8;

  private Expect() {}

  /**
   * Passes if {@code holds}.
   *
   * @param claim what should be so, such as "both poles lie inside the circle"
   */
  public static void that(String claim, boolean holds, String hint) {
    if (!holds) {
      throw new CheckFailed("Expected that " + claim + ".", hint);
    }
    PassedChecks.show(claim);
  }

  /**
   * Passes if {@code actual} is within {@code tolerance} of {@code expected}. NaN is near NaN
   * alone.
   *
   * @param what the name of the value, such as "perMinute(0.25)"
   * @param hint what to say if the value is near none of the {@code mistakes}
   */
  public static void near(
      String what,
      double actual,
      double expected,
      double tolerance,
      String hint,
      Mistake... mistakes) {
    requireTolerance(tolerance);
    if (!isNear(actual, expected, tolerance)) {
      throw new CheckFailed(
          difference(what, actual, expected),
          hintFor(new double[] {actual}, tolerance, hint, mistakes));
    }
    PassedChecks.show(what + " is " + text(expected));
  }

  /** Passes if the arrays have one length, and each element is near its fellow. */
  public static void near(
      String what,
      double @Nullable [] actual,
      double[] expected,
      double tolerance,
      String hint,
      Mistake... mistakes) {
    requireTolerance(tolerance);
    if (actual == null) {
      throw new CheckFailed(what + " is null, where an array was expected.", hint);
    } else if (actual.length != expected.length) {
      throw new CheckFailed(
          "%s has a length of %s, not %s.".formatted(what, actual.length, expected.length),
          hintFor(actual, tolerance, hint, mistakes));
    }
    for (int i = 0; i < actual.length; i++) {
      if (!isNear(actual[i], expected[i], tolerance)) {
        String finding =
            actual.length <= LONGEST_SHOWN && !text(actual).equals(text(expected))
                ? "%s is %s, not %s.".formatted(what, text(actual), text(expected))
                : difference("Element " + i + " of " + what, actual[i], expected[i]);
        throw new CheckFailed(finding, hintFor(actual, tolerance, hint, mistakes));
      }
    }
    PassedChecks.show(what + " is right");
  }

  /** The hint for a number that is near {@code value}. */
  public static Mistake mistake(double value, String hint) {
    return new Mistake(new double[] {value}, hint);
  }

  /** The hint for an array that is near {@code values}. */
  public static Mistake mistake(double[] values, String hint) {
    return new Mistake(values.clone(), hint);
  }

  /** What a student's copy throws in place of each answer. */
  public static RuntimeException notAnswered() {
    return new NotAnswered();
  }

  private static void requireTolerance(double tolerance) {
    if (!(tolerance >= 0)) {
      throw new BadInputException("A check's tolerance must be 0 or more, not " + tolerance + ".");
    }
  }

  private static boolean isNear(double one, double other, double tolerance) {
    return Double.compare(one, other) == 0 || Math.abs(one - other) <= tolerance;
  }

  private static String hintFor(double[] actual, double tolerance, String hint, Mistake[] known) {
    return Arrays.stream(known)
        .filter(mistake -> mistake.values.length == actual.length)
        .filter(
            mistake ->
                IntStream.range(0, actual.length)
                    .allMatch(i -> isNear(actual[i], mistake.values[i], tolerance)))
        .map(mistake -> mistake.hint)
        .findFirst()
        .orElse(hint);
  }

  /** Whole numbers keep every digit, since in fixed point the last one matters. */
  private static String text(double value) {
    return value == (int) value ? Integer.toString((int) value) : Text.number(value);
  }

  private static String text(double[] values) {
    return Arrays.stream(values).mapToObj(Expect::text).collect(Collectors.joining(", ", "{", "}"));
  }

  private static String difference(String what, double actual, double expected) {
    boolean lookAlike = text(actual).equals(text(expected));
    return "%s is %s, not %s."
        .formatted(what, lookAlike ? actual : text(actual), lookAlike ? expected : text(expected));
  }
}
