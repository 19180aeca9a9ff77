package dev.pleth.rate;

import dev.pleth.plot.Figure;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;

/** An estimator under another name. */
record Renamed(Estimator method, String name) implements Estimator {
  @Override
  public double perMinute(Signal block) {
    return method.perMinute(block);
  }

  @Override
  public Estimate estimate(Signal block) {
    return method.estimate(block);
  }

  @Override
  public RateTrack track(Signal ppg, Windows windows) {
    return method.track(ppg, windows).named(name);
  }

  @Override
  public Figure explain(Signal block) {
    return method.explain(block).titled(name + ": " + estimate(block));
  }

  @Override
  public String citation() {
    return method.citation();
  }

  @Override
  public List<String> guesses() {
    return method.guesses();
  }

  @Override
  public Estimator causal() {
    return method.causal().named(name);
  }

  @Override
  public boolean needsHardware() {
    return method.needsHardware();
  }

  @Override
  public Estimator heldOutFrom(String subject) {
    return method.heldOutFrom(subject).named(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
