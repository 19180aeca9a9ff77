package dev.pleth.signal;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import java.util.stream.IntStream;

/**
 * How alike a signal's samples are at each lag, under a Gaussian kernel, so that outliers count for
 * little. It is centred, and the kernel's width follows Silverman's rule. Immutable.
 *
 * <p>Centring takes time in the square of the length: resample first.
 */
public final class Correntropy implements Plottable {
  private final Signal signal;
  private final double[] x;
  private final double width;
  private final double meanKernel;

  private Correntropy(Signal signal) {
    this.signal = signal;
    this.x = Gaps.refused(signal.samples(), "Correntropy");
    double sd = Stats.sampleSd(x);
    double robust = (Stats.quantile(x, 0.75) - Stats.quantile(x, 0.25)) / 1.34;
    this.width =
        0.9 * (robust > 0 ? Math.min(sd, robust) : sd > 0 ? sd : 1) * Math.pow(x.length, -0.2);
    double sum = kernelSum(0);
    for (int lag = 1; lag < x.length; lag++) {
      sum += 2 * kernelSum(lag);
    }
    this.meanKernel = sum / x.length / x.length;
  }

  public static Correntropy of(Signal signal) {
    return new Correntropy(signal);
  }

  private double kernelSum(int lag) {
    Cancellation.check();
    double scale = -0.5 / (width * width);
    double sum = 0;
    for (int n = lag; n < x.length; n++) {
      double step = x[n] - x[n - lag];
      sum += Math.exp(scale * step * step);
    }
    return sum / (width * Math.sqrt(2 * Math.PI));
  }

  private double[] lags(int count) {
    return IntStream.range(0, count)
        .mapToDouble(lag -> kernelSum(lag) / (x.length - lag) - meanKernel)
        .toArray();
  }

  /** The centred correntropy from lag 0 to half the signal's length. */
  public Signal byLag() {
    return Signal.owning(
        lags(x.length / 2 + 1),
        signal.fs(),
        0,
        new Labels("Correntropy of " + signal.name(), "", "Lag (s)", signal.isSimulated()));
  }

  /** The Yule-Walker model with correntropy for autocorrelation; its spectrum is the CSD. */
  public ArModel model(int lowestOrder, int highestOrder) {
    ArModel.requireOrders(signal, lowestOrder, highestOrder);
    return ArModel.byMdl(lags(highestOrder + 1), lowestOrder, signal);
  }

  @Override
  public Figure figure() {
    return byLag().figure();
  }
}
