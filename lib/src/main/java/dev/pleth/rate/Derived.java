package dev.pleth.rate;

import dev.pleth.signal.Signal;
import java.util.function.BiFunction;

/** A user's function of another method, which is held out and made causal along with it. */
record Derived(String name, Estimator base, BiFunction<Estimator, Signal, Estimate> method)
    implements Estimator {
  @Override
  public double perMinute(Signal block) {
    return estimate(block).perMinute();
  }

  @Override
  public Estimate estimate(Signal block) {
    return Screen.estimate(block, Screen.SHORTEST_SECONDS, whole -> method.apply(base, whole));
  }

  @Override
  public Estimator causal() {
    return new Derived(name, base.causal(), method);
  }

  @Override
  public boolean needsHardware() {
    return base.needsHardware();
  }

  @Override
  public Estimator heldOutFrom(String person) {
    return new Derived(name, base.heldOutFrom(person), method);
  }

  @Override
  public String toString() {
    return name;
  }
}
