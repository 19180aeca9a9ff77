package dev.pleth.rate;

import static dev.pleth.rate.InputChecks.NO_PULSE;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.pulse.internal.Rates;
import dev.pleth.pulse.internal.tracker.PulseGrid;
import dev.pleth.rate.internal.Verdict;
import dev.pleth.rate.internal.breathnet.Timing;
import dev.pleth.rate.internal.fusion.measure.Framer;
import dev.pleth.rate.internal.fusion.measure.RecentPulse;
import dev.pleth.rate.internal.fusion.network.FusionInference;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import dev.pleth.signal.internal.content.Stuck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A learned method's answer for each of its own frames, and how they serve any window. */
final class FrameAnswers {

  static final Estimate NO_BREATHING = Estimate.none("no breathing seen");

  private static final Estimate TOO_SHORT =
      Estimate.none("window too short for this slow breathing");

  private final List<Verdict> frames;
  private final Frames timing;
  private final boolean seesFuture;

  /**
   * When a network's frames end. Each answer is for the {@code seconds} before that.
   *
   * @param sure a network sees fainter pulses than the common check does, so a rate with this
   *     confidence is exempt from it
   * @param leastCycles a window that holds fewer at its own rate gets none
   */
  record Frames(
      double seconds, double firstEndSeconds, double hopSeconds, double sure, double leastCycles) {
    /** pulse-net coasts through a dead sensor with some confidence, so its bar is high. */
    static final Frames OF_PULSE =
        new Frames(
            PulseGrid.WINDOW_SECONDS, PulseGrid.WINDOW_SECONDS, PulseGrid.HOP_SECONDS, 0.95, 0);

    static final Frames OF_FUSION =
        new Frames(
            RecentPulse.FRAME_SECONDS,
            Framer.FIRST_END_SECONDS,
            FusionInference.HOP_SECONDS,
            0.6,
            0);

    /** breath-net's long or short frames, whichever serve windows of this length. */
    static Frames ofBreathNet(double windowSeconds) {
      return new Frames(
          Timing.nearestWindowSeconds(windowSeconds),
          Timing.frameEndSeconds(Timing.FIRST_ANSWERED_FRAME),
          Timing.FRAME_SECONDS,
          0.6,
          1.5);
    }

    Estimate inWindowOf(double windowSeconds, Estimate answer) {
      return answer.perMinute() / 60 * windowSeconds < leastCycles ? TOO_SHORT : answer;
    }

    /** Frames that overlap by nine tenths are so alike that the nearest one serves. */
    boolean areFarApart() {
      return hopSeconds > seconds / 10;
    }

    double endingAt(double endSeconds) {
      return (endSeconds - firstEndSeconds) / hopSeconds;
    }
  }

  FrameAnswers(List<Verdict> frames, Frames timing, boolean seesFuture) {
    this.timing = timing;
    this.frames = frames;
    this.seesFuture = seesFuture;
  }

  static Estimate of(Verdict verdict) {
    if (!verdict.hasPulse()) {
      return NO_PULSE;
    }
    return Double.isNaN(verdict.perMinute())
        ? NO_BREATHING
        : Estimate.of(verdict.perMinute(), verdict.confidence());
  }

  List<Verdict> verdicts() {
    return frames;
  }

  /** A gap or a flat stretch spoils a window only if every wavelength has one there. */
  RateTrack track(String name, List<Signal> wavelengths, Windows windows) {
    return Tracking.firstAnswers(wavelengths, ppg -> track(name, ppg, windows));
  }

  /**
   * Unlike other methods it can skip a long gap, so it refuses only a window that lacks a tenth.
   */
  private RateTrack track(String name, Signal ppg, Windows windows) {
    return Tracking.byPiece(
        name,
        ppg,
        windows,
        (piece, firsts, length) -> {
          double[] x = piece.values();
          if (InputChecks.isTooFast(piece)) {
            return Collections.nCopies(firsts.length, InputChecks.TOO_FAST);
          }
          boolean unbroken = Gaps.count(x) == 0 && Stuck.inPulse(x, ppg.fs()).isEmpty();
          List<Estimate> estimates = new ArrayList<>();
          for (int first : firsts) {
            // Two samples that differ settle most windows, with no copy.
            boolean sound =
                unbroken && !Stats.isFlat(new double[] {x[first], x[first + length / 2]});
            String fault =
                sound ? "" : fault(Arrays.copyOfRange(x, first, first + length), ppg.fs());
            estimates.add(
                fault.isEmpty()
                    ? ofSound(piece.slice(first, first + length), ppg.startSeconds())
                    : Estimate.none(fault));
          }
          return estimates;
        });
  }

