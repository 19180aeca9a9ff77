package dev.pleth.rate;

import dev.pleth.core.BadInputException;
import dev.pleth.plot.Figure;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;
import java.util.stream.Stream;

/**
 * A way to get a breathing rate, or a pulse rate, from a PPG. A lambda is one:
 *
 * <pre>{@code
 * Estimator mine = block -> block.bandPass(0.1, 0.6).spectrum().peak().perMinute();
 * }</pre>
 *
 * <p>{@link Estimators#of} makes one that gives a confidence or a reason too.
 *
 * <p>To offer a method on the command line, list its class, which needs a public constructor
 * without arguments, in {@code META-INF/services/dev.pleth.rate.Estimator}.
 */
@FunctionalInterface
public interface Estimator {
  /** The rate a minute in {@code block}, or NaN if there is no answer. */
  double perMinute(Signal block);

  /**
   * The rate, or the reason why there is none.
   *
   * <p>Dropouts up to 0.25 s are bridged first. A block that is flat, has a longer gap, lacks over
   * a tenth of its samples or has no pulse gets no rate. The last is not asked of a block that is
   * named as respiration, or is {@link Signal#asGiven()}.
   *
   * @throws BadInputException if the block is shorter than 8 s or sampled below 10 Hz
   */
  default Estimate estimate(Signal block) {
    return InputChecks.estimate(
        block, InputChecks.SHORTEST_SECONDS, whole -> Estimate.of(perMinute(whole)));
  }

  /** The rate in windows of 32 s every 3 s, or for a pulse rate 8 s every 2 s. */
  default RateTrack track(Signal ppg) {
    return track(ppg, rateOf().windows());
  }

  /** The rate in each window. The signal is read a piece at a time, however long it is. */
  default RateTrack track(Signal ppg, Windows windows) {
    return Tracking.byWindow(this, ppg, windows, 1);
  }

  /** The rate in those windows from a recording's pulse channels. */
  default RateTrack track(Recording recording) {
    return track(recording, rateOf().windows());
  }

  /**
   * The rate in each window. Unless the method {@linkplain #combinesWavelengths() combines them}, a
   * window has the answer of the first wavelength that gives one. There is no breathing rate where
   * an accelerometer shows that motion rules the PPG.
   */
  default RateTrack track(Recording recording, Windows windows) {
    return MotionGate.over(
        Tracking.firstAnswers(recording.wavelengths(), ppg -> track(ppg, windows)).as(rateOf()),
        recording);
  }

  /** How the rate of {@code block} comes about, with a panel for each stage. */
  default Figure explain(Signal block) {
    return block.figure().titled(name() + ": " + estimate(block));
  }

  /** The name in tables and on the command line. */
  default String name() {
    return "custom";
  }

  /** Where the method was published, or empty. */
  default String citation() {
    return "";
  }

  /** What its source leaves open, and what was chosen. */
  default List<String> guesses() {
    return List.of();
  }

  /** The form whose answer for a window depends on nothing after it. Most methods are that form. */
  default Estimator causal() {
    return this;
  }

  /**
   * The causal form at work on samples that arrive at {@code fs} hertz, with a row for each usual
   * window. For other windows or several wavelengths, use {@link RateStream#of}.
   */
  default RateStream start(double fs) {
    return RateStream.of(this, fs, rateOf().windows());
  }

  /** What its rates count. */
  default RateOf rateOf() {
    return RateOf.BREATHING;
  }

  /**
   * This method with its numbers taken as that rate, as in {@code lambda.as(RateOf.PULSE)}.
   *
   * @throws BadInputException if it was made for the other
   */
  default Estimator as(RateOf what) {
    return what == rateOf() ? this : Wrapper.ofPulse(this);
  }

  /** Whether it hears an accelerometer. */
  default boolean usesMotion() {
    return false;
  }

  /** Whether it reads a recording's ECG in place of its pulse. */
  default boolean usesEcg() {
    return false;
  }

  /** Whether it weighs several wavelengths at once. */
  default boolean combinesWavelengths() {
    return false;
  }

  /**
   * Whether a window's answer depends on samples outside it. A method that tracks in its own way is
   * taken to have memory, unless it says otherwise.
   */
  default boolean hasMemory() {
    return Stream.of(getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals("track") && method.getDeclaringClass() != Estimator.class);
  }

  /**
   * Whether its causal form has a {@link #follower}. Such a method also forgets within half an
   * hour, so a long recording can be answered in ranges.
   */
  default boolean streams() {
    return !hasMemory();
  }

  /**
   * This method for one range of a long recording, given each wavelength up to the range's start.
   * One that never quite forgets reads them, and so answers as it would on the whole.
   */
  default Estimator after(List<Signal> wavelengths) {
    return this;
  }

  /**
   * This method at work on a {@link RateStream}. One with memory brings its own.
   *
   * @param wavelengths how many it hears, which is 1 unless it combines them
   * @param axes how many of an accelerometer's follow those, which is 0 unless it uses motion
   */
  default RateStream.Follower follower(double fs, Windows windows, int wavelengths, int axes) {
    return window -> track(window.get(0), windows).get(0).as(rateOf());
  }

  /** Whether it needs a device, which leaves it out of {@link Estimators#all()}. */
  default boolean needsHardware() {
    return false;
  }

  /**
   * The form to score on a person, which has not learned from them. Most methods learn nothing.
   *
   * @param person as {@code CohortRecord.person()} gives it: the cohort, a slash and the subject
   */
  default Estimator heldOutFrom(String person) {
    return this;
  }

  /** The same method under another name. */
  default Estimator named(String name) {
    return Wrapper.relabelled(this, name, citation());
  }

  /** The same method with a citation, which the footer of a report that uses it will list. */
  default Estimator withCitation(String citation) {
    return Wrapper.relabelled(this, name(), citation);
  }
}
