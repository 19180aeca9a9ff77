package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.filter.internal.CHeader;
import dev.pleth.filter.internal.FilterFigures;
import dev.pleth.filter.internal.FixedPoint;
import dev.pleth.filter.internal.Mask;
import dev.pleth.filter.internal.MaskFigure;
import dev.pleth.filter.internal.Pairing;
import dev.pleth.filter.internal.StreamingCascade;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Section;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.internal.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** A linear filter for one sampling rate, from {@link Filters}. Immutable. Gaps stay gaps. */
public final class Filter implements Plottable, Tabular {
  private static final int MOST_BITS = 53;
  private static final double SETTLED = 1e3;
  private static final int LONGEST_RESPONSE = 1 << 20;
  private static final int UNDAMPED_RESPONSE = 200;

  private final Cascade cascade;
  private final double fs;
  private final Supplier<String> name;
  private final @Nullable Mask mask;

  Filter(Cascade cascade, double fs, Supplier<String> name) {
    this(cascade, fs, name, null);
  }

  Filter(Cascade cascade, double fs, Supplier<String> name, @Nullable Mask mask) {
    this.mask = mask;
    this.cascade = cascade;
    this.fs = fs;
    this.name = name;
  }

  Cascade cascade() {
    return cascade;
  }

  /** The sampling rate that it is for, in hertz. */
  public double fs() {
    return fs;
  }

  /** What figures and tables call it. */
  public String name() {
    return name.get();
  }

  /** The same filter under another name. */
  public Filter named(String text) {
    return new Filter(cascade, fs, () -> text, mask);
  }

  /** This filter followed by {@code next}. */
  public Filter then(Filter next) {
    Require.sameRate(fs, next.fs);
    List<Section> both =
        Stream.concat(cascade.sections().stream(), next.cascade.sections().stream()).toList();
    return new Filter(new Cascade(both), fs, () -> name() + ", then " + next.name());
  }

  /**
   * Filters forwards, as if the signal had always held its first value: an offset makes no spike.
   */
  public Signal causal(Signal signal) {
    return run(signal, cascade::settled);
  }

  /**
   * Filters forwards, as if the signal had been 0 before it began, like MATLAB's {@code filter}.
   */
  public Signal fromRest(Signal signal) {
    return run(signal, cascade::fromRest);
  }

  /** Filters forwards and backwards, like {@code filtfilt}: no delay, and the gain squared. */
  public Signal zeroPhase(Signal signal) {
    return run(signal, cascade::zeroPhase);
  }

  /**
   * One pass of a linear-phase FIR filter with its delay taken out, as a differentiator or a
   * Hilbert transformer needs. The end values repeat. With an even number of taps, the output's
   * times lie half a sample before the input's.
   */
  public Signal centred(Signal signal) {
    double delay = cascade.linearPhaseDelay();
    if (Double.isNaN(delay)) {
      throw new BadInputException(
          name()
              + " delays some frequencies more than others, so it can't be centred. Use zeroPhase(signal), or a symmetric FIR filter.");
    }
    int whole = (int) delay;
    Signal output =
        run(
            signal,
            x -> {
              double[] longer = Arrays.copyOf(x, x.length + whole);
              Arrays.fill(longer, x.length, longer.length, x[x.length - 1]);
              return Arrays.copyOfRange(cascade.settled(longer), whole, longer.length);
            });
    return output.startingAt(signal.startSeconds() - (delay - whole) / fs);
  }

  /** A filter to feed as samples arrive, whose outputs are those of {@link #causal}. */
  public Running running() {
    return new Running(true);
  }

  /** A filter to feed as samples arrive, whose outputs are those of {@link #fromRest}. */
  public Running runningFromRest() {
    return new Running(false);
  }

  /**
   * A filter that keeps its state between calls, for one thread. A missing sample gives a missing
   * output, and the filter starts afresh after it.
   */
  public final class Running {
    private final boolean settles;
    private @Nullable StreamingCascade state;

    private Running(boolean settles) {
      this.settles = settles;
    }

    /** The output for one more sample. */
    public double next(double sample) {
      if (!Double.isFinite(sample)) {
        reset();
        return Double.NaN;
      }
      return finite(started(sample).next(sample));
    }

    /** The outputs for one more block, of any length. */
    public double[] next(double[] block) {
      double[] y = block.clone();
      int from = 0;
      while (from < y.length) {
        int to = from;
        while (to < y.length && Double.isFinite(y[to])) {
          to++;
        }
        if (to == from) {
          y[to++] = next(Double.NaN);
        } else {
          started(y[from]).next(y, from, to);
          finite(y[to - 1]);
        }
        from = to;
      }
      return y;
    }

