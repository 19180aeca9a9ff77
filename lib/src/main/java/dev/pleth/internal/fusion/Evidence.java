package dev.pleth.internal.fusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one frame says for each candidate rate, as the network's input.
 *
 * @param channels for each channel and rate, a value within about 4 of zero; all zero if unusable
 * @param beatsPerMinute the pulse rate, or NaN if the frame has no pulse
 * @param waves the slow waves behind the channels, if the frame has a pulse
 */
public record Evidence(float[][] channels, double beatsPerMinute, @Nullable Waves waves) {
  /** Each measured wave has this many channels, one after another: sharp, blunt and depth. */
  public static final int PER_WAVE = 3;

  /** The channels after the waves' own. */
  public static final int SHARED = PER_WAVE * Waves.MEASURED;

  /** The first of the channels that hold the angles between pairs of waves, two for each pair. */
  public static final int PAIRED = SHARED + 16;

  /** Height and baseline, interval and height, interval and baseline, width and height. */
  private static final int[][] PAIRS = {{2, 10}, {4, 2}, {4, 10}, {6, 2}};

  public static final int CHANNELS = PAIRED + 2 * PAIRS.length;

  private static final int F = Rates.COUNT;
  private static final int BACKGROUND_STEPS = 14;
  private static final float[][] COSINES = cosines();
  private static final float[] LOG_RATE = logRates();

  /** For each rate, the stretch of rates that is its background. */
  private static final int[] BACKGROUND_FROM = new int[F];

  private static final int[] BACKGROUND_TO = new int[F];
  private static final float[] BACKGROUND_WIDTH = new float[F];

  static {
    for (int f = 0; f < F; f++) {
      int reach = Math.min(BACKGROUND_STEPS, 4 + f / 2);
      BACKGROUND_FROM[f] = Math.max(0, f - reach);
      BACKGROUND_TO[f] = Math.min(F, f + reach + 1);
      BACKGROUND_WIDTH[f] = (float) (BACKGROUND_TO[f] - BACKGROUND_FROM[f]);
    }
  }

  public static Evidence of(FrontEnd.Frame frame) {
    return of(frame, new BeatMeasures(frame));
  }

  /** For a caller that has already measured the frame's beats. */
  static Evidence of(FrontEnd.Frame frame, BeatMeasures beats) {
    float[][] channels = Floats.rows(CHANNELS, F);
    if (!hasPulse(beats, frame)) {
      return new Evidence(channels, Double.NaN, null);
    }
    Waves waves = new Waves(beats);
    Spectra spectra = Spectra.of(waves);
    float[] meanSharp = new float[F];
    float[] tallest = new float[F];
    for (int wave = 0; wave < Waves.MEASURED; wave++) {
      compress(spectra.sharp[wave], channels[PER_WAVE * wave]);
      compress(spectra.blunt[wave], channels[PER_WAVE * wave + 1]);
      Arrays.fill(
          channels[PER_WAVE * wave + 2],
          (float) Math.log(Math.min(2, waves.depths[wave] + 1e-3) / 0.03) / 2);
      Floats.add(meanSharp, 1f / Waves.MEASURED, spectra.sharp[wave]);
      raise(tallest, spectra.sharp[wave]);
      addCount(waves.rows[wave], 0.4f, channels[SHARED]);
    }
    addCount(waves.rows[Waves.MEASURED], 2, channels[SHARED + 1]);
    compress(spectra.sharp[Waves.MEASURED], channels[SHARED + 2]);
    compress(spectra.blunt[Waves.MEASURED], channels[SHARED + 3]);
    compress(meanSharp, channels[SHARED + 4]);
    compress(tallest, channels[SHARED + 5]);
    // The mean autocorrelation at each rate's period, to which harmonics add.
    Floats.addRows(channels[SHARED + 6], meanSharp, 0, 1, COSINES);
    Arrays.fill(channels[SHARED + 7], -1);
    Floats.add(channels[SHARED + 7], 4, spectra.agreement());
    addContrast(spectra, channels[SHARED + 13], channels[SHARED + 14], channels[SHARED + 15]);
    addPlaces(channels, beats);
    Arrays.fill(channels[SHARED + 11], (float) (3 * (1 - beats.soundShare * waves.coverage)));
    Arrays.fill(channels[SHARED + 12], (float) Math.log(beats.irregularity / 0.02 + 0.1) / 2);
    for (int pair = 0; pair < PAIRS.length; pair++) {
      spectra.coherency(
          PAIRS[pair][0],
          PAIRS[pair][1],
          channels[PAIRED + 2 * pair],
          channels[PAIRED + 2 * pair + 1]);
    }
    return new Evidence(channels, beats.perMinute(), waves);
  }

  /** Where each rate lies, by itself and beside the pulse rate. */
  private static void addPlaces(float[][] channels, BeatMeasures beats) {
    for (int f = 0; f < F; f++) {
      float ofPulse = (float) (Rates.perMinute(f) / beats.perMinute());
      channels[SHARED + 8][f] = LOG_RATE[f];
      channels[SHARED + 9][f] = 4 * Math.min(1, ofPulse) - 1.5f;
      channels[SHARED + 10][f] = Math.max(0, 1 - 20 * Math.abs(ofPulse - 0.5f));
    }
  }

