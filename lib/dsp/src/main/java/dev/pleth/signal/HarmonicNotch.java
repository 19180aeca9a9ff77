package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.TunedNotches;
import java.util.stream.IntStream;

/**
 * Notches at a frequency and its multiples, as for taking the pulse out of a PPG.
 *
 * @param harmonics how many notches, the fundamental included
 * @param radius of the poles, per sample: the nearer to 1, the narrower the notches
 */
public record HarmonicNotch(int harmonics, double radius) {
  /** Checks that there is a notch and that it is stable. */
  public HarmonicNotch {
    if (harmonics < 1 || !(radius > 0 && radius < 1)) {
      throw new BadInputException(
          "Can't make "
              + harmonics
              + " notches of radius "
              + Text.number(radius)
              + ". Give at least one, and a radius between 0 and 1.");
    }
  }

  /** The notches held at {@code fundamentalHz}, as a filter. */
  public Filter at(double fundamentalHz, double fs) {
    double omega =
        2
            * Math.PI
            * Require.frequency("The highest notch at", harmonics * fundamentalHz, fs)
            / harmonics;
    return IntStream.rangeClosed(1, harmonics)
        .mapToDouble(j -> Math.cos(j * omega))
        .mapToObj(
            cos ->
                Filters.of(
                    new double[] {1, -2 * cos, 1},
                    new double[] {1, -2 * radius * cos, radius * radius},
                    fs))
        .reduce(Filter::then)
        .orElseThrow()
        .named(
            harmonics
                + " notches from "
                + Text.number(fundamentalHz)
                + " Hz, r = "
                + Text.number(radius));
  }

  /** {@code signal} without the harmonics of a frequency in hertz that is given for each sample. */
  public Signal follow(Signal signal, Signal fundamentalHz) {
    double[] x = signal.combine(fundamentalHz, (sample, hz) -> sample).values();
    double[] hz = fundamentalHz.samples();
    for (int[] run : Gaps.runs(x, false)) {
      TunedNotches notches = new TunedNotches(harmonics, radius);
      for (int i = run[0]; i < run[1]; i++) {
        x[i] = notches.next(x[i], Math.cos(2 * Math.PI * hz[i] / signal.fs()));
      }
    }
    return signal.withValues(x);
  }
}
