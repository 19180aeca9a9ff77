package dev.pleth.analysis;

import dev.pleth.plot.Figure;
import dev.pleth.pulse.Beats;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A figure for each part of an {@link Analysis}. One is empty if there is nothing to draw. */
public final class AnalysisFigures {
  private static final double BEATS_SECONDS = 10;
  private static final double BREATHS_SECONDS = 90;
  private static final double EXPLAINED_SECONDS = 180;

  /** The correlation that {@link dev.pleth.pulse.Quality#good} asks for. */
  private static final double GOOD_MATCH = 0.86;

  /** A panel needs about this height for three ticks on its axis. */
  private static final int PANEL_PIXELS = 200;

  private final Analysis analysis;

  AnalysisFigures(Analysis analysis) {
    this.analysis = analysis;
  }

  Figure overview() {
    List<Figure> panels =
        new ArrayList<>(
            List.of(
                analysis
                    .intervals()
                    .map(given -> given.figure().panel(0))
                    .orElseGet(analysis.quality()::figure)));
    if (hasPulse()) {
      panels.add(analysis.pulseRate().figure().titled("Pulse rate").yLabel("Rate (beats/min)"));
    }
    rates().ifPresent(panels::add);
    Figure stacked = Figure.stack(panels).titled("Analysis of " + analysis.recording().name());
    return stacked.sized(
        stacked.width(), Math.max(stacked.height(), PANEL_PIXELS * stacked.panelCount()));
  }

  private boolean hasPulse() {
    return !Double.isNaN(analysis.pulseRate().median());
  }

  /**
   * The PPG with its spoiled stretches, and how alike its pulses are in each 10 s. For intervals,
   * those and their spectrum.
   */
  public Figure quality() {
    if (analysis.intervals().isPresent()) {
      return analysis.beats().variability().figure();
    }
    Figure match = analysis.quality().matchOverTime().figure();
    return Figure.stack(
            analysis.quality(), match.horizontal("Good", GOOD_MATCH).yRange(Double.NaN, 1.02))
        .titled("Quality");
  }

  /** The beats at the start of the longest good stretch, and the pulse rate throughout. */
  public Optional<Figure> pulse() {
    return analysis.goodStretches().stream()
        .max(Comparator.comparingDouble(Span::durationSeconds))
        .filter(longest -> hasPulse() && analysis.intervals().isEmpty())
        .map(longest -> Beats.detect(analysis.ppg().seconds(longest).first(BEATS_SECONDS)))
        .map(beats -> Figure.grid(1, beats, analysis.pulseRate()).titled("Pulse"))
        .or(() -> hasPulse() ? Optional.of(analysis.pulseRate().figure()) : Optional.empty());
  }

  /** The breathing rate and its confidence, over the reference if there is one. */
  public Optional<Figure> rates() {
    return analysis
        .answered()
        .map(
            track ->
                analysis.agreement().isPresent()
                    ? track.against(analysis.referenceRates().orElseThrow())
                    : track.figure());
  }

  /** How the method came to its first rate, stage by stage. */
  public Optional<Figure> explanation() {
    return analysis.answered().map(this::explainFirstRate);
  }

  private Figure explainFirstRate(RateTrack track) {
    Estimator method = analysis.method();
    Signal ppg = analysis.ppg();
    // A method with memory draws on neighbouring windows, so it is given some.
    double window = track.windows().lengthSeconds();
    double wanted = method.hasMemory() ? Math.max(window, EXPLAINED_SECONDS) : window;
    double seconds = Math.min(ppg.durationSeconds(), wanted);
    int first =
        IntStream.range(0, track.size())
            .filter(i -> track.get(i).hasRate())
            .findFirst()
            .orElseThrow();
    double start = Math.min(track.startSeconds(first), ppg.endSeconds() - seconds);
    return method.explain(ppg.seconds(start, start + seconds));
  }

  /** The reference's breaths on the first 90 s of the respiration channel. */
  public Optional<Figure> breaths() {
    return analysis.reference().flatMap(reference -> reference.figure(BREATHS_SECONDS));
  }

  /** The Bland-Altman and regression plots of the rate against the reference. */
  public Optional<Figure> agreement() {
    return analysis
        .agreement()
        .map(score -> Figure.grid(2, score.blandAltman(), score.regression()).titled("Agreement"));
  }
}
