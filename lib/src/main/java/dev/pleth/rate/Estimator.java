package dev.pleth.rate;

import dev.pleth.core.BadInputException;
import dev.pleth.plot.Figure;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;

/**
 * A way to get a breathing rate from a PPG. A lambda is one:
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
  /** The breaths a minute in {@code block}, or NaN if there is no answer. */
  double perMinute(Signal block);

  /**
   * The rate, or the reason why there is none.
   *
   * <p>Dropouts up to 0.25 s are bridged first. A block that is flat, has a longer gap or lacks
   * over a tenth of its samples gets no rate.
   *
   * @throws BadInputException if the block is shorter than 8 s or sampled below 10 Hz
   */
  default Estimate estimate(Signal block) {
    return InputChecks.estimate(
        block, InputChecks.SHORTEST_SECONDS, whole -> Estimate.of(perMinute(whole)));
  }

  /** The rate in windows of 32 s, every 3 s. */
  default RateTrack track(Signal ppg) {
    return track(ppg, Windows.STANDARD);
  }

  /** The rate in each window. The signal is read a piece at a time, however long it is. */
  default RateTrack track(Signal ppg, Windows windows) {
    return Tracking.byWindow(this, ppg, windows, 1);
  }

  /** The rate in windows of 32 s, every 3 s, from a recording's pulse channels. */
  default RateTrack track(Recording recording) {
    return track(recording, Windows.STANDARD);
  }

  /**
   * The rate in each window. A method that can use several wavelengths uses them all, and any other
   * takes {@link Recording#ppg()}.
   */
  default RateTrack track(Recording recording, Windows windows) {
    return track(recording.ppg(), windows);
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
