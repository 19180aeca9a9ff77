package dev.pleth.train.internal;

import static dev.pleth.train.internal.Example.FS;

import dev.pleth.internal.dsp.Designs;
import dev.pleth.signal.Band;
import dev.pleth.signal.Marks;
import dev.pleth.simulate.Simulation;
import dev.pleth.simulate.Simulator;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Simulated people of every rate and rhythm, and signals that are not people. */
final class SimulatedExamples {
  private static final double SECONDS = 170;
  private static final double PAUSED_SHARE = 0.2;
  private static final int LENGTH = (int) (SECONDS * FS);

  private final Draws draws;

  SimulatedExamples(long seed) {
    this.draws = new Draws(seed);
  }

  Example next() {
    double kind = draws.uniform(0, 1);
    return kind < 0.08 ? noPulse() : kind < 0.22 ? tones(draws.chance(0.3), 0.5) : person();
  }

  /**
   * One of a pair that look alike: very slow breathing and none, slow breathing and Mayer waves,
   * panting and a stride, or an irregular rhythm with breathing and without.
   */
  Example lookalike() {
    boolean irregular = draws.chance(0.45);
    double kind = draws.uniform(0, 1);
    if (kind < (irregular ? 0.27 : 0.2)) {
      return irregular ? evenBeatsInFibrillation(draws.chance(0.3)) : tones(false, 1);
    }
    double pulse = draws.logUniform(48, 115);
    Simulator person =
        Simulator.seeded(draws.integer(1000, Integer.MAX_VALUE))
            .seconds(SECONDS)
            .fs(FS)
            .pulse(pulse)
            .irregularity(draws.logUniform(0.015, 0.1))
            .modulation(
                draws.logUniform(0.07, 0.3),
                draws.logUniform(0.05, 0.2),
                draws.logUniform(0.02, 0.08))
            .vasomotor(draws.logUniform(0.01, 0.07))
            .noise(draws.logUniform(0.003, 0.02));
    if (irregular) {
      person = irregular(person.breathing(draws.logUniform(9, 28)));
    } else if (kind < 0.55) {
      person =
          person
              .breathing(draws.logUniform(10, 22))
              .mayerWaves(draws.uniform(0.1, 0.35), draws.uniform(4.5, 7.5));
    } else {
      person =
          kind < 0.88 ? person.breathing(draws.logUniform(2.7, 5.5)) : person.withoutBreathing();
    }
    return of((draws.chance(0.5) ? person.lateModulations() : person).run(), pulse);
  }

  private Simulator irregular(Simulator person) {
    if (draws.chance(0.4)) {
      Simulator fibrillating = person.fibrillation(draws.uniform(0.1, 0.3));
      return draws.chance(0.55) ? fibrillating.withoutBreathing() : fibrillating;
    }
    Simulator early =
        person.earlyBeats(draws.integer(2, 10), draws.uniform(0.15, 0.4), draws.uniform(0.3, 0.9));
    double from = draws.uniform(25, 85);
    return draws.chance(0.15)
        ? early.withoutBreathing()
        : early.pause(from, from + draws.uniform(35, 70));
  }

  /** The simulator's beats shrink after a short interval. In some hearts they hardly do. */
  private Example evenBeatsInFibrillation(boolean breathes) {
    double pulse = draws.logUniform(55, 125);
    double spread = draws.uniform(0.1, 0.3);
    double perMinute = draws.logUniform(9, 28);
    double depth = breathes ? draws.logUniform(0.04, 0.2) : 0;
    double width = draws.uniform(0.05, 0.12);
    double echo = draws.uniform(0.1, 0.6);
    double echoDelay = draws.uniform(2, 3.5);
    double noise = draws.logUniform(0.002, 0.03);
    double[] x = new double[LENGTH];
    Arrays.setAll(x, i -> noise * draws.gaussian() + depth * breath(perMinute, i / FS));
    for (double top = 0; top < SECONDS; ) {
      double height = 1 + depth * breath(perMinute, top);
      for (int i = (int) Math.max(0, (top - 0.5) * FS); i < Math.min(LENGTH, (top + 1) * FS); i++) {
        double z = (i / FS - top) / width;
        x[i] += height * (Math.exp(-z * z / 2) + echo * Math.exp(-Math.pow(z - echoDelay, 2) / 4));
      }
      top += 60 / pulse * Math.max(0.45, 1 + spread * draws.gaussian());
    }
    return withEvenBreaths(x, pulse, breathes ? perMinute : 0, 1);
  }

