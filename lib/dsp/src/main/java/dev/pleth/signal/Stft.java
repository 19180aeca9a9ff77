package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.spectral.Segmenter;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The short-time Fourier transform, which keeps the phase and so inverts. Immutable.
 *
 * <p>It is SciPy's {@code stft}: the first segment is centred on the first sample, with zeros
 * beyond the ends, and each is divided by the window's sum. Segments are read and transformed when
 * they are asked for. One with a gap shows as missing, but the inverse still returns every sample.
 */
public final class Stft implements Plottable, Tabular {
  /** A sample under less of the windows' squares than this can't be recovered. */
  private static final double LEAST_COVER = 1e-10;

  /** A change to each bin, which knows where the bin lies. */
  @FunctionalInterface
  public interface Change {
    /** The new value of the bin at this time and frequency. */
    Complex apply(double seconds, double hz, Complex value);
  }

  /** Changes a segment's bins in place. */
  private interface Edit {
    void apply(double seconds, double[] bins);
  }

  private final Signal signal;
  private final double[] window;
  private final int hop;
  private final Edit edit;
  private final int count;

  private Stft(Signal signal, double[] window, int hop, Edit edit) {
    this.signal = signal;
    this.window = window;
    this.hop = hop;
    this.edit = edit;
    this.count = 1 - Math.floorDiv(window.length % 2 - signal.length(), hop);
  }

  static Stft of(Signal signal, double[] window, int hop) {
    double sum = Stats.mean(window) * window.length;
    if (sum == 0) {
      throw new BadInputException(
          "The window's weights sum to 0. Use another, such as Taper.HANN.");
    }
    return new Stft(signal, Stats.affine(window, 0, 1 / sum), hop, (seconds, bins) -> {});
  }

  /** The time of each segment's centre in seconds. */
  public double[] times() {
    return IntStream.range(0, count).mapToDouble(this::time).toArray();
  }

  /** The frequency of each bin. */
  public double[] frequenciesHz() {
    return IntStream.rangeClosed(0, window.length / 2).mapToDouble(this::hz).toArray();
  }

  /** The bins of one segment, counted from 0. The phase is that at the segment's first sample. */
  public ComplexSpectrum spectrum(int segment) {
    Require.between("The segment", segment, 0, count - 1);
    String name = "Spectrum of %s at %s s".formatted(signal.name(), Text.number(time(segment)));
    return new ComplexSpectrum(
        shown(Transforms.segments(signal), segment),
        this::hz,
        signal.labels().withName(name),
        false,
        null);
  }

  /** The magnitudes, by segment and then by frequency. A sine of amplitude 1 has height 1/2. */
  public double[][] magnitude() {
    Require.inMemory("This STFT", count * (window.length / 2.0 + 1));
    Segmenter source = Transforms.segments(signal);
    double[][] all = new double[count][];
    Arrays.setAll(all, segment -> magnitudes(shown(source, segment)));
    return all;
  }

  /** Multiplies each bin by a real gain, which is a function of its time and its frequency. */
  public Stft mask(DoubleBinaryOperator gainOfSecondsAndHz) {
    return map(
        (seconds, hz, value) -> value.multiply(gainOfSecondsAndHz.applyAsDouble(seconds, hz)));
  }

  /** Replaces each bin with a function of its time, its frequency and its value. */
  public Stft map(Change change) {
    return new Stft(
        signal,
        window,
        hop,
        (seconds, bins) -> {
          edit.apply(seconds, bins);
          for (int i = 0; i < bins.length; i += 2) {
            Complex value = change.apply(seconds, hz(i / 2), new Complex(bins[i], bins[i + 1]));
            bins[i] = value.getReal();
            bins[i + 1] = value.getImaginary();
          }
        });
  }

  /** The signal whose transform is nearest to this one, by weighted overlap-add. */
  public Signal inverse() {
    double[] sum = new double[Require.inMemory("This inverse", signal.length())];
    Segmenter source = Transforms.segments(signal);
    for (int segment = 0; segment < count; segment++) {
      double[] x = samples(source, segment);
      int[] missing = missing(x);
      double[] y = Fft.realInverse(bins(x, missing, segment), x.length);
      for (int i : missing) {
        y[i] = Double.NaN;
      }
      overlapAdd(y, first(segment), sum);
    }
    double[] steady = new double[Math.min(hop, sum.length)];
    double least = LEAST_COVER * Math.pow(Stats.max(window), 2);
    // Away from the ends, the cover repeats with each step.
    for (int from = 0; from < sum.length; from += hop) {
      int length = Math.min(hop, sum.length - from);
      if (from <= window.length + hop || from >= sum.length - window.length - hop) {
        for (int i = 0; i < length; i++) {
          steady[i] = 1 / cover(from + i, least);
        }
      }
      for (int i = 0; i < length; i++) {
        sum[from + i] *= steady[i];
      }
    }
    return signal.holding(sum);
  }

