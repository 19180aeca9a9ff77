package dev.pleth.rate.internal.breathnet;

import dev.pleth.pulse.internal.Rates;
import dev.pleth.rate.internal.BinnedChances;
import dev.pleth.rate.internal.Verdict;
import java.util.Arrays;
import java.util.List;

/**
 * What the network believes of one window.
 *
 * @param chances of each rate on the grid
 * @param pulse the chance that the window has a pulse
 * @param paused the share of the window that has no breathing
 */
public record Belief(RateGrid grid, double[] chances, double pulse, double paused) {
  /** A wavelength's weight is its confidence to this power, so a clear one outvotes a doubtful. */
  private static final double WEIGHT_POWER = 4;

  /** A window that is paused for more than this share has no rate that would describe it. */
  private static final double MOST_PAUSED = 0.45;

  /** A belief that is spread this widely is hardly better than a guess. */
  private static final double LEAST_CONFIDENCE = 0.2;

  public boolean hasPulse() {
    return pulse >= 0.5;
  }

  /** The rate, unless there is too little breathing or too much doubt for one. */
  Verdict verdict(double beatsPerMinute) {
    // A rate can be right only as far as there is breathing.
    double confidence = confidence() * (1 - paused);
    boolean unseen = !hasPulse() || paused > MOST_PAUSED || pulse * confidence < LEAST_CONFIDENCE;
    return new Verdict(hasPulse(), unseen ? Double.NaN : perMinute(), confidence, beatsPerMinute);
  }

  /** The median, which has the least mean error. */
  public double perMinute() {
    return grid.perMinute(BinnedChances.median(chances));
  }

  /** The chance that {@link #perMinute} is right. */
  public double confidence() {
    return chanceWithin(perMinute(), Rates.TOLERANCE_PER_MINUTE);
  }

  /** The chance of a rate within {@code tolerance} of {@code perMinute}. */
  public double chanceWithin(double perMinute, double tolerance) {
    return BinnedChances.between(
        chances, grid.bin(perMinute - tolerance), grid.bin(perMinute + tolerance));
  }

  /** How much this wavelength should count beside others. */
  double weight() {
    return pulse * Math.pow(confidence(), WEIGHT_POWER) + Double.MIN_NORMAL;
  }

  /** The weighted mixture of several wavelengths' beliefs. One that has no pulse has no say. */
  static Belief mixture(List<Belief> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] weights = parts.stream().mapToDouble(Belief::weight).toArray();
    double total = Arrays.stream(weights).sum();
    RateGrid grid = parts.get(0).grid;
    double[] chances = new double[grid.count()];
    double pulse = 0;
    double paused = 0;
    for (int i = 0; i < weights.length; i++) {
      Belief part = parts.get(i);
      for (int b = 0; b < chances.length; b++) {
        chances[b] += weights[i] / total * part.chances[b];
      }
      pulse = Math.max(pulse, part.pulse);
      paused += weights[i] / total * part.paused;
    }
    return new Belief(grid, chances, pulse, paused);
  }
}
