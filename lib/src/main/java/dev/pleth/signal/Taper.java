package dev.pleth.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The weights laid over a stretch of signal before its transform. */
public enum Taper {
  NONE,
  HANN,
  HAMMING,
  BLACKMAN,
  /** Flat over the middle half, with Hann's slopes. */
  TUKEY;

  private static final int LONGEST_KEPT = 1 << 16;
  private static final int MOST_KEPT = 64;
  private static final Map<List<Object>, double[]> KEPT = new ConcurrentHashMap<>();

  /** The periodic form, for spectra, as SciPy's {@code get_window} gives it. */
  public double[] weights(int length) {
    return shared(length).clone();
  }

  double[] shared(int length) {
    if (length > LONGEST_KEPT) {
      return sampled(length, length);
    }
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(List.of(this, length), key -> sampled(length, length));
  }

  /** The symmetric form, for filter design. */
  double[] symmetric(int length) {
    return sampled(length, length - 1);
  }

  private double[] sampled(int length, int period) {
    double[] weights = new double[length];
    Arrays.setAll(weights, i -> length == 1 ? 1 : at((double) i / period));
    return weights;
  }

  private double at(double share) {
    double angle = 2 * Math.PI * share;
    return switch (this) {
      case NONE -> 1;
      case HANN -> 0.5 - 0.5 * Math.cos(angle);
      case HAMMING -> 0.54 - 0.46 * Math.cos(angle);
      case BLACKMAN -> 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
      case TUKEY -> Math.abs(share - 0.5) <= 0.25 ? 1 : 0.5 - 0.5 * Math.cos(2 * angle);
    };
  }
}
