package dev.pleth.bench;

import com.github.psambit9791.jdsp.filter.Butterworth;
import com.github.psambit9791.jdsp.misc.UtilMethods;
import com.github.psambit9791.jdsp.signal.Resample;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.Evaluation;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.Recordings;
import dev.pleth.learn.Examples;
import dev.pleth.learn.Gp;
import dev.pleth.learn.Regressors;
import dev.pleth.pulse.Beats;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Emd;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Vmd;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Each piece of work that is timed, written as a user would write it. */
public enum Workload {
  RESONATOR_125(() -> tracks(Estimators.resonator(), Inputs.records("bidmc"))),
  RESONATOR_300(() -> tracks(Estimators.resonator(), Inputs.records("capnobase"))),
  FILTER(() -> onRecord(ppg -> ppg.lowPass(10, 6).values())),
  FILTER_JDSP(() -> onRecord(Workload::filterInJdsp)),
  WELCH(() -> onRecord(ppg -> ppg.welch(32).values())),
  RESAMPLE(() -> onRecord(ppg -> ppg.resample(50).values())),
  RESAMPLE_JDSP(() -> onRecord(ppg -> new Resample(2, 5, "edge").resampleSignal(ppg.values()))),
  BEATS(() -> onRecord(ppg -> Beats.detect(ppg).peaks().seconds())),
  FUSION(() -> onRecord(ppg -> Estimators.named("fusion-tracker").track(ppg).perMinute())),
  ALRE(() -> onRecord(ppg -> Estimators.alre().track(ppg).perMinute())),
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
        return new double[][] {{Evaluation.evaluate(cohort, Estimators.preferred()).score().mae()}};
      } finally {
        System.setProperty("pleth.threads", "1");
      }
    };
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
}
