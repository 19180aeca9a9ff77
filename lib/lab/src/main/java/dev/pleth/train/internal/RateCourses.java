package dev.pleth.train.internal;

import dev.pleth.pulse.internal.Rates;
import java.util.function.DoubleUnaryOperator;

/** Random courses of the breathing rate, for simulated people. */
final class RateCourses {
  private static final double SLOWEST = Rates.SLOWEST_PER_MINUTE;
  private static final double FASTEST = Rates.FASTEST_PER_MINUTE;

  private RateCourses() {}

  /** A paced rate, which may begin or end in ordinary breathing. */
  static DoubleUnaryOperator exercise(Draws draws, double paced, double seconds) {
    double ordinary = draws.logUniform(9, 20);
    double from = draws.chance(0.2) ? draws.uniform(10, seconds / 2) : 0;
    double to = draws.chance(0.2) ? draws.uniform(from + 60, seconds) : seconds + 1;
    return t -> t >= from && t < to ? paced : ordinary;
  }

  /**
   * A usual rate, from which up to two spells depart, quickly or slowly, and may or may not return.
   */
  static DoubleUnaryOperator draw(Draws draws, double seconds) {
    double usual =
        draws.chance(0.45) ? draws.logUniform(SLOWEST, FASTEST) : draws.logUniform(10, 32);
    double swing = draws.chance(0.4) ? draws.uniform(0, 0.25) : 0;
    double swingSeconds = draws.logUniform(40, 300);
    DoubleUnaryOperator logChange = t -> swing * Math.sin(2 * Math.PI * t / swingSeconds);
    for (int spells = draws.chance(0.3) ? 0 : draws.integer(1, 3); spells > 0; spells--) {
      double size = draws.uniform(-1, 1.5);
      double start = draws.uniform(10, seconds - 50);
      double rise = draws.chance(0.3) ? 0.5 : draws.uniform(5, 90);
      double end = start + rise + (draws.chance(0.3) ? seconds : draws.uniform(0, 60));
      double fall = draws.chance(0.3) ? 0.5 : draws.uniform(5, 90);
      DoubleUnaryOperator before = logChange;
      logChange =
          t ->
              before.applyAsDouble(t)
                  + size
                      * Math.max(
                          0, Math.min(1, Math.min((t - start) / rise, 1 - (t - end) / fall)));
    }
    return logChange.andThen(
        change -> Math.max(SLOWEST, Math.min(FASTEST, usual * Math.exp(change))));
  }
}