  /** The answer for one window in memory, with the frames timed from {@code originSeconds}. */
  Estimate answer(Signal window, double originSeconds) {
    if (InputChecks.isTooFast(window)) {
      return InputChecks.TOO_FAST;
    }
    String fault = fault(window.values(), window.fs());
    return fault.isEmpty() ? ofSound(window, originSeconds) : Estimate.none(fault);
  }

  private Estimate ofSound(Signal window, double originSeconds) {
    List<Verdict> inside =
        between(
            window.startSeconds() - originSeconds,
            window.endSeconds() - originSeconds,
            1 / window.fs());
    Estimate answer =
        timing.inWindowOf(
            window.durationSeconds(), together(inside.stream().map(FrameAnswers::of).toList()));
    if (answer.confidence() < timing.sure
        && inside.stream().noneMatch(Verdict::shaken)
        && InputChecks.needsPulse(window)) {
      Signal whole = window.bridge(window.durationSeconds());
      return InputChecks.hasPulse(InputChecks.presence(whole), 0, whole.length())
          ? answer
          : NO_PULSE;
    }
    return answer;
  }

  /** A stuck sensor is a gap by another name. */
  private static String fault(double[] x, double fs) {
    int missing = Gaps.count(x);
    if (missing > InputChecks.MOST_MISSING_SHARE * x.length) {
      return InputChecks.fault(x, missing, fs);
    }
    String fault = InputChecks.fault(Gaps.present(x), 0, fs);
    int stuck = Stuck.inPulse(x, fs).stream().mapToInt(run -> run[1] - run[0]).sum();
    return fault.isEmpty() && missing + stuck > InputChecks.MOST_MISSING_SHARE * x.length
        ? NO_PULSE.note()
        : fault;
  }

  /** The frames inside the window; for a window that holds none, the best placed one. */
  private List<Verdict> between(double from, double to, double sampleSeconds) {
    int last = (int) Math.floor(timing.endingAt(to + 0.999 * sampleSeconds));
    int first = (int) Math.ceil(timing.endingAt(from + timing.seconds - sampleSeconds));
    if (first > last && seesFuture) {
      double centred = timing.endingAt((from + to + timing.seconds) / 2);
      boolean frameLong = to - from > timing.seconds - timing.hopSeconds;
      return List.of(
          frameLong && timing.areFarApart()
              ? interpolated(centred)
              : frame((int) Math.round(centred)));
    }
    return first > last
        ? List.of(frame(last))
        : frames.subList(Math.min(first, frames.size() - 1), Math.min(last + 1, frames.size()));
  }

  private Verdict frame(int index) {
    return frames.get(Math.max(0, Math.min(index, frames.size() - 1)));
  }

  /** The rate between two frames. Where they disagree, a mean would be a rate that neither saw. */
  private Verdict interpolated(double index) {
    int before = (int) Math.floor(index);
    double start = frame(before).perMinute();
    double change = frame(before + 1).perMinute() - start;
    Verdict nearest = frame((int) Math.round(index));
    return Math.abs(change) <= Rates.TOLERANCE_PER_MINUTE
        ? nearest.withRate(start + (index - before) * change)
        : nearest;
  }

  private static Estimate together(List<Estimate> inside) {
    List<Estimate> answered = inside.stream().filter(Estimate::hasRate).toList();
    if (2 * answered.size() < inside.size()) {
      List<Estimate> refused = inside.stream().filter(answer -> !answer.hasRate()).toList();
      List<Estimate> others = refused.stream().filter(answer -> !answer.equals(NO_PULSE)).toList();
      return 2 * others.size() > refused.size() ? others.get(0) : NO_PULSE;
    }
    return Estimate.of(
        answered.stream().mapToDouble(Estimate::perMinute).average().orElseThrow(),
        answered.stream().mapToDouble(Estimate::confidence).average().orElseThrow());
  }
}