  private static double breath(double perMinute, double seconds) {
    return -Math.cos(2 * Math.PI * perMinute / 60 * seconds);
  }

  /** A rate of 0 is no breathing. */
  private static Example withEvenBreaths(
      double[] x, double pulse, double perMinute, float isPulse) {
    double[] tops =
        DoubleStream.iterate(0, t -> perMinute > 0 && t < SECONDS, t -> t + 60 / perMinute)
            .toArray();
    double[] even = new double[tops.length];
    Arrays.fill(even, 1);
    return Example.known(x, pulse, Marks.at(tops), even, isPulse);
  }

  private Example person() {
    BreathingPattern pattern = BreathingPattern.draw(draws, SECONDS, PAUSED_SHARE);
    double beatsPerBreath = draws.uniform(draws.chance(0.25) ? 1.3 : 2.2, 3.6);
    double pulse =
        Math.min(210, Math.max(draws.logUniform(45, 150), pattern.fastest() * beatsPerBreath));
    double drift = draws.chance(0.5) ? 0 : draws.uniform(-0.15, 0.15) / SECONDS;
    int only = draws.integer(0, 9);
    Simulator person =
        pattern
            .lungs()
            .lateModulations()
            .fs(FS)
            .pulse(t -> pulse * (1 + drift * t))
            .modulation(
                only == 1 || only == 2 ? 0 : draws.logUniform(0.015, 0.5),
                only == 0 || only == 2 ? 0 : draws.logUniform(0.015, 0.3),
                only == 0 || only == 1 ? 0 : draws.logUniform(0.005, 0.12))
            .vasomotor(
                draws.chance(0.15) ? 0 : draws.logUniform(0.01, 0.2),
                new Band(draws.chance(0.5) ? 0.02 : 0.05, draws.uniform(0.09, 0.14)))
            .mayerWaves(draws.chance(0.75) ? 0 : draws.logUniform(0.03, 0.3), draws.uniform(4, 8))
            .flow(draws.chance(0.65) ? 0 : draws.uniform(0, 1))
            .widthModulation(only < 3 || draws.chance(0.2) ? 0 : draws.logUniform(0.003, 0.06))
            .beatVariation(
                draws.chance(0.3) ? 0 : draws.logUniform(0.003, 0.06),
                draws.chance(0.9) ? 0 : draws.logUniform(0.01, 0.15))
            .noise(draws.chance(0.1) ? 0 : draws.logUniform(0.002, 0.04))
            .wildSamples(draws.chance(0.95) ? 0 : draws.logUniform(2, 30), draws.uniform(-8, 8));
    if (pattern.kind() == BreathingPattern.Kind.VENTILATED) {
      person = onVentilator(person);
    } else if (pattern.fastest() < 14 && draws.chance(0.55)) {
      person = breathingDeeply(person);
    }
    // People with an irregular pulse are mostly ill, and seldom breathe slowly.
    if (draws.chance(pattern.slowest() < 10 ? 0.4 : 1)) {
      person = withRhythm(person);
    }
    return of((draws.chance(0.1) ? person.withoutBreathing() : person).run(), pulse);
  }

  private static Example of(Simulation run, double pulse) {
    return Example.known(
        run.ppg().values(),
        pulse,
        run.breaths(),
        Example.depths(run.respiration(), run.breaths()),
        1);
  }

  /** Slow breaths by a fit person swing the pulse rate far more than a vasomotor wave does. */
  private Simulator breathingDeeply(Simulator person) {
    return person
        .pulse(draws.uniform(52, 95))
        .modulation(
            draws.logUniform(0.03, 0.6), draws.logUniform(0.04, 0.35), draws.uniform(0.05, 0.18))
        .mayerWaves(0, 6)
        .beatVariation(draws.logUniform(0.01, 0.06), 0);
  }

  /** A ventilator moves the pulse by its pressure, which follows the airflow. */
  private Simulator onVentilator(Simulator person) {
    return person
        .flow(draws.chance(0.25) ? 0 : draws.uniform(0.5, 1))
        .pulse(draws.logUniform(44, 115))
        .mayerWaves(0, 6)
        .vasomotor(draws.logUniform(0.003, 0.06));
  }

