package dev.pleth.analysis;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.MissingSettingException;
import dev.pleth.pulse.PreparedPulse;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.RateOf;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Recording.Role;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;
import java.util.Optional;

/** The choices of an {@link Analysis}. Immutable: start from {@link #defaults()}. */
public final class AnalysisOptions {
  private static final String NO_RESPIRATION = "none";

  /** Which samples are analysed. Empty text and a time of 0 leave the choice to Pleth. */
  private record Input(
      String channel, String respiration, String pulses, double fromSeconds, double toSeconds) {}

  private final Input input;
  private final Estimator method;
  private final Windows windows;
  private final double leastConfidence;

  private AnalysisOptions(Input input, Estimator method, Windows windows, double leastConfidence) {
    this.input = input;
    this.method = method;
    this.windows = windows;
    this.leastConfidence = leastConfidence;
  }

  /** The whole recording by {@link Estimators#preferred()}, with the channels inferred. */
  public static AnalysisOptions defaults() {
    return new AnalysisOptions(
        new Input("", "", "", 0, 0), Estimators.preferred(), Windows.STANDARD, 0);
  }

  /** The method that gives the breathing rate. */
  public AnalysisOptions withMethod(Estimator estimator) {
    return new AnalysisOptions(
        input, RateOf.BREATHING.require(estimator), windows, leastConfidence);
  }

  /** The method by its name on the command line. Empty is the preferred one. */
  public AnalysisOptions withMethod(String name) {
    return withMethod(name.isEmpty() ? Estimators.preferred() : Estimators.named(name));
  }

  /** The windows in which the breathing rate is given. The default is 32 s, every 3 s. */
  public AnalysisOptions withWindows(Windows next) {
    return new AnalysisOptions(input, method, next, leastConfidence);
  }

  /** Leaves out each rate whose confidence is below {@code least}, from 0 to 1. */
  public AnalysisOptions withLeastConfidence(double least) {
    return new AnalysisOptions(input, method, windows, least);
  }

  /** The PPG, by name or number. Empty infers it. */
  public AnalysisOptions withChannel(String nameOrNumber) {
    return with(
        new Input(
            nameOrNumber, input.respiration, input.pulses, input.fromSeconds, input.toSeconds));
  }

  /** The reference channel, by name or number. Empty infers it, and "none" leaves it out. */
  public AnalysisOptions withRespiration(String nameOrNumber) {
    return with(
        new Input(input.channel, nameOrNumber, input.pulses, input.fromSeconds, input.toSeconds));
  }

  /** Which way the pulses point: "up" or "down". Empty infers it. */
  public AnalysisOptions withPulses(String direction) {
    if (!List.of("", "up", "down").contains(direction)) {
      throw new BadInputException(
          "Pulses can't point \""
              + direction
              + "\". Give up or down, or nothing to have it inferred.");
    }
    return with(
        new Input(input.channel, input.respiration, direction, input.fromSeconds, input.toSeconds));
  }

  /** Only this stretch of the recording. A time of 0 is its start, or its end. */
  public AnalysisOptions withSeconds(double fromSeconds, double toSeconds) {
    return with(new Input(input.channel, input.respiration, input.pulses, fromSeconds, toSeconds));
  }

  private AnalysisOptions with(Input next) {
    return new AnalysisOptions(next, method, windows, leastConfidence);
  }

  Estimator method() {
    return method;
  }

  Windows windows() {
    return windows;
  }

  double leastConfidence() {
    return leastConfidence;
  }

  boolean wantsReference() {
    return !input.respiration.equals(NO_RESPIRATION);
  }

  Recording stretch(Recording whole) {
    if (input.fromSeconds == 0 && input.toSeconds == 0) {
      return whole;
    }
    List<Signal> channels = whole.channels();
    double start = channels.stream().mapToDouble(Signal::startSeconds).min().orElseThrow();
    double end = channels.stream().mapToDouble(Signal::endSeconds).max().orElseThrow();
    return whole.seconds(
        input.fromSeconds == 0 ? start : input.fromSeconds,
        input.toSeconds == 0 ? end : input.toSeconds);
  }

  /** The recording with its pulse channel chosen. */
  Recording withPulse(Recording recording) {
    if (recording.beats().isPresent()) {
      return recording;
    }
    Recording chosen = recording;
    try {
      chosen = input.channel.isEmpty() ? chosen : chosen.withRole(Role.PULSE, input.channel);
      chosen.ppg();
    } catch (MissingSettingException e) {
      throw e.forSetting("channel", "AnalysisOptions.defaults().withChannel(\"%s\")");
    }
    return chosen;
  }

  /** What the method and the detectors are given: with a stated way up, the pulses as given. */
  Recording pulses(Recording recording) {
    if (input.pulses.isEmpty()) {
      return recording;
    }
    return Recording.ofPulses(
        recording.name(),
        recording.wavelengths().stream()
            .map(
                raw ->
                    raw.within(PreparedPulse.of(raw).spans()).times(pointDown() ? -1 : 1).asGiven())
            .toList(),
        recording.channels(Role.MOTION));
  }

  boolean pointDown() {
    return input.pulses.equals("down");
  }

  Optional<Signal> respiration(Recording recording) {
    try {
      if (input.respiration.isEmpty()) {
        return recording.hasRespiration() ? Optional.of(recording.respiration()) : Optional.empty();
      }
      return wantsReference()
          ? Optional.of(recording.channel(input.respiration))
          : Optional.empty();
    } catch (MissingSettingException e) {
      throw e.forSetting("respiration", "AnalysisOptions.defaults().withRespiration(\"%s\")");
    }
  }
}
