package dev.pleth.bench;

import com.github.psambit9791.jdsp.filter.Butterworth;
import com.github.psambit9791.jdsp.misc.UtilMethods;
import com.github.psambit9791.jdsp.signal.Resample;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.Evaluation;
import dev.pleth.filter.Canceller;
import dev.pleth.filter.FirBands;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.Recordings;
import dev.pleth.learn.Examples;
import dev.pleth.learn.Gp;
import dev.pleth.learn.Regressors;
import dev.pleth.maths.Matrix;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Variability;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Emd;
import dev.pleth.signal.FilterSpec;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Taper;
import dev.pleth.signal.Vmd;
import dev.pleth.study.Measures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** Each piece of work that is timed, written as a user would write it. */
public enum Workload {
  RESONATOR_125(() -> tracks(Estimators.resonator(), Inputs.records("bidmc"))),
  RESONATOR_300(() -> tracks(Estimators.resonator(), Inputs.records("capnobase"))),
  FILTER(() -> onRecord(ppg -> ppg.lowPass(10, 6).values())),
  FILTER_JDSP(() -> onRecord(Workload::filterInJdsp)),
  ELLIPTIC(
      () ->
          onRecord(
              ppg ->
                  Filters.elliptic(4, 0.5, 40).bandPass(0.5, 8, ppg.fs()).zeroPhase(ppg).values())),
  COMB(() -> onRecord(ppg -> Filters.combNotch(5, 30, ppg.fs()).fromRest(ppg).values())),
  FIR(
      () ->
          onRecord(
              ppg ->
                  Filters.windowed(101, Taper.kaiser(6))
                      .lowPass(8, ppg.fs())
                      .fromRest(ppg)
                      .values())),
  CONVOLVE(() -> onRecord(ppg -> ppg.convolve(ppg.slice(0, 1001)).values())),
  STREAM(() -> onRecord(FilterWork::inBlocks)),
  HAMPEL(() -> onRecord(ppg -> ppg.hampel(0.2).values())),
  PEAK_WIDTHS(() -> onRecord(ppg -> ppg.peaks().widthsSeconds())),
  NLMS(() -> onRecord(ppg -> FilterWork.cancelled(Canceller.nlms(16, 0.1), ppg))),
  RLS(() -> onRecord(ppg -> FilterWork.cancelled(Canceller.rls(16, 0.999), ppg))),
  KALMAN(() -> onRecord(FilterWork::smoothed)),
  DESIGN_IIR(
      () ->
          on(
              FilterSpec.bandPass(0.2, 0.5, 8, 12, 125),
              spec -> spec.elliptic().impulseResponse(0.8).values())),
  REMEZ(
      () ->
          on(
              FirBands.at(125).pass(0, 8).stop(10, 62.5),
              bands -> bands.equiripple(201).numerator())),
  FIRLS(
      () ->
          on(
              FirBands.at(125).pass(0, 8).stop(10, 62.5),
              bands -> bands.leastSquares(201).numerator())),
  DPSS(() -> () -> Taper.dpss(4000, 4, 7)),
  WELCH(() -> onRecord(ppg -> ppg.welch(32).values())),
  RESAMPLE(() -> onRecord(ppg -> ppg.resample(50).values())),
  RESAMPLE_JDSP(() -> onRecord(ppg -> new Resample(2, 5, "edge").resampleSignal(ppg.values()))),
  BEATS(() -> onRecord(ppg -> Beats.detect(ppg).peaks().seconds())),
  STUDY(() -> on(Inputs.study(), Workload::bySubjectAndCondition)),
  INTERVALS(() -> on(Inputs.dayOfBeats(), Workload::everyMeasure)),
  BREATH_NET(() -> onRecord(ppg -> Estimators.breathNet().track(ppg).perMinute())),
  PULSE_NET(() -> on(Inputs.hour(), ppg -> Estimators.pulseNet().track(ppg).perMinute())),
  FUSION(() -> onRecord(ppg -> Estimators.named("fusion-tracker").track(ppg).perMinute())),
  ALRE(() -> onRecord(ppg -> Estimators.alre().track(ppg).perMinute())),
  FFT(() -> onRecord(ppg -> ppg.fft().inverse().values())),
  DTFT(() -> onRecord(TransformJobs::dtft)),
  STFT(() -> onRecord(ppg -> ppg.stft(8.192, 2.048).inverse().values())),
  CSD(() -> TransformJobs.onTwoRecords((x, y) -> x.crossSpectrum(y, 32).imaginary())),
  COHERENCE(() -> TransformJobs.onTwoRecords((x, y) -> x.coherence(y, 32).values())),
  TRANSFER(() -> TransformJobs.onTwoRecords((x, y) -> x.transferFunction(y, 32).imaginary())),
  MULTITAPER(() -> onRecord(ppg -> ppg.multitaper(4).values())),
  LOMB(() -> onRecord(TransformJobs::lombScargle)),
  CEPSTRUM(() -> onRecord(ppg -> ppg.cepstrum().values())),
  CWT(() -> onRecord(TransformJobs::cwt)),
  DWT(() -> onRecord(TransformJobs::dwtAndBack)),
  DENOISE(() -> onRecord(TransformJobs::denoise)),
  IQ_MIX(() -> CourseJobs.complex(z -> z.mix(-3).q().values())),
  IQ_PRODUCT(() -> CourseJobs.complex(z -> z.times(z.conjugate()).magnitude().values())),
  IQ_BAND(() -> CourseJobs.complex(z -> z.bandPass(-5, -1).q().values())),
  IQ_FREQUENCY(() -> CourseJobs.complex(z -> z.frequencyHz().values())),
  IQ_MATCHED(() -> CourseJobs.complex(z -> z.matched(z.seconds(0, 8)).q().values())),
  IQ_FFT(() -> CourseJobs.complex(z -> z.fft().complexInverse().q().values())),
  IQ_SPECTRUM(() -> CourseJobs.complex(z -> z.spectrum().values())),
  IQ_WELCH(() -> CourseJobs.complex(z -> z.welch(32).values())),
  IQ_SPECTROGRAM(() -> CourseJobs.complex(z -> z.spectrogram(4, 2).values()[238])),
  CHANNELS(CourseJobs::channels),
  SEQUENCES(() -> onRecord(CourseJobs::sequences)),
  RESIDUES(() -> () -> new double[][] {CourseJobs.residues()}),
  ANALOGUE(() -> () -> new double[][] {CourseJobs.fromAnalogue()}),
  PRODUCT(() -> CourseJobs.matrix(16, 16, m -> m.times(m).values())),
  SOLVE(() -> CourseJobs.matrix(16, 16, m -> m.solve(CourseJobs.ones(m)))),
  SOLVE_LARGE(() -> CourseJobs.matrix(200, 200, m -> m.solve(CourseJobs.ones(m)))),
  LSTSQ(() -> CourseJobs.matrix(1000, 16, m -> m.leastSquares(CourseJobs.ones(m)))),
  EIGENVALUES(() -> CourseJobs.matrix(16, 16, m -> m.eigenvalues().magnitude().values())),
  SVD(() -> CourseJobs.matrix(16, 16, m -> m.svd().s().values())),
  DFT_MATRIX(() -> () -> new double[][] {Matrix.dft(64).imaginary().values()}),
  READ_CSV(() -> reading(Inputs.csv(1))),
  READ_WFDB(() -> reading(Inputs.wfdb())),
  EEMD(() -> on(Inputs.slowWindow(), window -> Inputs.joined(window.apply(Emd.eemd()).list()))),
  VMD(() -> on(Inputs.window(), window -> Inputs.joined(window.apply(Vmd.modes(5)).list()))),
  GP(() -> on(Inputs.examples(), Workload::fitGp)),
  COHORT_ONE_CORE(() -> scoring(Inputs.cohort(), 1)),
  COHORT_TWO_CORES(() -> scoring(Inputs.cohort(), 2)),
  /** One pass over the resonator's input, which nothing can beat. */
  SUM(() -> on(Inputs.joined(Inputs.records("bidmc")), x -> new double[] {Stats.mean(x)})),
  /** One pass that reads the filter's input and writes as much. */
  COPY(() -> onRecord(Signal::values));

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Supplier<Job> job;