  private Simulator withRhythm(Simulator person) {
    if (draws.chance(0.2)) {
      return person.earlyBeats(
          draws.integer(2, 10), draws.uniform(0.1, 0.45), draws.uniform(0.2, 1.05));
    }
    return draws.chance(0.25) ? person.fibrillation(draws.uniform(0.1, 0.3)) : person;
  }

  /**
   * A few harmonics, as in a textbook's test signal. Unmodulated, they stand for any machine-like
   * rhythm; with a subharmonic, for the steps and strides of walking.
   */
  private Example tones(boolean breathes, double stridingShare) {
    double perMinute = draws.logUniform(5, 50);
    double hz =
        Math.max(draws.logUniform(0.7, breathes ? 2.8 : 3.6), breathes ? 2.6 * perMinute / 60 : 0);
    double[] depths = new double[3];
    for (int kind = draws.integer(0, 3), k = 0; k < 3 && breathes; k++) {
      depths[k] = k == kind || draws.chance(0.5) ? draws.logUniform(0.03, k == 2 ? 0.12 : 0.5) : 0;
    }
    double[] sizes = new double[2 * Math.max(1, draws.integer(0, 6))];
    double decay = draws.uniform(0.15, 0.65);
    double stride = !breathes && draws.chance(stridingShare) ? draws.logUniform(0.05, 0.9) : 0;
    Arrays.setAll(sizes, k -> Math.pow(decay, Math.floorDiv(k, 2)) * (k % 2 == 0 ? stride : 1));
    double[] phases = DoubleStream.generate(() -> draws.uniform(0, 7)).limit(10).toArray();
    double[] wander = draws.smoothNoise(LENGTH, draws.logUniform(0.02, 0.5) / FS);
    double unsteadiness = draws.chance(0.5) ? 0 : draws.logUniform(0.002, 0.03);
    double noise = draws.chance(0.3) ? 0 : draws.logUniform(0.003, 0.25);
    double[] x = new double[LENGTH];
    double angle = 0;
    for (int i = 0; i < LENGTH; i++) {
      double breath = breath(perMinute, i / FS);
      angle += Math.PI * hz / FS * (1 - depths[2] * breath + unsteadiness * wander[i]);
      for (int k = 0; k < sizes.length; k++) {
        x[i] += sizes[k] == 0 ? 0 : sizes[k] * Math.cos((k + 1) * angle + phases[k]);
      }
      x[i] = x[i] * (1 + depths[1] * breath) + depths[0] * breath + noise * draws.gaussian();
    }
    // A bare sine is no pulse, but a richer rhythm could be a paced heart.
    float pulse = breathes ? 1 : sizes.length == 2 && stride == 0 ? 0 : Float.NaN;
    return withEvenBreaths(x, 60 * hz, breathes ? perMinute : 0, pulse);
  }

  private Example noPulse() {
    return Example.known(noise(draws, LENGTH), Double.NaN, Marks.at(), new double[0], 0);
  }

  /** What a sensor gives with no finger in it: noise of some colour, drift, steps or slow waves. */
  static double[] noise(Draws draws, int length) {
    double[] x = draws.smoothNoise(length, draws.logUniform(0.3, 30) / FS);
    if (draws.chance(0.3)) {
      x =
          Designs.bandPass(
                  draws.integer(2, 9), draws.uniform(0.4, 0.8) / FS, draws.logUniform(1.8, 8) / FS)
              .fromRest(x);
    }
    double[] slow =
        draws.chance(0.5)
            ? draws.smoothNoise(length, draws.logUniform(0.02, 0.6) / FS)
            : draws.rhythm(length, draws.logUniform(0.05, 0.45) / FS, draws.logUniform(3, 300));
    double slowSize = draws.chance(0.4) ? 0 : draws.logUniform(0.3, 300);
    double leak = draws.chance(0.2) ? 1 - draws.logUniform(1e-4, 0.1) : 0;
    double quantum = draws.chance(0.2) ? draws.logUniform(0.5, 6) : 1e-9;
    double walk = 0;
    for (int i = 0; i < length; i++) {
      walk = leak * walk + x[i];
      x[i] = Math.rint((walk + slowSize * slow[i]) / quantum);
    }
    return x;
  }
}
