package dev.pleth.rate.fusion;

/**
 * The waves' transforms at every candidate rate, in four overlapping pieces of 13 s.
 *
 * <p>The pieces' Hann tapers add up to one Tukey taper, so their sum is the whole frame's sharp
 * spectrum, and their mean power is a blunt one that tolerates a wandering rate.
 */
final class Spectra {
  static final int PIECES = 4;

  private static final int F = Rates.COUNT;
  private static final int SPAN = 52;
  private static final int HOP = 25;

  /** For each sample of a piece: its tapered cosine and sine at every rate, for all four pieces. */
  private static final float[][][] BASIS = basis();

  /** For each wave and piece: the real parts, then the imaginary parts. */
  final float[][][] parts = new float[Waves.COUNT][PIECES][2 * F];

  /** For each wave: power with a mean of 1 over the rates. */
  final float[][] sharp = new float[Waves.COUNT][F];

  final float[][] blunt = new float[Waves.COUNT][F];

  Spectra(Waves waves) {
    for (int wave = 0; wave < Waves.COUNT; wave++) {
      double[] y = waves.rows[wave];
      float[] whole = new float[2 * F];
      for (int piece = 0; piece < PIECES; piece++) {
        float[] part = parts[wave][piece];
        float[][] basis = BASIS[piece];
        for (int i = 0; i < SPAN; i += 4) {
          int at = piece * HOP + i;
          Floats.addFour(
              part,
              (float) y[at],
              basis[i],
              (float) y[at + 1],
              basis[i + 1],
              (float) y[at + 2],
              basis[i + 2],
              (float) y[at + 3],
              basis[i + 3]);
        }
        Floats.add(whole, part);
        addPower(part, blunt[wave]);
      }
      addPower(whole, sharp[wave]);
      toUnitMean(sharp[wave]);
      toUnitMean(blunt[wave]);
    }
  }

  private static float[][][] basis() {
    float[][][] basis = new float[PIECES][SPAN][2 * F];
    for (int piece = 0; piece < PIECES; piece++) {
      for (int i = 0; i < SPAN; i++) {
        double taper = Math.pow(Math.sin(Math.PI * (i + 0.5) / SPAN), 2) / SPAN;
        for (int f = 0; f < F; f++) {
          double angle = 2 * Math.PI * Rates.perMinute(f) / 60 * (piece * HOP + i) / Waves.FS;
          basis[piece][i][f] = (float) (taper * Math.cos(angle));
          basis[piece][i][F + f] = (float) (-taper * Math.sin(angle));
        }
      }
    }
    return basis;
  }

  private static void addPower(float[] complex, float[] power) {
    for (int f = 0; f < F; f++) {
      power[f] += complex[f] * complex[f] + complex[F + f] * complex[F + f];
    }
  }

  private static void toUnitMean(float[] power) {
    float sum = 0;
    for (float value : power) {
      sum += value;
    }
    float gain = sum > 0 ? F / sum : 0;
    for (int f = 0; f < F; f++) {
      power[f] *= gain;
    }
  }

  /** The coherency of two waves over the pieces: how steadily, and at what angle, one leads. */
  void coherency(int first, int second, float[] real, float[] imaginary) {
    for (int f = 0; f < F; f++) {
      float re = 0;
      float im = 0;
      float firstPower = 1e-9f;
      float secondPower = 1e-9f;
      for (int piece = 0; piece < PIECES; piece++) {
        float[] a = parts[first][piece];
        float[] b = parts[second][piece];
        re += a[f] * b[f] + a[F + f] * b[F + f];
        im += a[F + f] * b[f] - a[f] * b[F + f];
        firstPower += a[f] * a[f] + a[F + f] * a[F + f];
        secondPower += b[f] * b[f] + b[F + f] * b[F + f];
      }
      float gain = 1 / (float) Math.sqrt(firstPower * secondPower);
      real[f] = re * gain;
      imaginary[f] = im * gain;
    }
  }

  /**
   * How alike the pattern across the waves is from piece to piece, from 0 to 1: high for one
   * source.
   */
  void agreement(float[] into) {
    float[][] energy = new float[PIECES][F];
    for (int piece = 0; piece < PIECES; piece++) {
      for (int wave = 0; wave < Waves.MEASURED; wave++) {
        addPower(parts[wave][piece], energy[piece]);
      }
    }
    for (int[] pair : new int[][] {{0, 2}, {1, 3}, {0, 3}}) {
      float[] re = new float[F];
      float[] im = new float[F];
      for (int wave = 0; wave < Waves.MEASURED; wave++) {
        float[] a = parts[wave][pair[0]];
        float[] b = parts[wave][pair[1]];
        for (int f = 0; f < F; f++) {
          re[f] += a[f] * b[f] + a[F + f] * b[F + f];
          im[f] += a[F + f] * b[f] - a[f] * b[F + f];
        }
      }
      for (int f = 0; f < F; f++) {
        into[f] +=
            (re[f] * re[f] + im[f] * im[f])
                / (3 * energy[pair[0]][f] * energy[pair[1]][f] + 1e-18f);
      }
    }
  }
}