  private void overlapAdd(double[] y, int first, double[] sum) {
    int end = (int) Math.min(y.length, (long) sum.length - first);
    for (int i = Math.max(0, -first); i < end; i++) {
      sum[first + i] += y[i] * window[i];
    }
  }

  /** The sum of the squares of the windows over a sample. */
  private double cover(int sample, double least) {
    double cover = 0;
    int last = Math.min(count - 1, (sample + window.length / 2) / hop);
    for (int segment = last; segment >= 0 && sample - first(segment) < window.length; segment--) {
      double weight = window[sample - first(segment)];
      cover += weight * weight;
    }
    if (cover < least) {
      throw new BadInputException(
          "No window covers the sample at %s s, so this STFT has no inverse. Use a step of at most half the segment."
              .formatted(Text.number(signal.timeAt(sample))));
    }
    return cover;
  }

  /** The power of each bin, to draw, to narrow to a band or to follow a ridge. */
  public Spectrogram spectrogram() {
    double scale = 1 / (signal.fs() * Stats.dot(window, window));
    return new Spectrogram(
        () -> {
          Segmenter source = Transforms.segments(signal);
          return segment -> {
            double[] size = magnitudes(shown(source, segment));
            Arrays.setAll(
                size, k -> size[k] * size[k] * scale * (k > 0 && 2 * k < window.length ? 2 : 1));
            return size;
          };
        },
        times(),
        signal.fs() / hop,
        hz(1),
        signal.labels(),
        UnaryOperator.identity());
  }

  @Override
  public Figure figure() {
    return spectrogram().figure().titled("STFT of " + signal.name());
  }

  @Override
  public Table table() {
    double[] hz = frequenciesHz();
    double[] times = times();
    Require.inMemory("This table", 4.0 * count * hz.length);
    Segmenter source = Transforms.segments(signal);
    double[] parts =
        IntStream.range(0, count)
            .mapToObj(i -> shown(source, i))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Table.create(
        signal.labels().tableName("STFT of " + signal.name()),
        DoubleColumn.create(
            "time_s", Arrays.stream(times).flatMap(t -> Arrays.stream(hz).map(f -> t))),
        DoubleColumn.create("frequency_hz", Arrays.stream(times).flatMap(t -> Arrays.stream(hz))),
        DoubleColumn.create(
            "real", IntStream.range(0, parts.length / 2).mapToDouble(i -> parts[2 * i])),
        DoubleColumn.create(
            "imaginary", IntStream.range(0, parts.length / 2).mapToDouble(i -> parts[2 * i + 1])));
  }

  @Override
  public String toString() {
    return "%s: %s segments of %s bins"
        .formatted(
            signal.labels().tableName("STFT of " + signal.name()), count, window.length / 2 + 1);
  }

  private double time(int segment) {
    return signal.startSeconds() + (double) segment * hop / signal.fs();
  }

  private double hz(int bin) {
    return bin * signal.fs() / window.length;
  }

  private int first(int segment) {
    return segment * hop - window.length / 2;
  }

  private double[] samples(Segmenter source, int segment) {
    double[] x = new double[window.length];
    int from = Math.max(0, first(segment));
    int to = Math.min(signal.length(), first(segment) + x.length);
    if (from < to) {
      source.copy(from, to - from, x, from - first(segment));
    }
    return x;
  }

  private double[] shown(Segmenter source, int segment) {
    double[] x = samples(source, segment);
    int[] missing = missing(x);
    double[] bins = bins(x, missing, segment);
    if (missing.length > 0) {
      Arrays.fill(bins, Double.NaN);
    }
    return bins;
  }

  private static int[] missing(double[] x) {
    return Double.isNaN(Stats.mean(x))
        ? IntStream.range(0, x.length).filter(i -> Double.isNaN(x[i])).toArray()
        : new int[0];
  }

  /** Overwrites {@code x}. A line across a gap disturbs its neighbours least under a mask. */
  private double[] bins(double[] x, int[] missing, int segment) {
    double[] tapered = missing.length > 0 ? Gaps.bridge(x, x.length) : x;
    for (int i = 0; i < tapered.length; i++) {
      tapered[i] *= window[i];
    }
    double[] bins = Fft.real(tapered, tapered.length);
    edit.apply(time(segment), bins);
    return bins;
  }

  private static double[] magnitudes(double[] bins) {
    double[] size = new double[bins.length / 2];
    for (int k = 0; k < size.length; k++) {
      size[k] = Math.sqrt(bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1]);
    }
    return size;
  }
}
