package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Require;
import dev.pleth.signal.internal.AdaptiveLattice;
import java.util.Arrays;

/**
 * An adaptive lattice notch, which follows a signal's strongest frequency sample by sample.
 *
 * <p>The three factors are per sample at 125 Hz, as Park and Lee give them, and are converted for
 * other rates. The notch starts wide, or it would not lock, and narrows over the first 15 s or so.
 *
 * @param firstHz where the search starts
 * @param contraction gamma: the nearer to 1, the narrower the notch
 * @param forgetting eta: the nearer to 1, the longer the memory
 * @param smoothing mu: the nearer to 1, the smoother the answer
 */
public record LatticeNotch(
    double firstHz, double contraction, double forgetting, double smoothing) {
  private static final double PAPER_FS = 125;
  private static final double FIRST_CONTRACTION = 0.98;
  private static final double RAMP_SECONDS = 8;

  /** Checks that the factors lie between 0 and 1. */
  public LatticeNotch {
    Require.positive("The first frequency in hertz", firstHz);
    for (double factor : new double[] {contraction, forgetting, smoothing}) {
      if (!(factor > 0 && factor < 1)) {
        throw new BadInputException(
            "A lattice factor of "
                + Text.number(factor)
                + " is unstable. Give one just under 1, such as 0.995.");
      }
    }
  }

  /** A notch with factors that suit breathing. */
  public static LatticeNotch from(double firstHz) {
    return new LatticeNotch(firstHz, 0.997, 0.998, 0.995);
  }

  /** The frequency in hertz after each sample. It starts afresh after a gap. */
  public Signal track(Signal signal) {
    return signal
        .eachRun(
            x -> {
              Live notch = start(signal.fs());
              return Arrays.stream(x).map(sample -> notch.push(sample).hz()).toArray();
            })
        .named("Frequency of " + signal.name())
        .withUnit("Hz");
  }

  /** A fresh notch for samples at {@code fs} hertz. */
  public Live start(double fs) {
    return new Live(this, fs);
  }

  /**
   * The all-pole half of the notch, held at {@code hz}: what the frequency estimate listens
   * through.
   */
  public Filter allPole(double hz, double fs) {
    double g = Math.pow(contraction, PAPER_FS / fs);
    double k = -Math.cos(2 * Math.PI * Require.frequency("The notch at", hz, fs));
    return Filters.of(new double[] {1}, new double[] {1, k * (1 + g), g}, fs)
        .named("All-pole part, gamma " + Text.number(contraction));
  }

  /** A notch at work. It is not thread-safe. */
  public static final class Live {
    private final AdaptiveLattice lattice;
    private final double fs;

    private Live(LatticeNotch notch, double fs) {
      double power = PAPER_FS / fs;
      this.fs = fs;
      this.lattice =
          new AdaptiveLattice(
              2 * Math.PI * Require.frequency("The first frequency", notch.firstHz, fs),
              Math.pow(Math.min(FIRST_CONTRACTION, notch.contraction), power),
              Math.pow(notch.contraction, power),
              Math.exp(-1 / (RAMP_SECONDS * fs)),
              Math.pow(notch.forgetting, power),
              Math.pow(notch.smoothing, power));
    }

    /** Takes a sample. A missing one is skipped. */
    public Live push(double sample) {
      if (Double.isFinite(sample)) {
        lattice.push(sample);
      }
      return this;
    }

    public double hz() {
      return lattice.cyclesPerSample() * fs;
    }

    /** The cosine of the frequency in radians a sample, which costs less than {@link #hz}. */
    public double cosine() {
      return lattice.cosine();
    }
  }
}
