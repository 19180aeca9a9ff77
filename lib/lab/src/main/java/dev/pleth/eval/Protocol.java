package dev.pleth.eval;

import dev.pleth.core.BadInputException;
import dev.pleth.pulse.Breaths;
import dev.pleth.rate.Estimate;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * How estimates are scored: the windows, how much of the start is skipped, and the reference. The
 * papers' protocols take each PPG as given, so that their methods answer every window, as there.
 */
public final class Protocol {
  /** Pleth's own: 32 s every 3 s, against the marked breaths. */
  public static final Protocol STANDARD =
      new Protocol("standard", Windows.STANDARD, 0, false, CohortRecord::reference);

  /** For the pulse rate: 8 s every 2 s, against the heart's own beats or a table of its rate. */
  public static final Protocol PULSE =
      new Protocol("pulse", RateOf.PULSE.windows(), 0, false, CohortRecord::pulseReference);

  private final String name;
  private final Windows windows;
  private final double skipSeconds;
  private final boolean asGiven;
  private final BiFunction<CohortRecord, Windows, RateTrack> reference;

  private Protocol(
      String name,
      Windows windows,
      double skipSeconds,
      boolean asGiven,
      BiFunction<CohortRecord, Windows, RateTrack> reference) {
    this.name = name;
    this.windows = windows;
    this.skipSeconds = skipSeconds;
    this.asGiven = asGiven;
    this.reference = reference;
  }

  /** The standard reference, in other windows. */
  public static Protocol of(double windowSeconds, double stepSeconds) {
    return STANDARD.withWindows(windowSeconds, stepSeconds);
  }

  /**
   * Manojkumar et al.'s: blocks that don't overlap, against the resonator on the respiration
   * channel.
   */
  public static Protocol manojkumar(double blockSeconds) {
    return new Protocol(
        "manojkumar",
        Windows.of(blockSeconds, blockSeconds),
        0,
        true,
        (record, windows) -> Estimators.resonator().track(record.respiration().asGiven(), windows));
  }

  /**
   * Xiao et al.'s: windows of 30 or 60 s that move by a tenth, with no answer scored before 64 s.
   */
  public static Protocol xiao(double windowSeconds) {
    return new Protocol(
        "xiao", Windows.of(windowSeconds, windowSeconds / 10), 64, true, CohortRecord::reference);
  }

  /**
   * Park and Lee's: 30 s every 5 s from 80 s on, against zero crossings of the respiration channel.
   */
  public static Protocol park() {
    return new Protocol(
        "park",
        Windows.of(30, 5),
        80,
        true,
        (record, windows) ->
            RateTrack.of(
                Breaths.zeroCrossings(record.respiration()).marks(), record.ppg(), windows));
  }

  /** Shuzan et al.'s: 32 s windows that don't overlap. */
  public static Protocol shuzan() {
    return new Protocol("shuzan", Windows.of(32, 32), 0, true, CohortRecord::reference);
  }

  /** The preset called standard, manojkumar (30 s), xiao (60 s), park, shuzan or pulse. */
  public static Protocol named(String name) {
    List<Protocol> presets = List.of(STANDARD, manojkumar(30), xiao(60), park(), shuzan(), PULSE);
    return presets.stream()
        .filter(preset -> preset.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no protocol \""
                        + name
                        + "\". Choose one of: "
                        + presets.stream().map(Protocol::name).collect(Collectors.joining(", "))
                        + "."));
  }

  public Protocol withWindows(double windowSeconds, double stepSeconds) {
    return new Protocol(
        name, Windows.of(windowSeconds, stepSeconds), skipSeconds, asGiven, reference);
  }

  /** Scores only the windows that end at least {@code seconds} into their record. */
  public Protocol skipping(double seconds) {
    return new Protocol(name, windows, seconds, asGiven, reference);
  }

  public String name() {
    return name;
  }

  public Windows windows() {
    return windows;
  }

  /** What it scores. */
  public RateOf rateOf() {
    return name.equals(PULSE.name) ? RateOf.PULSE : RateOf.BREATHING;
  }

  /**
   * The pulse protocol if any of these methods is for the pulse rate, and else the standard one.
   */
  static Protocol suiting(List<? extends Estimator> methods) {
    return methods.stream().anyMatch(method -> method.rateOf() == RateOf.PULSE) ? PULSE : STANDARD;
  }

  /** Whether it takes each PPG as given, with no check that a window has a pulse. */
  public boolean takesAsGiven() {
    return asGiven;
  }

  /** A method's rates on a record. */
  RateTrack track(Estimator method, CohortRecord record) {
    if (method.usesEcg()) {
      return method.track(record.recording(), windows);
    }
    return asGiven
        ? method.track(record.ppg().asGiven(), windows)
        : method.track(record.pulses(), windows);
  }

  /** The reference rate of each window; there is none for a window that isn't scored. */
  public RateTrack reference(CohortRecord record) {
    RateTrack all = reference.apply(record, windows);
    Signal ppg = record.ppg();
    List<Estimate> scored = new ArrayList<>();
    for (int i = 0; i < windows.count(ppg); i++) {
      boolean early = i * windows.stepSeconds() + windows.lengthSeconds() < skipSeconds;
      scored.add(early || i >= all.size() ? Estimate.none("not scored") : all.get(i));
    }
    return RateTrack.of("Reference", ppg, windows, scored).as(rateOf());
  }

  @Override
  public String toString() {
    return name + " protocol, " + windows;
  }
}
