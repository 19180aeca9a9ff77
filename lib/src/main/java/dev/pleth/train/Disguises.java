package dev.pleth.train;

import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.Waveforms;
import dev.pleth.signal.Band;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.simulate.Simulation;
import dev.pleth.simulate.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Makes a recording look as if it came from another person and another device. */
final class Disguises {
  private static final double FS = 50;

  private final SplittableRandom random;

  Disguises(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** The record at 50 Hz, which is all that the tracker sees, starting at 0 s. */
  static CohortRecord plain(CohortRecord record) {
    Signal ppg = record.ppg();
    Signal small = ppg.bridge(Waveforms.LONGEST_DROPOUT_SECONDS).resample(FS).startingAt(0);
    return retimed(record, small, t -> t - ppg.startSeconds());
  }

  private static CohortRecord retimed(
      CohortRecord record, Signal ppg, DoubleUnaryOperator newTime) {
    List<Marks> breaths =
        record.breaths().stream()
            .map(set -> Marks.at(Arrays.stream(set.seconds()).map(newTime).toArray()))
            .toList();
    List<Span> artifacts =
        record.referenceArtifacts().stream()
            .map(
                span ->
                    new Span(
                        newTime.applyAsDouble(span.fromSeconds()),
                        newTime.applyAsDouble(span.toSeconds())))
            .toList();
    return CohortRecord.of(record.id(), record.subject(), () -> ppg)
        .withBreaths(() -> breaths)
        .withReferenceArtifacts(() -> artifacts);
  }

  /** A plain record played faster or slower, from a random start, through another device. */
  CohortRecord of(CohortRecord plain, double beatsPerMinute) {
    double slowest = Math.min(1, Math.max(0.4, 36 / beatsPerMinute));
    double fastest = Math.max(1.01, Math.min(1.9, 190 / beatsPerMinute));
    double speed = Math.exp(Math.log(logUniform(slowest, fastest)) * (chance(0.5) ? 1 : 0.4));
    double[] source = plain.ppg().values();
    double[] places = places(plain.ppg());
    double[] played = Arrays.stream(places).map(place -> cubic(source, place)).toArray();
    return retimed(
        plain, device(Signal.of(played, FS * speed)), t -> inverse(places, t * FS) / (FS * speed));
  }

  /** Where in the source each new sample lies. The pace may wander, as an awake person's does. */
  private double[] places(Signal source) {
    double depth = chance(0.5) ? 0 : random.nextDouble(0.03, 0.2);
    double[] pace = noise(source, 0.002, logUniform(0.008, 0.04)).values();
    DoubleStream.Builder places = DoubleStream.builder();
    for (double place = 1 + random.nextDouble(6 * FS);
        place < pace.length - 3;
        place += Math.exp(depth * Math.tanh(pace[(int) place] / 2) * 2)) {
      places.add(place);
    }
    return places.build().toArray();
  }

  /**
   * The fractional index at which rising {@code places} reach {@code place}; beyond the ends, at
   * unit pace.
   */
  private static double inverse(double[] places, double place) {
    int found = Arrays.binarySearch(places, place);
    int below = Math.max(0, Math.min(places.length - 1, found < 0 ? -found - 2 : found));
    return below + place - places[below];
  }

  private static double cubic(double[] x, double place) {
    int i = (int) place;
    double t = place - i;
    double bend =
        2 * x[i - 1]
            - 5 * x[i]
            + 4 * x[i + 1]
            - x[i + 2]
            + t * (3 * (x[i] - x[i + 1]) + x[i + 2] - x[i - 1]);
    return x[i] + t / 2 * (x[i + 1] - x[i - 1] + t * bend);
  }

  /** A simulated person whose rate may be anywhere, and may step, swing or drift. */
  CohortRecord simulated() {
    double seconds = 240;
    DoubleUnaryOperator rate = rateOverTime(seconds);
    double fastest =
        DoubleStream.iterate(0, t -> t < seconds, t -> t + 2).map(rate).max().orElseThrow();
    double pulse =
        Math.min(
            210,
            Math.max(
                logUniform(45, 170), fastest * random.nextDouble(chance(0.2) ? 1.5 : 2.2, 3.6)));
    int only = random.nextInt(7);
    Simulator person =
        Simulator.seeded(random.nextInt(1000, Integer.MAX_VALUE))
            .seconds(seconds)
            .fs(FS)
            .breathing(rate)
            .shallowWhenFast(random.nextDouble(1.8))
            .pulse(pulse)
            .irregularity(chance(0.15) ? 0 : logUniform(0.01, 0.25))
            .modulation(
                only == 1 || only == 2 ? 0 : logUniform(0.01, 0.5),
                only == 0 || only == 2 ? 0 : logUniform(0.01, 0.3),
                only == 0 || only == 1 ? 0 : logUniform(0.005, 0.12))
            .vasomotor(
                chance(0.15) ? 0 : logUniform(0.01, 0.25),
                chance(0.5) ? new Band(0.02, 0.12) : new Band(0.06, logUniform(0.09, 0.14)))
            .rest(chance(0.5) ? 0 : random.nextDouble(Math.min(0.75, 8 / fastest)))
            .flow(chance(0.65) ? 0 : random.nextDouble())
            .widthModulation(only < 3 ? 0 : logUniform(0.003, 0.06))
            .beatVariation(
                chance(0.3) ? 0 : logUniform(0.003, 0.08),
                chance(0.85) ? 0 : logUniform(0.01, 0.15))
            .noise(chance(0.1) ? 0 : logUniform(0.002, 0.04));
    Simulation run = person.run();
    Signal ppg = chance(0.5) ? device(run.ppg()) : run.ppg();
    return CohortRecord.of("", "", () -> ppg).withBreaths(() -> List.of(run.breaths()));
  }

  /**
   * A usual rate, from which up to two spells depart, quickly or slowly, and may or may not return.
   */
  private DoubleUnaryOperator rateOverTime(double seconds) {
    double usual = chance(0.5) ? logUniform(4, 65) : logUniform(6, 30);
    double swing = chance(0.4) ? random.nextDouble(0.25) : 0;
    double swingSeconds = logUniform(40, 300);
    DoubleUnaryOperator logChange = t -> swing * Math.sin(2 * Math.PI * t / swingSeconds);
    for (int spells = chance(0.3) ? 0 : random.nextInt(1, 3); spells > 0; spells--) {
      double size = random.nextDouble(-0.9, 1.2);
      double start = random.nextDouble(10, seconds - 50);
      double rise = chance(0.3) ? 0.5 : random.nextDouble(5, 90);
      double end = start + rise + (chance(0.3) ? seconds : random.nextDouble(60));
      double fall = chance(0.3) ? 0.5 : random.nextDouble(5, 90);
      DoubleUnaryOperator before = logChange;
      logChange =
          t ->
              before.applyAsDouble(t)
                  + size
                      * Math.max(
                          0, Math.min(1, Math.min((t - start) / rise, 1 - (t - end) / fall)));
    }
    return logChange.andThen(change -> Math.max(4, Math.min(65, usual * Math.exp(change))));
  }

  private Signal device(Signal ppg) {
    Signal signal = ppg.demean();
    double size = signal.highPass(0.5, 2).map(Math::abs).median() * 4;
    if (chance(0.3)) {
      signal =
          signal.times(
              noise(signal, 0.02, logUniform(0.06, 0.15))
                  .times(logUniform(0.02, 0.15))
                  .map(Math::exp));
    }
    if (chance(0.4)) {
      signal =
          signal.plus(
              noise(signal, 0.02, logUniform(0.08, 0.5)).times(size * logUniform(0.02, 0.4)));
    }
    if (chance(0.3)) {
      signal = signal.plus(noise(signal, 0.1, 10).times(size * logUniform(0.003, 0.1)));
    }
    if (chance(0.25)) {
      signal =
          signal.plus(noise(signal, 0.2, 3).times(bursts(signal)).times(size * logUniform(0.3, 2)));
    }
    if (chance(0.28)) {
      signal =
          Filters.highPass(logUniform(0.1, 0.8), random.nextInt(1, 3), signal.fs()).causal(signal);
    } else if (chance(0.18)) {
      // Many users band-pass before they save, which leaves no baseline at all.
      signal = signal.highPass(random.nextDouble(0.35, 0.75), random.nextInt(2, 5));
    }
    if (chance(0.2)) {
      signal = Filters.lowPass(logUniform(3.5, 10), 2, signal.fs()).causal(signal);
    }
    return chance(0.1) ? signal.dividedBy(bursts(signal).map(on -> 1 - on)) : signal;
  }

  /** Noise of unit SD in a band, as long as {@code like}. */
  private Signal noise(Signal like, double lowHz, double highHz) {
    double[] white = new double[like.length()];
    Arrays.setAll(white, i -> random.nextDouble(-1, 1));
    return Filters.bandPass(lowHz, highHz, 2, like.fs()).fromRest(like.withValues(white)).zScore();
  }

  /** 1 during a few bursts of 1 to 10 s, and 0 elsewhere. */
  private Signal bursts(Signal like) {
    double[] on = new double[like.length()];
    for (double t = random.nextDouble(100);
        t < like.durationSeconds();
        t += random.nextDouble(20, 160)) {
      Arrays.fill(
          on,
          (int) (t * like.fs()),
          (int) Math.min(on.length, (t + logUniform(1, 10)) * like.fs()),
          1);
    }
    return like.withValues(on);
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private double logUniform(double least, double most) {
    return Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
  }
}
