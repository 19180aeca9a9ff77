package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Fft;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Regridding;
import dev.pleth.internal.dsp.Smoothing;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import dev.pleth.signal.internal.Outline;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Evenly spaced samples that know their sampling rate and start time. Immutable.
 *
 * <p>A missing sample is NaN, and stays missing: a filter treats each unbroken run as a signal of
 * its own, and summaries leave the gaps out. Times are on the signal's own axis, so a slice keeps
 * the times that it had. A signal from a file is read when its samples are needed, and slicing
 * reads nothing.
 */
public final class Signal implements Plottable, Tabular {
  /** The share of a sample by which a time may miss it through rounding. */
  static final double ROUNDING = Regridding.ROUNDING;

  private static final int DEFAULT_ORDER = 4;

  private static final int MOST_STEMS = 10_000;

  private final SampleSource source;

  private final int offset;

  private final int length;

  private final double fs;

  private final double startSeconds;

  private final Labels labels;

  private record InMemory(double[] samples) implements SampleSource {
    @Override
    public void read(int from, double[] into, int at, int count) {
      System.arraycopy(samples, from, into, at, count);
    }
  }

  private Signal(
      SampleSource source, int offset, int length, double fs, double startSeconds, Labels labels) {
    this.source = source;
    this.offset = offset;
    this.length = length;
    this.fs = Require.fs(fs);
    this.startSeconds = startSeconds;
    this.labels = labels;
  }

  /**
   * A copy of {@code samples} at {@code fs} hertz, starting at 0 s. Infinities count as missing.
   */
  public static Signal of(double[] samples, double fs) {
    return owning(Arithmetic.affine(samples, 0, 1), fs, 0, Labels.NONE);
  }

  /** A function of time in seconds, sampled at {@code fs} hertz. It is labelled simulated. */
  public static Signal generate(double durationSeconds, double fs, DoubleUnaryOperator ofSeconds) {
    double[] x =
        new double
            [Require.samples(
                Require.positive("The duration in seconds", durationSeconds) * Require.fs(fs)
                    + ROUNDING)];
    Arrays.setAll(x, i -> ofSeconds.applyAsDouble(i / fs));
    return owning(finiteOrMissing(x), fs, 0, Labels.NONE.simulatedIf(true));
  }

  /** A signal whose {@code length} samples are read from {@code source} only when needed. */
  public static Signal lazy(SampleSource source, int length, double fs) {
    Require.notNegative("The number of samples", length);
    SampleSource finite =
        (from, into, at, count) -> {
          source.read(from, into, at, count);
          for (int i = at; i < at + count; i++) {
            into[i] = Gaps.finiteOrMissing(into[i]);
          }
        };
    return new Signal(finite, 0, length, fs, 0, Labels.NONE);
  }

  /** Straight lines through values at uneven, rising times, sampled at {@code fs} hertz. */
  public static Signal fromUneven(double[] seconds, double[] values, double fs) {
    return fromUneven(seconds, values, fs, Double.POSITIVE_INFINITY);
  }

  /** The same, but missing between points that are more than {@code longestGapSeconds} apart. */
  public static Signal fromUneven(
      double[] seconds, double[] values, double fs, double longestGapSeconds) {
    return owning(
        finiteOrMissing(Regridding.fromUneven(seconds, values, fs, longestGapSeconds)),
        fs,
        seconds[0],
        Labels.NONE);
  }

  /** The complex signal I + jQ, from two of one rate, start and length. It has I's name. */
  public static ComplexSignal complex(Signal i, Signal q) {
    return new ComplexSignal(i, q);
  }

  static Signal owning(double[] samples, double fs, double startSeconds, Labels labels) {
    return new Signal(new InMemory(samples), 0, samples.length, fs, startSeconds, labels);
  }

