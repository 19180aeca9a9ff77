package dev.pleth.bench;

import dev.pleth.signal.Signal;
import dev.pleth.signal.Spectrum;
import dev.pleth.wavelet.Cwt;
import dev.pleth.wavelet.Dwt;
import dev.pleth.wavelet.Scalogram;
import dev.pleth.wavelet.Wavelet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The workloads for spectra and wavelets that take more than a line; transforms.py has the peers.
 */
final class TransformJobs {
  private static final Wavelet SYM4 = Wavelet.symlet(4);
  private static final int LEVELS = 6;

  private TransformJobs() {}

  static Workload.Job onTwoRecords(BiFunction<Signal, Signal, double[]> work) {
    Signal x = Inputs.record();
    Signal y = Inputs.records("bidmc").get(1);
    return () -> new double[][] {work.apply(x, y)};
  }

  static double[] dtft(Signal ppg) {
    return ppg.dtft(IntStream.range(0, 200).mapToDouble(k -> k / 50.0).toArray()).magnitude();
  }

  static double[] lombScargle(Signal ppg) {
    double[] values = ppg.downsample(100).values();
    double[] t =
        IntStream.range(0, values.length).mapToDouble(i -> i + 0.3 * Math.sin(i)).toArray();
    return Spectrum.lombScargle(t, values, 0.4, 0.0004).band(0.0004, 0.4).values();
  }

  /** Every value is computed, and the answer is each row's mean magnitude at a few times. */
  static double[] cwt(Signal ppg) {
    Scalogram scalogram = ppg.downsample(5).apply(Cwt.morlet(0.125, 4));
    double[] means = new double[scalogram.frequenciesHz().length];
    double[][] values = scalogram.values();
    for (int column = 1000; column < values.length - 1000; column += 100) {
      for (int row = 0; row < means.length; row++) {
        means[row] += values[column][row] * 100 / (values.length - 2000);
      }
    }
    return means;
  }

  static double[] dwtAndBack(Signal ppg) {
    return SYM4.decompose(ppg, LEVELS).inverse().values();
  }

  static double[] denoise(Signal ppg) {
    Dwt dwt = SYM4.decompose(ppg, LEVELS);
    return dwt.soft(dwt.universalThreshold()).inverse().values();
  }
}
