package dev.pleth.io.internal;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.signal.SampleSource;

/**
 * Stored numbers in physical units: (stored - baseline) / gain.
 *
 * @param invalid the stored number that marks a missing sample, or NaN if none does
 */
public record Calibrated(SampleSource stored, double baseline, double gain, double invalid)
    implements SampleSource {
  /** The numbers as they are, with infinities as missing samples. */
  public static SampleSource finite(SampleSource stored) {
    return new Finite(stored);
  }

  /** A signal does this for itself, so a channel needs only what is {@code stored}. */
  record Finite(SampleSource stored) implements SampleSource {
    @Override
    public void read(int from, double[] into, int at, int count) {
      stored.read(from, into, at, count);
      for (int i = at; i < at + count; i++) {
        into[i] = Gaps.finiteOrMissing(into[i]);
      }
    }
  }

  @Override
  public void read(int from, double[] into, int at, int count) {
    stored.read(from, into, at, count);
    if (!Double.isNaN(invalid)) {
      for (int i = at; i < at + count; i++) {
        if (into[i] == invalid) {
          into[i] = Double.NaN;
        }
      }
    }
    if (baseline == 0 && gain == 1) {
      return;
    }
    // With no branch in it, this loop divides many samples at once.
    for (int i = at; i < at + count; i++) {
      into[i] = (into[i] - baseline) / gain;
    }
  }
}
