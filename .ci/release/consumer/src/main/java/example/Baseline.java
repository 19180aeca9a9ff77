package example;

import dev.pleth.rate.Estimator;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Taper;

/** A method from outside Pleth: the strongest slow wave under the pulse. */
public final class Baseline implements Estimator {
  @Override
  public double perMinute(Signal block) {
    return block.detrend().spectrum(Taper.HANN).band(0.1, 0.6).interpolatedPeak().perMinute();
  }

  @Override
  public String name() {
    return "baseline";
  }
}