  /** Twice the fourth root of the waves' mean power at each rate, less 1.5. */
  public float[] meanSpectrum() {
    return channels[SHARED + 4];
  }

  public boolean hasPulse() {
    return waves != null;
  }

  /**
   * Beats must look alike, and be either lopsided or evenly spaced: filtered noise is neither. What
   * the filter leaves of pure hum is regular, but thousands of times smaller than the hum.
   */
  private static boolean hasPulse(BeatMeasures beats, FrontEnd.Frame frame) {
    boolean alike = beats.pulseShare >= 0.2 && beats.soundShare >= 0.2;
    boolean heartLike = beats.upstrokes.asymmetry >= 1.35 || beats.irregularity <= 0.06;
    boolean evenThoughNoisy = beats.soundShare >= 0.6 && beats.irregularity <= 0.06;
    return ((alike && heartLike) || evenThoughNoisy) && beats.usualHeight > 2e-3 * frame.rawStep();
  }

  /**
   * How far each wave stands above its own background, so that a faint, narrow line shows beside
   * strong slow waves: the mean and the largest of the sharp spectra's, and the mean of the blunt.
   */
  private static void addContrast(
      Spectra spectra, float[] mean, float[] largest, float[] meanBlunt) {
    float[] sums = new float[F + 1];
    float[] roots = new float[F];
    float[] background = new float[F];
    float[] contrast = new float[F];
    for (int wave = 0; wave < Waves.MEASURED; wave++) {
      root(spectra.blunt[wave], roots);
      sumBackgrounds(roots, sums, background);
      contrast(roots, background, contrast);
      Floats.add(meanBlunt, 4f / Waves.MEASURED, contrast);
      root(spectra.sharp[wave], roots);
      contrast(roots, background, contrast);
      Floats.add(mean, 2f / Waves.MEASURED, contrast);
      raise(largest, contrast);
    }
  }

  private static void sumBackgrounds(float[] roots, float[] sums, float[] background) {
    float sum = 0;
    for (int f = 0; f < F; f++) {
      sum += roots[f];
      sums[f + 1] = sum;
    }
    for (int f = 0; f < F; f++) {
      background[f] = sums[BACKGROUND_TO[f]] - sums[BACKGROUND_FROM[f]] + 1e-3f;
    }
  }

  private static void contrast(float[] roots, float[] backgroundSums, float[] into) {
    for (int f = 0; f < F; f++) {
      into[f] = roots[f] * (BACKGROUND_WIDTH[f] / backgroundSums[f]) - 1;
    }
  }

  private static void root(float[] power, float[] into) {
    for (int f = 0; f < F; f++) {
      into[f] = (float) Math.sqrt(power[f]);
    }
  }

  private static void raise(float[] largest, float[] x) {
    for (int f = 0; f < F; f++) {
      largest[f] = Math.max(largest[f], x[f]);
    }
  }

  /** The fourth root keeps a tall peak from drowning the rest, and costs less than a logarithm. */
  private static void compress(float[] power, float[] into) {
    for (int f = 0; f < F; f++) {
      into[f] = 2 * (float) Math.sqrt((float) Math.sqrt(power[f])) - 1.5f;
    }
  }

  /** Counts the wave's swings, as a reference counts breaths, and adds a bump at their rate. */
  private static void addCount(double[] wave, float height, float[] into) {
    double swing = 0.8;
    int first = -1;
    int last = -1;
    int count = 0;
    int top = 0;
    int i = 0;
    while (i < wave.length) {
      double low = wave[i];
      for (; i < wave.length && !(wave[i] - low > swing); i++) {
        low = wave[i] < low ? wave[i] : low;
      }
      double high = Double.NEGATIVE_INFINITY;
      for (; i < wave.length && high - wave[i] <= swing; i++) {
        if (wave[i] > high) {
          high = wave[i];
          top = i;
        }
      }
      if (i < wave.length) {
        first = first < 0 ? top : first;
        last = top;
        count++;
      }
    }
    if (count >= 2) {
      double centre = Rates.index(60 * Waves.FS * (count - 1) / (last - first));
      for (int f = Math.max(0, (int) centre - 2); f < Math.min(F, centre + 3); f++) {
        into[f] += height * (float) Math.max(0, 1 - Math.abs(f - centre) / 3);
      }
    }
  }

  private static float[][] cosines() {
    float[][] cosines = new float[F][F];
    for (int from = 0; from < F; from++) {
      for (int to = 0; to < F; to++) {
        cosines[from][to] =
            (float) (2.5 / F * Math.cos(2 * Math.PI * Rates.perMinute(from) / Rates.perMinute(to)));
      }
    }
    return cosines;
  }

  private static float[] logRates() {
    float[] logs = new float[F];
    for (int f = 0; f < F; f++) {
      logs[f] = (float) Math.log(Rates.perMinute(f) / 20);
    }
    return logs;
  }
}
