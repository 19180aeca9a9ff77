package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Autoregression;
import dev.pleth.internal.dsp.Convolution;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * An autoregressive model, x[n] = w[0] x[n-1] + ... + w[p-1] x[n-p] + e[n], of a signal about its
 * mean. Immutable.
 */
public final class ArModel implements Plottable, Tabular {
  private static final int SPECTRUM_POINTS = 1024;
  private static final int HIGHEST_ORDER = 256;

  private final Autoregression fit;
  private final double fs;
  private final Labels labels;

  ArModel(Autoregression fit, Signal source) {
    this.fit = fit;
    this.fs = source.fs();
    this.labels = source.labels();
  }

  /** Burg's fit, which is always stable and suits short signals. */
  public static ArModel burg(Signal signal, int order) {
    return burgUpTo(signal, order).get(order - 1);
  }

  /** Burg's fits of every order from 1 to {@code highest}, in one pass. */
  public static List<ArModel> burgUpTo(Signal signal, int highest) {
    return Autoregression.burg(centred(signal, highest), highest).stream()
        .skip(1)
        .map(fit -> new ArModel(fit, signal))
        .toList();
  }

  /** The Yule-Walker fit, from the autocovariance with divisor n. */
  public static ArModel yuleWalker(Signal signal, int order) {
    return yuleWalkerByMdl(signal, order, order);
  }

  /** The Yule-Walker fit whose order, within a range, has the least description length. */
  public static ArModel yuleWalkerByMdl(Signal signal, int lowest, int highest) {
    double[] x = centred(signal, highest);
    return byMdl(
        Stats.affine(Convolution.autocorrelate(x, highest + 1), 0, 1.0 / x.length), lowest, signal);
  }

  static ArModel byMdl(double[] lags, int lowest, Signal signal) {
    requireOrders(signal, lowest, lags.length - 1);
    List<Autoregression> fits = Autoregression.levinson(lags).subList(lowest, lags.length);
    return new ArModel(
        Autoregression.best(fits, signal.length(), Math.log(signal.length())), signal);
  }

  /** The fit with the least squared forward prediction error. */
  public static ArModel leastSquares(Signal signal, int order) {
    return leastSquaresByAic(signal, order, order);
  }

  /** The least-squares fit whose order, within a range, has the least AIC. */
  public static ArModel leastSquaresByAic(Signal signal, int lowest, int highest) {
    requireOrders(signal, lowest, highest);
    double[] x = centred(signal, highest);
    return new ArModel(
        Autoregression.best(Autoregression.leastSquares(x, lowest, highest), x.length - highest, 2),
        signal);
  }

  private static double[] centred(Signal signal, int order) {
    requireOrders(signal, order, order);
    return Stats.demean(Gaps.refused(signal.samples(), "An AR model"));
  }

  static void requireOrders(Signal signal, int lowest, int highest) {
    int most = Math.min(HIGHEST_ORDER, signal.length() / 2);
    if (lowest < 1 || highest < lowest || highest > most) {
      throw new BadInputException(
          "Can't fit order "
              + (lowest == highest ? lowest : lowest + " to " + highest)
              + " to "
              + signal.length()
              + " samples. Give orders from 1 to "
              + most
              + ".");
    }
  }

  public int order() {
    return fit.order();
  }

  /** The weights of the past samples, the latest first. */
  public double[] weights() {
    return Stats.affine(Arrays.copyOfRange(fit.a(), 1, fit.a().length), 0, -1);
  }

  /** The variance of the prediction error. */
  public double noiseVariance() {
    return fit.variance();
  }

  /** The one-sided power spectral density, at 513 frequencies. */
  public Spectrum spectrum() {
    return spectrum(SPECTRUM_POINTS);
  }

  /** The one-sided power spectral density on {@code points} FFT points. */
  public Spectrum spectrum(int points) {
    Require.positive("The number of points beyond the order", points - order());
    return new Spectrum(
        fit.density(points, fs),
        fs / points,
        labels.withName("AR spectrum, order " + order()),
        Transforms.densityLabel(labels));
  }

  public List<Complex> poles() {
    return filter().poles();
  }

  /** The filter that makes such a signal from white noise. */
  public Filter filter() {
    return Filters.of(new double[] {1}, fit.a(), fs).named("AR model of order " + order());
  }

  @Override
  public Figure figure() {
    return Figure.grid(2, spectrum().figure().logY(), filter().poleZero());
  }

  /** The poles from 0 Hz up, one for each conjugate pair. */
  @Override
  public Table table() {
    List<Complex> upper =
        poles().stream()
            .filter(pole -> pole.getImaginary() >= 0)
            .sorted(Comparator.comparingDouble(Complex::getArgument))
            .toList();
    return Table.create(
        labels.tableName("Poles"),
        DoubleColumn.create(
            "frequency_hz",
            upper.stream().mapToDouble(pole -> Math.abs(pole.getArgument()) * fs / (2 * Math.PI))),
        DoubleColumn.create("radius", upper.stream().mapToDouble(Complex::abs)));
  }
}