    /** The outputs for one more block, with its times. Only that block is read from its file. */
    public Signal next(Signal block) {
      Require.sameRate(fs, block.fs());
      return block.holding(next(block.samples()));
    }

    /** Forgets the samples so far. */
    public void reset() {
      state = null;
    }

    private StreamingCascade started(double first) {
      if (state == null) {
        state = new StreamingCascade(cascade, settles ? first : 0);
      }
      return state;
    }

    private double finite(double output) {
      if (!Double.isFinite(output)) {
        throw overflowed();
      }
      return output;
    }

    @Override
    public String toString() {
      return name() + ", running";
    }
  }

  private Signal run(Signal signal, UnaryOperator<double[]> pass) {
    Require.sameRate(fs, signal.fs());
    return signal.eachRun(
        x -> {
          double[] y = pass.apply(x);
          if (!Double.isFinite(y[0] + y[y.length - 1])) {
            throw overflowed();
          }
          return y;
        });
  }

  private BadInputException overflowed() {
    return new BadInputException(
        name()
            + " is unstable: its output overflowed. Keep its poles inside the unit circle; poleZero() shows them.");
  }

  /** The gain of one pass at a frequency. */
  public double magnitude(double hz) {
    return cascade.response(omega(hz)).abs();
  }

  /** The phase shift at a frequency, from -pi to pi. */
  public double phaseRadians(double hz) {
    return cascade.response(omega(hz)).getArgument();
  }

  /** H(ω), the gain and phase as one complex number, at ω radians a sample. */
  public Complex atRadians(double omega) {
    return cascade.response(omega);
  }

  /** How long one pass delays the envelope of a narrow band about a frequency. */
  public double groupDelaySeconds(double hz) {
    return cascade.groupDelay(omega(hz)) / fs;
  }

  private double omega(double hz) {
    return 2 * Math.PI * hz / fs;
  }

  /** The poles in the z plane, a repeated one as often as it occurs. */
  public List<Complex> poles() {
    return cascade.poles();
  }

  /** The zeros in the z plane, a repeated one as often as it occurs. */
  public List<Complex> zeros() {
    return cascade.zeros();
  }

  /** Whether every pole lies inside the unit circle. */
  public boolean isStable() {
    return cascade.isStable();
  }

  /** The number of poles. For an FIR filter, that is one less than the number of taps. */
  public int order() {
    return cascade.order();
  }

  /** The {@code b} of the whole filter, in rising powers of 1/z. For an FIR filter, its taps. */
  public double[] numerator() {
    return cascade.numerator();
  }

  /**
   * The {@code a} of the whole filter. Past the fourth order, {@link #sections} is safer to use.
   */
  public double[] denominator() {
    return cascade.denominator();
  }

  /** Second-order sections, each a row of b0, b1, b2, 1, a1, a2, as MATLAB and SciPy take them. */
  public double[][] sections() {
    return Pairing.secondOrder(cascade).sections().stream()
        .map(
            section -> {
              double[] row = Arrays.copyOf(section.b(), 6);
              System.arraycopy(section.a(), 0, row, 3, section.a().length);
              return row;
            })
        .toArray(double[][]::new);
  }

  /** The filters in series that it runs as, each with one numerator and one denominator. */
  public List<Filter> stages() {
    return cascade.sections().stream()
        .map(stage -> new Filter(new Cascade(List.of(stage)), fs, () -> "A stage of " + name()))
        .toList();
  }

  /** The same filter as a single stage, to show how much more that form suffers from rounding. */
  public Filter directForm() {
    return new Filter(
        Cascade.of(numerator(), denominator()), fs, () -> name() + ", direct form", mask);
  }

  /**
   * The filter with its coefficients rounded to fixed-point words of {@code bits}, sign included,
   * as {@link #toC(String, int)} rounds them. Its arithmetic is still in doubles.
   */
  public Filter rounded(int bits) {
    Require.between("The word length in bits", bits, 2, MOST_BITS);
    return new Filter(
        FixedPoint.of(cascade, bits).rounded(), fs, () -> name() + ", " + bits + " bits", mask);
  }

  /** The gain and the poles, exact and with the coefficients rounded to each word length. */
  public Figure rounding(int bits, int... moreBits) {
    List<FilterFigures> others =
        IntStream.concat(IntStream.of(bits), Arrays.stream(moreBits))
            .mapToObj(each -> new FilterFigures(rounded(each).cascade, fs, each + " bits"))
            .toList();
    return figures().rounding(others);
  }

