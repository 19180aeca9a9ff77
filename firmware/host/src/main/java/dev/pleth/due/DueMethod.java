package dev.pleth.due;

import dev.pleth.core.Notices;
import dev.pleth.plot.Figure;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.Estimators;
import dev.pleth.rate.Resonator;
import dev.pleth.signal.Signal;
import java.util.List;
import java.util.function.Supplier;

/** The resonator on a Due, as an estimator. */
class DueMethod implements Estimator {
  private static final double NARROW_BELOW_FS = 100;

  private final Supplier<Due> due;
  private final Resonator settings;

  DueMethod(Supplier<Due> due, Resonator settings) {
    this.due = due;
    this.settings = settings;
  }

  @Override
  public double perMinute(Signal block) {
    double fs = block.fs();
    if (fs < NARROW_BELOW_FS && settings.radius(fs) == Estimators.resonator().radius(fs)) {
      Notices.warn(
          "Below 100 Hz the paper's radius passes so narrow a band that rates cling to its centre."
              + " Use due.with(Estimators.resonator().withBandwidthHz(0.12)), or another method.");
    }
    return due.get().spectrum(block, settings).perMinute();
  }

  @Override
  public Figure explain(Signal block) {
    return Figure.stack(block, due.get().resonate(block, settings));
  }

  @Override
  public String name() {
    return "due";
  }

  @Override
  public String citation() {
    return settings.citation();
  }

  @Override
  public List<String> guesses() {
    return settings.guesses();
  }

  @Override
  public boolean needsHardware() {
    return true;
  }

  @Override
  public String toString() {
    return name();
  }

  /**
   * The method {@code due}, public only for the service loader. It connects at its first block, to
   * the port in the system property {@code pleth.due.port} or else the one Due that is plugged in.
   */
  public static final class Listed extends DueMethod {
    public Listed() {
      super(() -> Due.shared(System.getProperty("pleth.due.port", "")), Estimators.resonator());
    }
  }
}