  static double[] finiteOrMissing(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Gaps.finiteOrMissing(x[i]);
    }
    return x;
  }

  /** The sampling rate in hertz. */
  public double fs() {
    return fs;
  }

  /** The number of samples. */
  public int length() {
    return length;
  }

  public double startSeconds() {
    return startSeconds;
  }

  /** One sample's time past the last sample. */
  public double endSeconds() {
    return timeAt(length);
  }

  public double durationSeconds() {
    return length / fs;
  }

  public double timeAt(int index) {
    return startSeconds + index / fs;
  }

  public String name() {
    return labels.name();
  }

  /** The unit of the values, or empty if it is unknown. */
  public String unit() {
    return labels.unit();
  }

  public boolean isSimulated() {
    return labels.simulated();
  }

  /** The sample at {@code index}, counted from 0. */
  public double get(int index) {
    return slice(index, index + 1).values()[0];
  }

  /** The value at a time, on a straight line between samples; NaN outside the signal. */
  public double at(double seconds) {
    return Cutting.at(this, seconds);
  }

  /** A copy of the samples. */
  public double[] values() {
    if (source instanceof InMemory all) {
      // Java need not clear an array that it is about to copy into.
      return Arrays.copyOfRange(all.samples(), offset, offset + length);
    }
    double[] x = new double[length];
    read(0, x, 0, length);
    return x;
  }

  /** Copies {@code count} samples, from index {@code from}, into {@code into} at {@code at}. */
  void read(int from, double[] into, int at, int count) {
    if (count > 0) {
      source.read(offset + from, into, at, count);
    }
  }

  /** The time of each sample in seconds. */
  public double[] times() {
    double[] t = new double[length];
    double index = 0;
    for (int i = 0; i < t.length; i++) {
      t[i] = index++;
    }
    // Alone in its loop, the division is vectorised.
    for (int i = 0; i < t.length; i++) {
      t[i] = startSeconds + t[i] / fs;
    }
    return t;
  }

  /** The samples without a copy where that is possible. The caller must not change them. */
  double[] samples() {
    return source instanceof InMemory all && all.samples().length == length
        ? all.samples()
        : values();
  }

  boolean isLoaded() {
    return source instanceof InMemory;
  }

  Labels labels() {
    return labels;
  }

  Signal labelled(Labels next) {
    return new Signal(source, offset, length, fs, startSeconds, next);
  }

  Signal holding(double[] samples) {
    return owning(samples, fs, startSeconds, labels);
  }

  public Signal named(String name) {
    return labelled(labels.withName(name));
  }

  public Signal withUnit(String unit) {
    return labelled(labels.withUnit(unit));
  }

  /** Marks the signal, and all that is made from it, as simulated if {@code simulated}. */
  public Signal simulated(boolean simulated) {
    return labelled(labels.simulatedIf(simulated));
  }

  /**
   * This signal, to be taken as it is: a detector or a method neither turns it over nor passes over
   * any of it as noise. All that is made from it is taken so too.
   */
  public Signal asGiven() {
    return labelled(labels.unchecked());
  }

  /** Whether it is {@link #asGiven()}. */
  public boolean isAsGiven() {
    return labels.asGiven();
  }

  /** The same samples, with the first at {@code seconds}. */
  public Signal startingAt(double seconds) {
    if (!Double.isFinite(seconds)) {
      throw new BadInputException("A signal can't start at " + seconds + " s. Give a finite time.");
    }
    return new Signal(source, offset, length, fs, seconds, labels);
  }

  /** Other samples with this signal's rate, start time and labels. */
  public Signal withValues(double[] samples) {
    return holding(Arithmetic.affine(samples, 0, 1));
  }

  /** This signal with its samples read into memory. */
  public Signal load() {
    return isLoaded() ? this : holding(values());
  }

  /** The samples in one of the stretches that {@link #gaps()} or a quality check lists. */
  public Signal seconds(Span span) {
    return seconds(span.fromSeconds(), span.toSeconds());
  }

  /** The samples from {@code fromSeconds} up to, but not including, {@code toSeconds}. */
  public Signal seconds(double fromSeconds, double toSeconds) {
    return Cutting.seconds(this, fromSeconds, toSeconds);
  }

  /** The first {@code durationSeconds}. */
  public Signal first(double durationSeconds) {
    return seconds(startSeconds, startSeconds + durationSeconds);
  }

  /** The last {@code durationSeconds}. */
  public Signal last(double durationSeconds) {
    return seconds(endSeconds() - durationSeconds, endSeconds());
  }

  /** The samples with indices from {@code from} up to, but not including, {@code to}. */
  public Signal slice(int from, int to) {
    if (from < 0 || to > length || from > to) {
      throw new BadInputException(
          "Can't take samples %s to %s of %s. Give rising indices from 0 to %s."
              .formatted(from, to, length, length));
    }
    return new Signal(source, offset + from, to - from, fs, timeAt(from), labels);
  }

  /** Every window of this length that fits whole, {@code stepSeconds} apart. */
  public List<Signal> windows(double lengthSeconds, double stepSeconds) {
    return windows(Windows.of(lengthSeconds, stepSeconds));
  }

  /** Every window that fits whole. */
  public List<Signal> windows(Windows windows) {
    return IntStream.range(0, windows.count(this))
        .map(index -> windows.firstSample(index, fs))
        .mapToObj(first -> slice(first, first + windows.samples(fs)))
        .toList();
  }

  public double mean() {
    return Stats.mean(Gaps.present(samples()));
  }

  /** The standard deviation, with divisor n. */
  public double sd() {
    return Stats.sd(Gaps.present(samples()));
  }

  public double median() {
    return Stats.median(Gaps.present(samples()));
  }

  /** The value that {@code share} of the samples lie below, on a line between two as in NumPy. */
  public double quantile(double share) {
    return Arithmetic.quantile(this, share);
  }

  /** The root mean square, with the mean left in. */
  public double rms() {
    return Math.hypot(mean(), sd());
  }

  public double min() {
    return Arithmetic.min(samples());
  }

  public double max() {
    return Arithmetic.max(samples());
  }

  /** The stretches in which samples are missing. */
  public List<Span> gaps() {
    return Cutting.runs(this, true);
  }

  /** The stretches in which none is missing. */
  public List<Span> unbroken() {
    return Cutting.runs(this, false);
  }

  /** This signal with the samples in {@code spans} missing, so that no result rests on them. */
  public Signal without(List<Span> spans) {
    return Cutting.without(this, spans);
  }

  /** This signal with only the samples in {@code spans}; the rest are missing. */
  public Signal within(List<Span> spans) {
    return Cutting.within(this, spans);
  }

  /** Fills each gap of at most {@code longestSeconds} with a straight line. */
  public Signal bridge(double longestSeconds) {
    return holding(
        Gaps.bridge(
            samples(),
            (int) (Require.notNegative("The longest gap", longestSeconds) * fs + ROUNDING)));
  }

  /** Subtracts the mean. A constant becomes exactly 0. */
  public Signal demean() {
    return Arithmetic.demean(this);
  }

  /** Divides by the largest magnitude, so values lie from -1 to 1. Zeros stay zeros. */
  public Signal normalize() {
    return Arithmetic.normalize(this);
  }

  /** Zero mean and unit standard deviation. A constant becomes 0. */
  public Signal zScore() {
    return Arithmetic.zScore(this);
  }

  /** Subtracts the least-squares line. */
  public Signal detrend() {
    return holding(Regridding.detrendAcrossGaps(demean().samples()));
  }

  /** The rate of change a second, by central differences. */
  public Signal derivative() {
    return eachRun(Smoothing::gradient).times(fs).withUnit(unit().isEmpty() ? "" : unit() + "/s");
  }

  /** Adds a constant to each sample. */
  public Signal plus(double constant) {
    return holding(Arithmetic.affine(samples(), -constant, 1));
  }

  /** Adds sample by sample, by position. {@link #alignedWith} pairs them by time. */
  public Signal plus(Signal other) {
    return Arithmetic.sum(this, other, 1);
  }

  /** Subtracts a constant from each sample. */
  public Signal minus(double constant) {
    return plus(-constant);
  }

  /** Subtracts sample by sample, by position. {@link #alignedWith} pairs them by time. */
  public Signal minus(Signal other) {
    return Arithmetic.sum(this, other, -1);
  }

  /** Multiplies each sample by a factor. */
  public Signal times(double factor) {
    return holding(Arithmetic.affine(samples(), 0, factor));
  }

  /** Multiplies sample by sample, by position. {@link #alignedWith} pairs them by time. */
  public Signal times(Signal other) {
    return Arithmetic.product(this, other);
  }

  /** Divides each sample by a constant. */
  public Signal dividedBy(double divisor) {
    return Arithmetic.quotient(this, divisor);
  }

  /** Divides sample by sample; where the divisor is 0 the result is missing. */
  public Signal dividedBy(Signal other) {
    return Arithmetic.quotient(this, other);
  }

  /** Applies {@code operation} to each sample that is there. */
  public Signal map(DoubleUnaryOperator operation) {
    return Arithmetic.map(this, operation);
  }

  /**
   * Combines two signals of one rate and length, sample by sample. The result has this one's times.
   * They must start together; {@link #alignedWith} pairs any others by time.
   */
  public Signal combine(Signal other, DoubleBinaryOperator operation) {
    return Arithmetic.combine(this, other, operation);
  }

  /** Both signals over the time that they share, as in {@code a.alignedWith(b).difference()}. */
  public Alignment alignedWith(Signal other) {
    return Alignment.byOffset(this, other, 0);
  }

  /** Applies your own operation to a copy of the samples, gaps included. */
  public Signal transform(UnaryOperator<double[]> operation) {
    return withValues(operation.apply(values()));
  }

  /** Passes this signal to {@code step}, as in {@code ppg.apply(Beats::detect)}. */
  public <R> R apply(Function<Signal, R> step) {
    return step.apply(this);
  }

  Signal eachRun(UnaryOperator<double[]> operation) {
    return holding(Gaps.eachRun(samples(), operation));
  }

  /** The two-pole resonator, from rest as in its paper: remove any offset first. */
  public Signal resonate(double centreHz, double radius) {
    return Filters.resonator(centreHz, radius, fs).fromRest(this);
  }

  /** A zero-phase Butterworth low-pass of order 4. */
  public Signal lowPass(double cutoffHz) {
    return lowPass(cutoffHz, DEFAULT_ORDER);
  }

  /** A zero-phase Butterworth low-pass. For a causal one see {@link Filters}. */
  public Signal lowPass(double cutoffHz, int order) {
    return Filters.lowPass(cutoffHz, order, fs).zeroPhase(this);
  }

  /** A zero-phase Butterworth high-pass of order 4. */
  public Signal highPass(double cutoffHz) {
    return highPass(cutoffHz, DEFAULT_ORDER);
  }

  /** A zero-phase Butterworth high-pass. */
  public Signal highPass(double cutoffHz, int order) {
    return Filters.highPass(cutoffHz, order, fs).zeroPhase(this);
  }

  /** A zero-phase Butterworth band-pass of order 4. */
  public Signal bandPass(double lowHz, double highHz) {
    return bandPass(lowHz, highHz, DEFAULT_ORDER);
  }

  /** A zero-phase Butterworth band-pass; {@code order} is that of each edge. */
  public Signal bandPass(double lowHz, double highHz, int order) {
    return Filters.bandPass(lowHz, highHz, order, fs).zeroPhase(this);
  }

  /** A zero-phase Butterworth band-stop of order 4. */
  public Signal bandStop(double lowHz, double highHz) {
    return bandStop(lowHz, highHz, DEFAULT_ORDER);
  }

  /** A zero-phase Butterworth band-stop; {@code order} is that of each edge. */
  public Signal bandStop(double lowHz, double highHz, int order) {
    return Filters.bandStop(lowHz, highHz, order, fs).zeroPhase(this);
  }

  /** A zero-phase notch a thirtieth of {@code centreHz} wide, as for mains hum. */
  public Signal notch(double centreHz) {
    return Filters.notch(centreHz, 30, fs).zeroPhase(this);
  }

  /** The centred moving mean over the nearest odd number of samples; the end values repeat. */
  public Signal movingAverage(double widthSeconds) {
    return Sliding.movingAverage(this, widthSeconds);
  }

  /** The centred moving median over the nearest odd number of samples; the end values repeat. */
  public Signal movingMedian(double widthSeconds) {
    return Sliding.movingMedian(this, widthSeconds);
  }

  /** A centred moving polynomial fit over the nearest odd number of samples. */
  public Signal savitzkyGolay(double widthSeconds, int degree) {
    return Sliding.savitzkyGolay(this, widthSeconds, degree);
  }

  /** The signal at another sampling rate, with what would alias filtered out. Gaps stay gaps. */
  public Signal resample(double newFs) {
    return Require.fs(newFs) == fs
        ? this
        : owning(Regridding.resample(samples(), newFs / fs), newFs, startSeconds, labels);
  }

  /**
   * The amplitude spectrum about the mean, with no taper, padded with zeros to the next power of
   * two.
   */
  public Spectrum spectrum() {
    return spectrum(Taper.NONE);
  }

  /**
   * Welch's power spectral density: Hann segments that overlap by half. It skips those with gaps.
   */
  public Spectrum welch(double segmentSeconds) {
    return welch(Windows.of(segmentSeconds, segmentSeconds / 2), Taper.HANN);
  }

  /** The power spectral density over time, with a Hann taper. */
  public Spectrogram spectrogram(double segmentSeconds, double stepSeconds) {
    return spectrogram(Windows.of(segmentSeconds, stepSeconds), Taper.HANN);
  }

  /** The analytic signal, which gives the envelope, phase and frequency at each sample. */
  public Analytic analytic() {
    Fft.fitting(length);
    return new Analytic(load(), eachRun(Fft::hilbert));
  }

  /** The product with exp(2πj hz t), which moves every frequency up by {@code hz}. */
  public ComplexSignal mix(double hz) {
    return complex(this, holding(new double[length])).mix(hz);
  }

  /** The autocorrelation about the mean, from lag 0, where it is 1. Gaps add nothing to it. */
  public Signal autocorrelation() {
    return Transforms.autocorrelation(this);
  }

  /**
   * The correlation about the means, from -1 to 1. It peaks at the lag by which this one is later.
   */
  public Signal crossCorrelation(Signal other) {
    return Transforms.correlation(this, other);
  }

  /** Every local maximum. Narrow them with {@link Peaks#apart} and {@link Peaks#prominent}. */
  public Peaks peaks() {
    return Peaks.of(load());
  }

  /** A line against time. An impulse response, or a short sequence, is drawn as {@link #stems}. */
  @Override
  public Figure figure() {
    return Outline.suitsStems(Transforms.stretches(this), length, startSeconds * fs, labels)
        ? stems()
        : line();
  }

  /** A stem for each sample, against its number n, which is 0 at 0 s. */
  public Figure stems() {
    Require.between("The number of stems", length, 0, MOST_STEMS);
    return Figure.of(name(), Labels.NONE.axis(), labels.quantity())
        .stems("", times(), samples())
        .samplesAxis(fs)
        .simulated(isSimulated());
  }

  Figure line() {
    Figure axes = Figure.of(name(), labels.axis(), labels.quantity());
    return Outline.draw(axes, Transforms.stretches(this), length, startSeconds, fs)
        .simulated(isSimulated());
  }

  @Override
  public Table table() {
    return Table.create(
        labels.tableName(name()),
        DoubleColumn.create("time_s", times()),
        DoubleColumn.create("value", samples()));
  }

  @Override
  public String toString() {
    return labels.tableName(name())
        + ": "
        + length
        + " samples at "
        + Text.number(fs)
        + " Hz, "
        + Text.number(startSeconds)
        + " to "
        + Text.number(endSeconds())
        + " s";
  }

  /** This signal and then the others, end to end. Their own start times are dropped. */
  public Signal followedBy(Signal... others) {
    return Rearranging.followedBy(this, others);
  }

  /**
   * The samples moved later by the nearest whole number of samples, or earlier if {@code seconds}
   * is negative, on the same times. The places that they leave are missing.
   */
  public Signal delayed(double seconds) {
    return delayed(seconds, Double.NaN);
  }

  /** The same, with {@code fill} in the places that the samples leave: 0 gives x[n - k]. */
  public Signal delayed(double seconds, double fill) {
    return Rearranging.delayed(this, seconds, fill);
  }

  /** The samples from last to first, on the same times. */
  public Signal reversed() {
    return Rearranging.reversed(this);
  }

  /** Every {@code factor}th sample, with no filter, so it aliases. {@code resample} does not. */
  public Signal downsample(int factor) {
    return Rearranging.downsample(this, factor);
  }

  /** Puts {@code factor - 1} zeros after each sample, with no filter, so images appear. */
  public Signal upsample(int factor) {
    return Rearranging.upsample(this, factor);
  }

  /** Each sample rounded to the nearest multiple of {@code step}; a tie goes to the even one. */
  public Signal quantised(double step) {
    return Rearranging.quantised(this, step);
  }

  /**
   * As a converter of {@code bits} gives it: the nearest of 2^bits levels, which start at {@code
   * low} and end one step below {@code high}. Samples beyond them are clipped.
   */
  public Signal quantised(int bits, double low, double high) {
    return Rearranging.quantised(this, bits, low, high);
  }

  /** The sum of the samples up to each one. A gap stays missing, and adds nothing. */
  public Signal cumulativeSum() {
    return Sliding.cumulativeSum(this);
  }

  /** The area since the start, by trapezoids. A gap stays missing, and adds nothing. */
  public Signal integral() {
    return Sliding.integral(this);
  }

  /**
   * The full convolution, which is {@code kernel.length - 1} samples longer. An output is missing
   * if any sample in its sum is.
   */
  public Signal convolve(double... kernel) {
    return Sliding.convolve(this, kernel);
  }

  /** The full convolution with a signal, such as an impulse response. Their start times add. */
  public Signal convolve(Signal kernel) {
    return Sliding.convolve(this, kernel);
  }

  /** Hampel's filter, which replaces spikes of over 3 standard deviations with the local median. */
  public Signal hampel(double widthSeconds) {
    return hampel(widthSeconds, 3);
  }

  /**
   * Hampel's filter with another limit. The standard deviation is 1.4826 times the median absolute
   * deviation in a centred window, of the nearest odd number of samples.
   */
  public Signal hampel(double widthSeconds, double standardDeviations) {
    return Sliding.hampel(this, widthSeconds, standardDeviations);
  }

  /** The times at which the sign changes, placed between samples. None is counted across a gap. */
  public Marks zeroCrossings() {
    return Sliding.crossings(this, 0);
  }

  /** Only the crossings from negative to positive, of which a wave has one a cycle. */
  public Marks risingZeroCrossings() {
    return Sliding.crossings(this, 1);
  }

  /**
   * The amplitude spectrum about the mean under any window, padded with zeros to the next power of
   * two. An offset would leak into every bin.
   */
  public Spectrum spectrum(WindowFunction window) {
    int points = Fft.nextPowerOfTwo(Fft.fitting(length()));
    return demean().spectrum(window, points);
  }

  /**
   * The amplitude spectrum on {@code points} FFT points, with the mean left in. A sine of amplitude
   * 1 has height 1.
   */
  public Spectrum spectrum(WindowFunction window, int points) {
    return Transforms.amplitude(this, window, points);
  }

  /** Welch's power spectral density under any window. Each segment has its mean removed. */
  public Spectrum welch(Windows segments, WindowFunction window) {
    return Transforms.welch(this, segments, window);
  }

  /** The power spectral density of each segment under any window. */
  public Spectrogram spectrogram(Windows segments, WindowFunction window) {
    return Transforms.spectrogram(this, null, segments, window);
  }

  /** The complex FFT of all the samples, with no padding, taper or scaling. It has an inverse. */
  public ComplexSpectrum fft() {
    return fft(length());
  }

  /** The complex FFT, padded with zeros to {@code points}. */
  public ComplexSpectrum fft(int points) {
    return Transforms.fft(this, points);
  }

  /** The discrete-time Fourier transform at any frequencies, scaled as {@link #fft()} is. */
  public ComplexSpectrum dtft(double... hz) {
    return Transforms.dtft(this, hz.clone());
  }

  /** The complex short-time Fourier transform under a Hann window. It has an inverse. */
  public Stft stft(double segmentSeconds, double stepSeconds) {
    return stft(Windows.of(segmentSeconds, stepSeconds), Taper.HANN);
  }

  /** The complex short-time Fourier transform under any window. */
  public Stft stft(Windows segments, WindowFunction window) {
    return Transforms.stft(this, segments, window);
  }

  /**
   * The cross-spectral density, from Hann segments that overlap by half. Its phase is positive
   * where {@code other} leads. The two are paired by time, and a segment with a gap is skipped.
   */
  public ComplexSpectrum crossSpectrum(Signal other, double segmentSeconds) {
    return crossSpectrum(other, halfOverlapping(segmentSeconds), Taper.HANN);
  }

  /** The cross-spectral density over any segments, under any window. */
  public ComplexSpectrum crossSpectrum(Signal other, Windows segments, WindowFunction window) {
    return Transforms.crossSpectrum(this, other, segments, window, false);
  }

  /**
   * The magnitude-squared coherence, from 0 to 1, from Hann segments that overlap by half. The two
   * are paired by time, and a segment with a gap is skipped.
   */
  public Spectrum coherence(Signal other, double segmentSeconds) {
    return coherence(other, halfOverlapping(segmentSeconds), Taper.HANN);
  }

  /** The magnitude-squared coherence over any segments, under any window. */
  public Spectrum coherence(Signal other, Windows segments, WindowFunction window) {
    return Transforms.coherence(this, other, segments, window);
  }

  /**
   * The gain and phase from this signal to {@code output}: their cross-spectrum over this one's
   * density, from Hann segments that overlap by half. Trust it where the coherence is high.
   */
  public ComplexSpectrum transferFunction(Signal output, double segmentSeconds) {
    return transferFunction(output, halfOverlapping(segmentSeconds), Taper.HANN);
  }

  /** The transfer function to {@code output} over any segments, under any window. */
  public ComplexSpectrum transferFunction(Signal output, Windows segments, WindowFunction window) {
    return Transforms.crossSpectrum(this, output, segments, window, true);
  }

  /**
   * Thomson's density: the mean over 2 NW - 1 Slepian tapers, for a {@code timeBandwidth} of NW. It
   * smooths over NW bins to each side, and 4 is usual.
   */
  public Spectrum multitaper(double timeBandwidth) {
    return Transforms.multitaper(this, timeBandwidth);
  }

  /** The multitaper density averaged over segments. It skips those with gaps. */
  public Spectrum multitaper(Windows segments, double timeBandwidth) {
    return Transforms.multitaper(this, segments, timeBandwidth);
  }

  /** The Lomb-Scargle density, which fits sinusoids to the samples that are there, gaps and all. */
  public Spectrum lombScargle() {
    return Transforms.lombScargle(this);
  }

  /** The real cepstrum, the inverse FFT of the log magnitudes. It peaks at a period or an echo. */
  public Signal cepstrum() {
    return Transforms.cepstrum(this);
  }

  private static Windows halfOverlapping(double segmentSeconds) {
    return Windows.of(segmentSeconds, segmentSeconds / 2);
  }
}
