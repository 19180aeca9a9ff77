package dev.pleth.rate.internal.breathnet;

import java.util.Arrays;

/**
 * What is set after training, so that a network's beliefs hold on new people.
 *
 * @param temperature divides the rates' logits
 * @param tilt the power of the rate by which its chance is weighed, since training has more slow
 *     breathing than life does
 * @param pauseBias is added to the logit of a pause
 */
public record Tuning(double temperature, double tilt, double pauseBias) {
  public static final Tuning NONE = new Tuning(1, 0, 0);

  /** The tilt weighs a vasomotor wave against ordinary breathing, and is level outside those. */
  private static final double TILT_FROM_PER_MINUTE = 8;

  private static final double TILT_TO_PER_MINUTE = 24;

  /** What the tilt adds to each rate's logit, before the temperature divides it. */
  public double[] offsets(RateGrid grid) {
    return Arrays.stream(grid.rates())
        .map(rate -> Math.max(TILT_FROM_PER_MINUTE, Math.min(TILT_TO_PER_MINUTE, rate)))
        .map(rate -> tilt * Math.log(rate))
        .toArray();
  }
}
