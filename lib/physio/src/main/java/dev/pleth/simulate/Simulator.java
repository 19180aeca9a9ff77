package dev.pleth.simulate;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Provenance;
import dev.pleth.core.Text;
import dev.pleth.signal.Band;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Makes a PPG from a model of breathing and the pulse. Immutable: each setting returns a copy.
 *
 * <p>The heart quickens on breathing in and slows on breathing out. The seed picks the shapes of
 * the pulse and the breath, and how late the baseline and the pulse's height follow the breath.
 * Apart from the white noise, a seed gives the same waveform at every sampling rate. Sizes are
 * shares of the pulse's height. The defaults are 120 s at 125 Hz, 15 breaths and 72 beats a minute.
 */
public final class Simulator {
  private final Settings settings;

  private Simulator(Settings settings) {
    this.settings = settings;
  }

  public static Simulator seeded(long seed) {
    return new Simulator(new Settings()).with(s -> s.seed = seed);
  }

  public Simulator seconds(double durationSeconds) {
    return with(
        s -> s.durationSeconds = within("The duration in seconds", durationSeconds, 0.1, 1e7));
  }

  /** Sets the sampling rate in hertz. */
  public Simulator fs(double fs) {
    return with(s -> s.fs = within("The sampling rate in hertz", fs, 1, 1e6));
  }

  /** A steady breathing rate. */
  public Simulator breathing(double perMinute) {
    within("The breathing rate", perMinute, 1, 150);
    return breathing(seconds -> perMinute);
  }

  /** A breathing rate a minute that changes with the time in seconds. */
  public Simulator breathing(DoubleUnaryOperator perMinuteAt) {
    return with(
        s ->
            s.breathsPerMinute =
                t -> within("The breathing rate", perMinuteAt.applyAsDouble(t), 1, 150));
  }

  /**
   * A breathing exercise, in seconds: in, held full, out, and held empty. Box breathing is 4, 4, 4,
   * 4. It sets the rate; a rate that is set after it keeps these proportions.
   */
  public Simulator exercise(double in, double full, double out, double empty) {
    double length =
        within("The seconds of breathing in", in, 0.2, 60)
            + within("The seconds held full", full, 0, 60)
            + within("The seconds of breathing out", out, 0.2, 60);
    double cycle = length + within("The seconds held empty", empty, 0, 60);
    return breathing(60 / cycle)
        .with(
            s -> {
              s.inShare = in / length;
              s.holdShare = full / length;
              s.restShare = empty / cycle;
            });
  }

  /** A steady mean pulse rate. */
  public Simulator pulse(double perMinute) {
    within("The pulse rate", perMinute, 20, 300);
    return pulse(seconds -> perMinute);
  }

  /** A mean pulse rate a minute that changes with the time in seconds. */
  public Simulator pulse(DoubleUnaryOperator perMinuteAt) {
    return with(
        s ->
            s.beatsPerMinute =
                t -> within("The pulse rate", perMinuteAt.applyAsDouble(t), 20, 300));
  }

  /**
   * How much breaths differ in length and depth, as a share: 0 for a ventilator, 0.2 when awake.
   */
  public Simulator irregularity(double share) {
    return with(s -> s.irregularity = within("The irregularity", share, 0, 0.5));
  }

  /**
   * How far breathing moves the baseline, the pulse's height and the beat interval, each a share.
   */
  public Simulator modulation(double baseline, double amplitude, double interval) {
    return with(
        s -> {
          s.baselineDepth = within("The baseline modulation", baseline, 0, 10);
          s.amplitudeDepth = within("The amplitude modulation", amplitude, 0, 0.9);
          s.intervalDepth = within("The interval modulation", interval, 0, 0.5);
        });
  }

  /**
   * Makes each modulation follow the breath by up to 1.2 s, as the seed picks, and the interval by
   * a beat more. The heart may then quicken at any point of the breath. Training uses this, so that
   * a method can't rely on one phase.
   */
  public Simulator lateModulations() {
    return with(s -> s.lateModulations = true);
  }

  /** Adds a stretch in which no breath begins. */
  public Simulator pause(double fromSeconds, double toSeconds) {
    return with(s -> s.pauses = plus(s.pauses, new Span(fromSeconds, toSeconds)));
  }