  /**
   * A C99 header in {@code float}: the coefficients in the layout of CMSIS-DSP, and a function
   * {@code identifier_step} that runs them with no library.
   */
  public String toC(String identifier) {
    return CHeader.floating(cascade, identifier, toString());
  }

  /** The same header in fixed point: Q15 for 16 {@code bits}, and Q31 for 32. */
  public String toC(String identifier, int bits) {
    return CHeader.fixed(cascade, identifier, toString(), bits);
  }

  /** The response to one sample of 1 at 0 s, until it has died away. */
  public Signal impulseResponse() {
    return impulseResponse(settlingSamples() / fs);
  }

  /** The first {@code durationSeconds} of the response to one sample of 1 at 0 s. */
  public Signal impulseResponse(double durationSeconds) {
    double[] impulse = silence(durationSeconds);
    impulse[0] = 1;
    return fromRest(Signal.of(impulse, fs))
        .labelled(Labels.NONE.withName("Impulse response of " + name()).asStems());
  }

  /** The response to a step from 0 to 1 at 0 s, until it has settled. */
  public Signal stepResponse() {
    return stepResponse(settlingSamples() / fs);
  }

  /** The first {@code durationSeconds} of the response to a step from 0 to 1 at 0 s. */
  public Signal stepResponse(double durationSeconds) {
    double[] step = silence(durationSeconds);
    Arrays.fill(step, 1);
    return fromRest(Signal.of(step, fs)).named("Step response of " + name());
  }

  private double[] silence(double durationSeconds) {
    double samples = Require.positive("The duration in seconds", durationSeconds) * fs;
    return new double[Require.inMemory("The response", Math.max(1, samples + Signal.ROUNDING))];
  }

  /** Until the slowest pole has decayed, or an unstable one has grown, by {@link #SETTLED}. */
  private double settlingSamples() {
    double radius = poles().stream().mapToDouble(Complex::abs).max().orElse(0);
    double decay = Math.ceil(Math.log(SETTLED) / Math.abs(Math.log(radius)));
    return order()
        + 1
        + (decay > LONGEST_RESPONSE && radius > 1 - 1e-12
            ? UNDAMPED_RESPONSE
            : Math.min(decay, LONGEST_RESPONSE));
  }

  private FilterFigures figures() {
    return new FilterFigures(cascade, fs, name());
  }

  /**
   * Magnitude and phase up to half the sampling rate, unless the filter does all its work in the
   * lowest tenth of that. A filter at a rate of 1 is drawn against radians a sample.
   */
  public Figure response() {
    return figures().response();
  }

  /** Magnitude and phase from 0 to {@code highestHz}. */
  public Figure response(double highestHz) {
    return figures().response(Require.positive("The highest frequency", highestHz));
  }

  /** Group delay over frequency. */
  public Figure groupDelay() {
    return figures().groupDelay();
  }

  /** The poles and zeros, with the unit circle. A repeated one has its multiplicity beside it. */
  public Figure poleZero() {
    return figures().poleZero();
  }

  /** Its response: inside the mask, if it was designed to a {@link FilterSpec}. */
  @Override
  public Figure figure() {
    return mask == null ? response() : MaskFigure.of(mask, fs, List.of(figures()));
  }

  /**
   * The coefficients: one row for each section and power of 1/z. They show with every digit, since
   * rounding can move a pole out of the unit circle.
   */
  @Override
  public Table table() {
    IntColumn section = IntColumn.create("section");
    IntColumn delay = IntColumn.create("delay");
    DoubleColumn b = DoubleColumn.create("b");
    DoubleColumn a = DoubleColumn.create("a");
    for (int s = 0; s < cascade.sections().size(); s++) {
      Section stage = cascade.sections().get(s);
      for (int k = 0; k < Math.max(stage.b().length, stage.a().length); k++) {
        section.append(s);
        delay.append(k);
        b.append(k < stage.b().length ? stage.b()[k] : 0);
        a.append(k < stage.a().length ? stage.a()[k] : 0);
      }
    }
    b.setPrintFormatter(new FullPrecision());
    a.setPrintFormatter(new FullPrecision());
    return Table.create(name(), section, delay, b, a);
  }

  @Override
  public String toString() {
    return name() + ", sampled at " + Text.number(fs) + " Hz";
  }

  /** The 17 significant digits that give any double back exactly. */
  private static final class FullPrecision extends NumberColumnFormatter {
    @Override
    public String format(double value) {
      return String.format(Locale.ROOT, "%.16e", value);
    }
  }
}