  /** Work whose input is ready. Its answer is for checking against a peer's. */
  interface Job {
    double[][] run();
  }

  Workload(Supplier<Job> job) {
    this.job = job;
  }

  /** Loads the input, which is not timed. */
  Job prepare() {
    System.setProperty("pleth.threads", "1");
    return job.get();
  }

  private static <T> Job on(T input, Function<T, double[]> work) {
    return () -> new double[][] {work.apply(input)};
  }

  private static Job onRecord(Function<Signal, double[]> work) {
    return on(Inputs.record(), work);
  }

  private static Job tracks(Estimator method, List<Signal> records) {
    return () ->
        records.stream().map(ppg -> method.track(ppg).perMinute()).toArray(double[][]::new);
  }

  private static Job reading(Path file) {
    return () ->
        Recordings.read(file).channels().stream().map(Signal::values).toArray(double[][]::new);
  }

  private static Job scoring(Cohort cohort, int threads) {
    return () -> {
      System.setProperty("pleth.threads", Integer.toString(threads));
      try {
        return new double[][] {
          {Evaluation.evaluate(cohort, Estimators.fusionTracker()).score().mae()}
        };
      } finally {
        System.setProperty("pleth.threads", "1");
      }
    };
  }

  private static double[] bySubjectAndCondition(Cohort cohort) {
    Measures table = Measures.of(cohort).meanBy("subject", "condition");
    return Stream.of("breaths_per_min", "depth", "rmssd_ms")
        .map(table::values)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** With no basis, as in scikit-learn. */
  private static double[] fitGp(Examples examples) {
    Gp gp = Regressors.gp(Gp.Kernel.MATERN_52).withBasis(Gp.Basis.NONE);
    return new double[] {gp.fit(examples).logLikelihood()};
  }

  /** JDSP has no zero-phase filter, so its causal one runs each way. */
  private static double[] filterInJdsp(Signal ppg) {
    Butterworth filter = new Butterworth(ppg.fs());
    double[] forwards = filter.lowPassFilter(ppg.values(), 6, 10);
    return UtilMethods.reverse(filter.lowPassFilter(UtilMethods.reverse(forwards), 6, 10));
  }

  /** Every measure is made, and those that NeuroKit2 defines alike are returned. */
  private static double[] everyMeasure(double[] seconds) {
    Variability day = Variability.of(Marks.at(seconds)).uncorrected();
    Table row = day.table();
    day.byLombScargle().hfMs2();
    return Stream.of("rmssd_ms", "sample_entropy", "approximate_entropy", "dfa_short", "dfa_long")
        .mapToDouble(name -> row.doubleColumn(name).get(0))
        .toArray();
  }
}
