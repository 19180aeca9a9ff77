package dev.pleth.grid;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Provenance;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.rate.Estimate;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.RateOf;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A method made of an extraction, an estimation and perhaps a fusion, as in Charlton et al.'s
 * RRest. Immutable.
 */
public final class GridMethod implements Estimator {
  /** The three that the paper fuses. */
  private static final List<Extraction> USUAL =
      List.of(Extraction.BASELINE, Extraction.AMPLITUDE, Extraction.FREQUENCY);

  private static final double MOST_SD_PER_MINUTE = 4;

  /** The weight of each new window in smoothing over time (Lázaro et al.). */
  private static final double NEW_SHARE = 0.2;

  /** Gives the work on a signal, which other methods may have begun. */
  interface Source {
    SharedWork work(Signal signal, Windows windows, boolean ecg);
  }

  private record Steps(
      List<Extraction> extractions, Estimation estimation, @Nullable Fusion fusion) {}

  private final Steps steps;
  private final boolean smoothed;
  private final boolean ecg;
  private final boolean causal;
  private final Source source;

  private GridMethod(Steps steps, boolean smoothed, boolean ecg, boolean causal, Source source) {
    this.steps = steps;
    this.smoothed = smoothed;
    this.ecg = ecg;
    this.causal = causal;
    this.source = source;
  }

  /** One series, and one way of reading its rate. */
  public static GridMethod of(Extraction extraction, Estimation estimation) {
    return new GridMethod(
        new Steps(List.of(extraction), estimation, null), false, false, false, SharedWork::new);
  }

  /** A fusion of two or more series; with none named, of the baseline, amplitude and frequency. */
  public static GridMethod of(Fusion fusion, Estimation estimation, Extraction... extractions) {
    if (extractions.length == 1) {
      throw new BadInputException(
          "A fusion needs two extractions or more. Add one, or leave the fusion out.");
    }
    if (fusion == Fusion.SPECTRAL_AVERAGE && !estimation.hasSpectrum()) {
      throw new BadInputException(
          estimation
              + " gives no spectrum to average. Use FFT, WELCH, AR_SPECTRUM or AUTOCORRELATION, or SMART_FUSION.");
    }
    return new GridMethod(
        new Steps(extractions.length == 0 ? USUAL : List.of(extractions), estimation, fusion),
        false,
        false,
        false,
        SharedWork::new);
  }

  /** The same, smoothed over time: a fifth of each new rate, and four fifths of the last result. */
  public GridMethod smoothed() {
    return new GridMethod(steps, true, ecg, causal, source);
  }

  /** The same for an ECG in place of a PPG. */
  public GridMethod onEcg() {
    return new GridMethod(steps, smoothed, true, causal, source);
  }

  /** The same with its series extracted from each window alone, not from the whole signal. */
  @Override
  public GridMethod causal() {
    return new GridMethod(steps, smoothed, ecg, true, source);
  }

  @Override
  public boolean usesEcg() {
    return ecg;
  }

  @Override
  public boolean hasMemory() {
    return smoothed || !causal;
  }

  GridMethod sharing(Source shared) {
    return new GridMethod(steps, smoothed, ecg, causal, shared);
  }

  @Override
  public double perMinute(Signal block) {
    return estimate(block).perMinute();
  }

  @Override
  public Estimate estimate(Signal block) {
    return answers(alone(block)).get(0);
  }

  private SharedWork alone(Signal block) {
    return new SharedWork(block, Windows.of(block.durationSeconds(), block.durationSeconds()), ecg);
  }

  @Override
  public Estimator as(RateOf what) {
    return what.require(this);
  }

  @Override
  public RateTrack track(Recording recording, Windows windows) {
    return ecg
        ? track(MethodGrid.lead(recording), windows)
        : Estimator.super.track(recording, windows);
  }

  @Override
  public RateTrack track(Signal signal, Windows windows) {
    List<Estimate> estimates =
        new ArrayList<>(
            causal
                ? signal.windows(windows).stream().map(this::estimate).toList()
                : answers(source.work(signal, windows, ecg)));
    double last = Double.NaN;
    for (int w = 0; smoothed && w < estimates.size(); w++) {
      if (estimates.get(w).hasRate()) {
        double rate = estimates.get(w).perMinute();
        last = Double.isNaN(last) ? rate : last + NEW_SHARE * (rate - last);
        estimates.set(w, Estimate.of(last));
      }
    }
    return RateTrack.of(name(), signal, windows, estimates);
  }

  private List<Estimate> answers(SharedWork work) {
    Provenance.cite(citation());
    List<double[]> rates =
        steps.fusion == Fusion.SPECTRAL_AVERAGE
            ? List.of(work.averagedRates(steps.extractions, steps.estimation))
            : steps.extractions.stream().map(kind -> work.rates(kind, steps.estimation)).toList();
    return IntStream.range(0, work.checks().size())
        .mapToObj(
            w ->
                work.checks().get(w).hasRate()
                    ? fused(rates.stream().mapToDouble(each -> each[w]).toArray())
                    : work.checks().get(w))
        .toList();
  }

  private static Estimate fused(double[] rates) {
    return rates.length > 1 && Stats.sampleSd(rates) > MOST_SD_PER_MINUTE
        ? Estimate.none("the modulations disagree")
        : Estimate.of(Stats.mean(rates));
  }

  @Override
  public Figure explain(Signal block) {
    SharedWork work = alone(block);
    List<Plottable> panels = new ArrayList<>(List.of(block));
    for (Extraction kind : steps.extractions) {
      panels.add(
          work.series(kind)
              .named(word(kind))
              .figure()
              .titled(word(kind) + ": " + Estimate.of(work.rates(kind, steps.estimation)[0])));
    }
    return Figure.stack(panels).titled(name() + ": " + answers(work).get(0));
  }

  static String word(Enum<?> step) {
    return step.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** What comes before the estimation: the extraction, or the fusion of several. */
  String series() {
    String parts =
        steps.extractions.stream().map(GridMethod::word).collect(Collectors.joining("+"));
    return steps.fusion == null
        ? parts
        : word(steps.fusion) + (steps.extractions.equals(USUAL) ? "" : "(" + parts + ")");
  }

  String estimation() {
    return word(steps.estimation);
  }

  boolean isSmoothed() {
    return smoothed;
  }

  @Override
  public String name() {
    return (ecg ? "ecg/" : "") + series() + "/" + estimation() + (smoothed ? "/smoothed" : "");
  }

  @Override
  public String citation() {
    return "Charlton PH, Bonnici T, Tarassenko L, Clifton DA, Beale R, Watkinson PJ. An assessment of algorithms to estimate respiratory rate from the electrocardiogram and photoplethysmogram. Physiol Meas 2016;37(4):610-626.";
  }

  @Override
  public List<String> guesses() {
    return List.of(
        "Built from descriptions of the techniques, not from RRest's code, so its numbers will differ.",
        "Series are at 4 Hz and band-passed from 4 to 60 a minute. The AR models are of order 8 at 2 Hz.",
        "A spectrum is averaged if 40 % of its power is within 3 a minute of its peak.",
        "A window is dropped only if it has no pulse, and smoothing fills none that has no rate.");
  }

  @Override
  public String toString() {
    return name();
  }
}
