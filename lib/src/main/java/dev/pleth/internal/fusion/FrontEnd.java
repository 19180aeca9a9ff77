package dev.pleth.internal.fusion;

import dev.pleth.internal.Waveforms;
import dev.pleth.internal.dsp.Designs;
import dev.pleth.internal.dsp.RunningFilter;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns a stream at any sampling rate into the last 32 s at 50 Hz, below 9 Hz, using nothing later
 * than the latest sample. Every device then looks alike to what follows.
 */
public final class FrontEnd {
  public static final double FRAME_SECONDS = 32;
  static final double FS = 50;
  static final int LENGTH = (int) (FRAME_SECONDS * FS);

  private static final double CUTOFF_HZ = 9;

  /** Interpolation is a Lanczos kernel over this many samples, tabled at so many phases. */
  private static final int TAPS = 8;

  private static final int PHASES = 512;
  private static final double[][] KERNEL =
      IntStream.rangeClosed(0, PHASES).mapToObj(FrontEnd::kernel).toArray(double[][]::new);

  private final double fs;
  private final RunningFilter lowPass;
  private final double[] recent = new double[TAPS];
  private final double[] ring = new double[LENGTH];
  private final double[] roughness = new double[LENGTH];
  private final boolean[] known = new boolean[LENGTH];
  private long fed;
  private long written;
  private double nextOutput = TAPS / 2.0;
  private double offset = Double.NaN;
  private double last;
  private long missing;
  private double steps;

  public FrontEnd(double fs) {
    this.fs = fs;
    this.lowPass = new RunningFilter(Designs.lowPass(6, Math.min(CUTOFF_HZ / fs, 0.45)));
  }

  private static double[] kernel(int phase) {
    double[] taps = new double[TAPS];
    for (int k = 0; k < TAPS; k++) {
      double angle = Math.PI * (k - (TAPS / 2.0 - 1) - (double) phase / PHASES);
      taps[k] =
          angle == 0
              ? 1
              : Math.sin(angle) * Math.sin(angle * 2 / TAPS) / (angle * angle * 2 / TAPS);
    }
    return Stats.affine(taps, 0, 1 / Arrays.stream(taps).sum());
  }

  /**
   * Takes a sample. A dropout waits until it ends, to be bridged; a longer gap is marked unknown.
   */
  public void push(double sample) {
    double longest = Waveforms.LONGEST_DROPOUT_SECONDS * fs + 1e-6;
    if (!Double.isFinite(sample)) {
      missing++;
      if (missing > longest) {
        for (long i = missing - 1 > longest ? missing - 1 : 0; i < missing; i++) {
          feed(last, false);
        }
      }
      return;
    }
    if (missing > longest || Double.isNaN(offset)) {
      offset = sample - last;
    }
    double value = sample - offset;
    if (missing > 0 && missing <= longest) {
      double before = last;
      for (int i = 1; i <= missing; i++) {
        feed(before + (value - before) * i / (missing + 1), true);
      }
    }
    missing = 0;
    feed(value, true);
  }

  private void feed(double value, boolean isKnown) {
    steps += Math.abs(value - last);
    last = value;
    recent[(int) (fed++ & (TAPS - 1))] = lowPass.next(value);
    while (nextOutput < fed) {
      double[] taps = KERNEL[(int) ((nextOutput - (fed - 1)) * PHASES + 0.5)];
      double sum = 0;
      for (int k = 0; k < TAPS; k++) {
        sum += taps[k] * recent[(int) ((fed + k) & (TAPS - 1))];
      }
      int slot = (int) (written++ % LENGTH);
      ring[slot] = sum;
      known[slot] = isKnown;
      roughness[slot] = steps;
      steps = 0;
      nextOutput = TAPS / 2.0 + written * fs / FS;
    }
  }

  /** The last 32 s. What came before the stream began is unknown. */
  public Frame frame() {
    double[] x = new double[LENGTH];
    boolean[] isKnown = new boolean[LENGTH];
    int oldest = (int) (written % LENGTH);
    System.arraycopy(ring, oldest, x, 0, LENGTH - oldest);
    System.arraycopy(ring, 0, x, LENGTH - oldest, oldest);
    System.arraycopy(known, oldest, isKnown, 0, LENGTH - oldest);
    System.arraycopy(known, 0, isKnown, LENGTH - oldest, oldest);
    return new Frame(x, isKnown, Stats.mean(roughness) * FS / fs);
  }

  /**
   * The last 32 s at 50 Hz.
   *
   * @param rawStep the mean size of a step between samples before filtering
   */
  public record Frame(double[] x, boolean[] known, double rawStep) {}
}
