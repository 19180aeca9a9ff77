package dev.pleth.io.internal;

import dev.pleth.internal.dsp.LinearInterpolation;
import dev.pleth.signal.SampleSource;

/**
 * Even samples on another even grid, by straight lines. What lies over half a sample outside them
 * is missing.
 *
 * @param first where the grid starts, counted in the source's samples
 * @param stride the grid's step, in the same unit
 */
public record Resampled(SampleSource source, int length, double first, double stride)
    implements SampleSource {
  /** A grid point this near to a sample keeps its exact value. */
  private static final double SNAP = 1e-6;

  @Override
  public void read(int from, double[] into, int at, int count) {
    int before = (int) Math.max(0, Math.min(length - 1, Math.floor(first + from * stride)));
    new LinearInterpolation(i -> i, new Cursor(source, length)::get, length, 1, SNAP)
        .fill(i -> first + (from + i) * stride, before, into, at, count);
    for (int i = 0; i < count; i++) {
      double place = first + (from + i) * stride;
      if (place < -0.5 - SNAP || place > length - 0.5 + SNAP) {
        into[at + i] = Double.NaN;
      }
    }
  }
}
