package dev.pleth.train.internal;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.simulate.Simulator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A random way of breathing: its rate over time, the shape of its breaths, and any pause.
 *
 * @param lungs a simulator with only its breathing set
 * @param slowest the lowest rate a minute, and {@code fastest} the highest
 */
record BreathingPattern(Kind kind, Simulator lungs, double slowest, double fastest) {
  enum Kind {
    FREE,
    VENTILATED,
    EXERCISE
  }

  private static final double VENTILATED_SHARE = 0.22;
  private static final double EXERCISE_SHARE = 0.15;

  /** A longer hold would be a pause. */
  private static final double LONGEST_HOLD_SECONDS = 8;

  static BreathingPattern draw(Draws draws, double seconds, double pausedShare) {
    Simulator lungs = Simulator.seeded(draws.integer(1000, Integer.MAX_VALUE)).seconds(seconds);
    double choice = draws.uniform(0, 1);
    Kind kind = Kind.FREE;
    DoubleUnaryOperator rate;
    if (choice < VENTILATED_SHARE) {
      double set = draws.logUniform(5.5, 20);
      kind = Kind.VENTILATED;
      rate = t -> set;
      lungs = ventilated(lungs, set, draws);
    } else if (choice < VENTILATED_SHARE + EXERCISE_SHARE) {
      double paced = draws.logUniform(2.7, 8.5);
      kind = Kind.EXERCISE;
      rate = RateCourses.exercise(draws, paced, seconds);
      lungs = exercising(lungs, 60 / paced, draws);
    } else {
      rate = RateCourses.draw(draws, seconds);
      lungs = lungs.irregularity(draws.chance(0.15) ? 0 : draws.logUniform(0.015, 0.3));
    }
    double[] rates = DoubleStream.iterate(0, t -> t < seconds, t -> t + 2).map(rate).toArray();
    double fastest = Stats.max(rates);
    if (kind == Kind.FREE && draws.chance(0.5)) {
      lungs =
          lungs.rest(draws.uniform(0, Math.min(0.6, Math.min(8 / fastest, Stats.min(rates) / 9))));
    }
    double from = draws.uniform(20, seconds - 40);
    // A slow breath's own rest is too like a pause to tell them apart.
    if (draws.chance(pausedShare) && rate.applyAsDouble(from) > 7) {
      lungs = lungs.pause(from, from + draws.logUniform(9, 60));
    }
    lungs = lungs.breathing(rate).shallowWhenFast(draws.uniform(0, 1.5));
    return new BreathingPattern(kind, lungs, Stats.min(rates), fastest);
  }

  /** Short, even breaths with a long rest, whose harmonics are often stronger than their rate. */
  private static Simulator ventilated(Simulator lungs, double perMinute, Draws draws) {
    double breathSeconds = draws.uniform(1.6, 4.5);
    return lungs
        .irregularity(draws.chance(0.6) ? 0 : draws.logUniform(0.005, 0.06))
        .rest(Math.max(0, Math.min(0.8, 1 - breathSeconds * perMinute / 60)));
  }

  private static Simulator exercising(Simulator lungs, double cycleSeconds, Draws draws) {
    boolean even = draws.chance(0.3);
    double full = even || draws.chance(0.2) ? 0 : draws.uniform(0.08, 0.4) * cycleSeconds;
    double empty = even || draws.chance(0.35) ? 0 : draws.uniform(0.08, 0.3) * cycleSeconds;
    full = Math.min(full, LONGEST_HOLD_SECONDS);
    double moving = cycleSeconds - full - empty;
    double in = draws.uniform(0.28, 0.55) * moving;
    return lungs
        .exercise(in, full, moving - in, empty)
        .irregularity(draws.chance(0.2) ? 0 : draws.logUniform(0.01, 0.12));
  }
}
