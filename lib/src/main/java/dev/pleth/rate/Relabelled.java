package dev.pleth.rate;

import dev.pleth.core.Provenance;
import dev.pleth.plot.Figure;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;

/** An estimator under another name or citation. */
record Relabelled(Estimator method, String name, String citation) implements Estimator {
  @Override
  public double perMinute(Signal block) {
    Provenance.cite(citation);
    return method.perMinute(block);
  }

  @Override
  public Estimate estimate(Signal block) {
    Provenance.cite(citation);
    return method.estimate(block);
  }

  @Override
  public RateTrack track(Signal ppg, Windows windows) {
    Provenance.cite(citation);
    return method.track(ppg, windows).named(name);
  }

  @Override
  public Figure explain(Signal block) {
    return method.explain(block).titled(name + ": " + estimate(block));
  }

  @Override
  public List<String> guesses() {
    return method.guesses();
  }

  @Override
  public Estimator causal() {
    return new Relabelled(method.causal(), name, citation);
  }

  @Override
  public boolean needsHardware() {
    return method.needsHardware();
  }

  @Override
  public Estimator heldOutFrom(String person) {
    return new Relabelled(method.heldOutFrom(person), name, citation);
  }

  @Override
  public String toString() {
    return name;
  }
}
