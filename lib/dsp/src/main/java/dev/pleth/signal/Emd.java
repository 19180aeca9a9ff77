package dev.pleth.signal;

import dev.pleth.core.Provenance;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.internal.Ensembles;
import dev.pleth.signal.internal.Sifter;
import java.util.List;
import java.util.function.Function;

/**
 * Empirical mode decomposition and its noise-assisted kinds. Immutable, and seeded.
 *
 * <p>Use it as {@code ppg.resample(10).apply(Emd.iceemdan())}. The defaults are 50 noisy copies
 * with 0.2 of the signal's standard deviation, from seed 1.
 */
public final class Emd implements Function<Signal, Modes> {
  private enum Kind {
    EMD,
    EEMD,
    CEEMD,
    CEEMDAN,
    ICEEMDAN
  }

  private final Kind kind;
  private final int trials;
  private final double noiseShare;
  private final long seed;

  private Emd(Kind kind) {
    this(kind, 50, 0.2, 1);
  }

  private Emd(Kind kind, int trials, double noiseShare, long seed) {
    this.kind = kind;
    this.trials = trials;
    this.noiseShare = noiseShare;
    this.seed = seed;
  }

  /** Huang's decomposition, with no noise. */
  public static Emd plain() {
    return new Emd(Kind.EMD);
  }

  /** The mean modes of noisy copies. Their leftover noise ends up, negated, in the residue. */
  public static Emd eemd() {
    return new Emd(Kind.EEMD);
  }

  /** EEMD with each noise used twice, once with each sign. */
  public static Emd ceemd() {
    return new Emd(Kind.CEEMD);
  }

  /** Complete EEMD with adaptive noise (Torres et al. 2011). */
  public static Emd ceemdan() {
    return new Emd(Kind.CEEMDAN);
  }

  /** Improved CEEMDAN (Colominas et al. 2014). */
  public static Emd iceemdan() {
    return new Emd(Kind.ICEEMDAN);
  }

  public Emd withTrials(int count) {
    return new Emd(kind, (int) Require.positive("The number of trials", count), noiseShare, seed);
  }

  /** Sets the added noise's standard deviation as a share of the signal's. */
  public Emd withNoise(double share) {
    return new Emd(kind, trials, Require.positive("The noise's share", share), seed);
  }

  public Emd withSeed(long next) {
    return new Emd(kind, trials, noiseShare, next);
  }

  /** The modes of {@code signal}, fastest first. */
  @Override
  public Modes apply(Signal signal) {
    double[] x = Stats.demean(Gaps.refused(signal.samples(), toString()));
    if (kind != Kind.EMD) {
      Provenance.seeded(toString(), seed);
    }
    Ensembles noisy = new Ensembles(x, trials, noiseShare, seed);
    List<double[]> modes =
        switch (kind) {
          case EMD -> new Sifter(x.length).modes(x);
          case EEMD -> noisy.averaged(false);
          case CEEMD -> noisy.averaged(true);
          case CEEMDAN -> noisy.adaptive();
          case ICEEMDAN -> noisy.improved();
        };
    return Modes.of(toString(), signal, modes);
  }

  @Override
  public String toString() {
    return kind.name();
  }
}
