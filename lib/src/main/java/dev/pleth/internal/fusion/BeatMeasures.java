package dev.pleth.internal.fusion;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.PeakFinder;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.List;

/** Ten measures of each sound beat in a frame, each free of the sensor's gain. */
final class BeatMeasures {
  static final List<String> NAMES =
      List.of(
          "Top",
          "Foot",
          "Height",
          "Upstroke",
          "Interval",
          "Mean",
          "Width",
          "Rise time",
          "Fullness",
          "Downstroke");
  static final int COUNT = 10;
  static final int INTERVAL = 4;

  private static final double FS = FrontEnd.FS;
  private static final int FEWEST_BEATS = 5;
  private static final double SLOWEST_PER_MINUTE = 28;
  private static final double FASTEST_PER_MINUTE = 235;

  /**
   * A beat that matches the others' slope by less is left out; one that matches by more is a pulse.
   */
  private static final double SOUND_MATCH = 0.65;

  private static final double PULSE_MATCH = 0.9;

  /**
   * For each measure and beat: the time in seconds from the frame's start, and the value or NaN.
   */
  final double[][] seconds = new double[COUNT][];

  final double[][] values = new double[COUNT][];
  final Upstrokes upstrokes;
  final double periodSamples;
  double usualHeight = Double.NaN;
  double soundShare;
  double pulseShare;
  double irregularity = 1;
  private final double[] x;
  private final double[] slope;

  BeatMeasures(FrontEnd.Frame frame) {
    upstrokes = new Upstrokes(frame);
    x = upstrokes.x;
    slope = upstrokes.slope;
    int[] at = upstrokes.at;
    clear(at.length);
    double[] times = betweenSamples(at);
    double[] intervals = Stats.differences(times);
    periodSamples = Stats.median(intervals);
    if (at.length < FEWEST_BEATS
        || !(perMinute() >= SLOWEST_PER_MINUTE && perMinute() <= FASTEST_PER_MINUTE)) {
      return;
    }
    double[] changes = Stats.differences(intervals);
    Arrays.setAll(changes, i -> Math.abs(changes[i]));
    irregularity = Stats.median(changes) / periodSamples;
    int knownSamples = knownSamples(frame);
    double[] match = matches(frame.known(), knownSamples == x.length);
    int pulses = measureAll(match, times, intervals);
    scale();
    double expected = Math.max(at.length, knownSamples / periodSamples);
    soundShare = Gaps.present(values[2]).length / expected;
    pulseShare = pulses / expected;
  }

  private void clear(int beats) {
    for (int measure = 0; measure < COUNT; measure++) {
      seconds[measure] = new double[beats];
      values[measure] = new double[beats];
      Arrays.fill(values[measure], Double.NaN);
    }
  }

  private double[] betweenSamples(int[] at) {
    double[] times = new double[at.length];
    for (int beat = 0; beat < at.length; beat++) {
      int i = at[beat];
      times[beat] = i + PeakFinder.vertex(slope[i - 1], slope[i], slope[i + 1]);
    }
    return times;
  }

  private static int knownSamples(FrontEnd.Frame frame) {
    int knownSamples = 0;
    for (boolean known : frame.known()) {
      knownSamples += known ? 1 : 0;
    }
    return knownSamples;
  }

  /** Measures the sound beats, and returns how many are clear pulses. */
  private int measureAll(double[] match, double[] times, double[] intervals) {
    int pulses = 0;
    for (int beat = 0; beat < match.length; beat++) {
      pulses += match[beat] >= PULSE_MATCH ? 1 : 0;
      if (match[beat] >= SOUND_MATCH) {
        boolean followed =
            beat + 1 < match.length
                && !(match[beat + 1] < SOUND_MATCH)
                && Math.abs(Math.log(intervals[beat] / periodSamples)) < 0.35;
        measure(beat, times[beat], followed ? intervals[beat] : Double.NaN);
      }
    }
    return pulses;
  }

  double perMinute() {
    return 60 * FS / periodSamples;
  }