  /** No breathing at all, so that any rate found in the pulse is wrong. */
  public Simulator withoutBreathing() {
    return pause(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Adds Mayer waves: a strong, nearly steady vasomotor rhythm in the baseline, the pulse's height
   * and its rate, which is easily taken for slow breathing. People have them at about 6 a minute.
   */
  public Simulator mayerWaves(double size, double perMinute) {
    return with(
        s -> {
          s.mayerSize = within("The Mayer waves' size", size, 0, 1);
          s.mayerHz = within("The Mayer waves' rate", perMinute, 1, 12) / 60;
        });
  }

  /**
   * Makes one beat in {@code every} premature, as in bigeminy for 2, with a compensatory pause
   * after it.
   *
   * @param advance how early it comes, as a share of the usual interval
   * @param size its height as a share of the usual one
   */
  public Simulator earlyBeats(int every, double advance, double size) {
    return with(
        s -> {
          s.earlyEvery = (int) within("The count from one early beat to the next", every, 2, 1000);
          s.earlyAdvance = within("The early beats' advance", advance, 0, 0.6);
          s.earlySize = within("The early beats' size", size, 0, 1.5);
        });
  }

  /**
   * Atrial fibrillation: intervals vary at random by {@code share}, typically 0.2, and no longer
   * with the breathing. A beat after a short interval is weak.
   */
  public Simulator fibrillation(double share) {
    return with(s -> s.fibrillation = within("The intervals' variation", share, 0, 0.5));
  }

  /** Throws single samples off by {@code size}, at random times, as a faulty link does. */
  public Simulator wildSamples(double perMinute, double size) {
    return with(
        s -> {
          s.wildPerMinute = within("The rate of wild samples", perMinute, 0, 600);
          s.wildSize = within("The wild samples' size", size, -1e9, 1e9);
        });
  }

  /** The size of slow waves in vascular tone, at about 2 to 7 a minute. */
  public Simulator vasomotor(double size) {
    return with(s -> s.vasomotorDepth = within("The vasomotor waves' size", size, 0, 2));
  }

  /** The size of slow waves in vascular tone, and their band. */
  public Simulator vasomotor(double size, Band band) {
    return vasomotor(size)
        .with(
            s -> {
              s.vasomotorLowHz = band.lowHz();
              s.vasomotorHighHz = band.highHz();
            });
  }

  /**
   * The share of each breathing cycle that is spent at rest, as in slow or ventilated breathing.
   */
  public Simulator rest(double share) {
    return with(s -> s.restShare = within("The share at rest", share, 0, 0.8));
  }

  /**
   * Makes a breath's depth go as the rate to the power of minus {@code power}, from its first
   * value.
   */
  public Simulator shallowWhenFast(double power) {
    return with(s -> s.shallowing = within("The power", power, 0, 3));
  }

  /** How far breathing stretches each pulse, as a share of its width. */
  public Simulator widthModulation(double share) {
    return with(s -> s.shapeDepth = within("The width modulation", share, 0, 0.3));
  }

  /** How far modulations may follow the airflow and not the volume, which brings out harmonics. */
  public Simulator flow(double share) {
    return with(s -> s.flowShare = within("The share of airflow", share, 0, 1));
  }

  /**
   * How much beats differ at random in height and spacing, and the share that come early and weak.
   */
  public Simulator beatVariation(double share, double ectopicShare) {
    return with(
        s -> {
          s.beatVariation = within("The beats' variation", share, 0, 0.3);
          s.ectopicShare = within("The share of ectopic beats", ectopicShare, 0, 0.5);
        });
  }

  /** The standard deviation of white noise. */
  public Simulator noise(double sd) {
    return with(s -> s.noise = within("The noise", sd, 0, 1000));
  }

  /** Adds mains hum. */
  public Simulator hum(double hz, double size) {
    return with(
        s -> {
          s.humHz = within("The hum's frequency", hz, 0, 1e6);
          s.humSize = within("The hum's size", size, 0, 1000);
        });
  }

  /** Adds a burst of motion, larger than the pulse. */
  public Simulator motion(double fromSeconds, double toSeconds) {
    return with(s -> s.motion = plus(s.motion, new Span(fromSeconds, toSeconds)));
  }

  /** The recording and its true breaths and beats. */
  public Simulation run() {
    Provenance.seeded("simulator", settings.seed);
    return new Synthesis(settings).run();
  }

  /** Only the pulse signal. */
  public Signal ppg() {
    return run().ppg();
  }

  private Simulator with(Consumer<Settings> change) {
    Settings next = settings.copy();
    change.accept(next);
    return new Simulator(next);
  }

  private static List<Span> plus(List<Span> spans, Span another) {
    return Stream.concat(spans.stream(), Stream.of(another)).toList();
  }

  private static double within(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          what
              + " is "
              + Text.number(value)
              + ". Give "
              + Text.number(least)
              + " to "
              + Text.number(most)
              + ".");
    }
    return value;
  }
}