  /** Each beat's correlation with the mean of all, each scaled alike; NaN if it is cut off. */
  private double[] matches(boolean[] known, boolean allKnown) {
    int[] at = upstrokes.at;
    int before = (int) (0.3 * periodSamples);
    int length = (int) Math.max(0.9 * periodSamples, 0.3 * FS);
    double[] template = new double[length];
    double[] norms = new double[at.length];
    for (int beat = 0; beat < at.length; beat++) {
      int from = at[beat] - before;
      boolean whole = from >= 2 && from + length < x.length - 2;
      for (int i = 0; whole && !allKnown && i < length; i++) {
        whole = known[from + i];
      }
      norms[beat] = whole ? Math.sqrt(Stats.dot(slope, from, slope, from, length)) : Double.NaN;
      if (whole) {
        addSlope(template, from, 1 / norms[beat]);
      }
    }
    double[] unit = Stats.affine(Stats.standardize(template), 0, 1 / Math.sqrt(length));
    double[] match = new double[at.length];
    Arrays.setAll(
        match,
        beat ->
            Double.isNaN(norms[beat])
                ? Double.NaN
                : Stats.dot(unit, 0, slope, at[beat] - before, length) / norms[beat]);
    return match;
  }

  private void addSlope(double[] template, int from, double weight) {
    for (int i = 0; i < template.length; i++) {
      template[i] += weight * slope[from + i];
    }
  }

  private void measure(int beat, double time, double interval) {
    int up = upstrokes.at[beat];
    int foot = Stats.argMin(x, Math.max(1, up - (int) (0.3 * periodSamples)), up);
    int top = Stats.argMax(x, up, Math.min(x.length - 1, up + (int) (0.4 * periodSamples) + 1));
    double low = extreme(x, foot);
    double high = extreme(x, top);
    double height = high - low;
    if (!(height > 0)) {
      return;
    }
    set(0, beat, top, high);
    set(1, beat, foot, low);
    set(2, beat, time, height);
    set(3, beat, time, extreme(slope, up));
    set(INTERVAL, beat, time + interval / 2, interval / periodSamples);
    set(7, beat, time, height / extreme(slope, up) / periodSamples * 4);
    int steepestFall =
        Stats.argMin(slope, top, Math.min(x.length - 1, top + (int) (0.35 * periodSamples) + 1));
    set(9, beat, steepestFall, -extreme(slope, steepestFall));
    double start = time - 0.15 * periodSamples;
    double length = Double.isNaN(interval) ? periodSamples : interval;
    if (start >= 0 && start + length < x.length - 1) {
      double middle = start + length / 2;
      double mean =
          meanOver(start, start + length, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      set(5, beat, middle, mean);
      set(8, beat, middle, (mean - low) / height);
      // The time spent above half height, softened so that a notch near that level makes no jump.
      double above =
          meanOver(start, start + length, low + 0.35 * height, low + 0.65 * height)
              - (low + 0.35 * height);
      set(6, beat, middle, above / (0.3 * height) * length / periodSamples);
    }
  }

  private void set(int measure, int beat, double sample, double value) {
    seconds[measure][beat] = sample / FS;
    values[measure][beat] = value;
  }

  /** The mean of the clamped signal between two fractional samples. */
  private double meanOver(double from, double to, double least, double most) {
    int first = (int) (from + 0.5);
    int last = (int) (to + 0.5);
    double sum = clamp(x[first], least, most) * (first + 0.5 - from);
    for (int i = first + 1; i < last; i++) {
      sum += clamp(x[i], least, most);
    }
    return (sum + (last > first ? clamp(x[last], least, most) * (to - last + 0.5) : 0))
        / (to - from);
  }

  private static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  /** The value at the turn of the parabola through a sample and its neighbours. */
  private static double extreme(double[] y, int i) {
    return y[i] + (y[i + 1] - y[i - 1]) * PeakFinder.vertex(y[i - 1], y[i], y[i + 1]) / 4;
  }

  /** Levels become shares of the usual height, and beats of a wild height are left out. */
  private void scale() {
    usualHeight = Stats.median(Gaps.present(values[2]));
    double[] relative = values[2].clone();
    Arrays.setAll(relative, beat -> relative[beat] / usualHeight);
    for (int measure = 0; measure < COUNT; measure++) {
      double unit =
          switch (measure) {
            case 0, 1, 2, 5 -> usualHeight;
            case 3, 9 -> upstrokes.usualSlope;
            default -> 1;
          };
      double[] row = values[measure];
      for (int beat = 0; beat < row.length; beat++) {
        row[beat] = relative[beat] > 0.3 && relative[beat] < 2.5 ? row[beat] / unit : Double.NaN;
      }
    }
  }
}
