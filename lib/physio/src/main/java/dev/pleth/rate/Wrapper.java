package dev.pleth.rate;

import dev.pleth.core.Provenance;
import dev.pleth.plot.Figure;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A method that is built on another and has its own name and citation. It is held out and made
 * causal along with its base. This is the only class that forwards to an estimator, and a test
 * fails if it leaves any method of {@link Estimator} to its default.
 *
 * @param build makes the method that answers, from any form of the base
 */
record Wrapper(
    Estimator base, UnaryOperator<Estimator> build, String name, String citation, RateOf rateOf)
    implements Estimator {
  static Estimator relabelled(Estimator base, String name, String citation) {
    return new Wrapper(base, UnaryOperator.identity(), name, citation, base.rateOf());
  }

  /** A method that says nothing of what it counts, as one for the pulse rate. */
  static Estimator ofPulse(Estimator base) {
    if (base.rateOf() == RateOf.PULSE) {
      throw RateOf.BREATHING.refusing(base);
    }
    return new Wrapper(base, UnaryOperator.identity(), base.name(), base.citation(), RateOf.PULSE);
  }

  private Estimator cited() {
    Provenance.cite(citation);
    return build.apply(base);
  }

  @Override
  public double perMinute(Signal block) {
    return cited().perMinute(block);
  }

  @Override
  public Estimate estimate(Signal block) {
    return cited().estimate(block).as(rateOf);
  }

  @Override
  public RateTrack track(Signal ppg) {
    return track(ppg, rateOf.windows());
  }

  @Override
  public RateTrack track(Signal ppg, Windows windows) {
    return cited().track(ppg, windows).named(name).as(rateOf);
  }

  @Override
  public RateTrack track(Recording recording) {
    return track(recording, rateOf.windows());
  }

  @Override
  public RateTrack track(Recording recording, Windows windows) {
    Estimator method = cited();
    // A lambda would be refused in motion, as if it counted breaths.
    return method.rateOf() == rateOf
        ? method.track(recording, windows).named(name)
        : Tracking.firstAnswers(recording.wavelengths(), ppg -> track(ppg, windows));
  }

  @Override
  public Figure explain(Signal block) {
    return cited().explain(block).titled(name + ": " + estimate(block));
  }

  @Override
  public List<String> guesses() {
    return build.apply(base).guesses();
  }

  @Override
  public Estimator causal() {
    return new Wrapper(base.causal(), build, name, citation, rateOf);
  }

  @Override
  public RateStream start(double fs) {
    Estimator method = cited();
    return method.rateOf() == rateOf ? method.start(fs) : RateStream.of(this, fs, rateOf.windows());
  }

  @Override
  public Estimator as(RateOf what) {
    if (what == RateOf.BREATHING && rateOf == RateOf.PULSE) {
      throw what.refusing(this);
    }
    return what == rateOf ? this : new Wrapper(base.as(what), build, name, citation, what);
  }

  @Override
  public boolean usesMotion() {
    return build.apply(base).usesMotion();
  }

  @Override
  public boolean usesEcg() {
    return build.apply(base).usesEcg();
  }

  @Override
  public boolean combinesWavelengths() {
    return build.apply(base).combinesWavelengths();
  }

  @Override
  public Estimator after(List<Signal> wavelengths) {
    return new Wrapper(base.after(wavelengths), build, name, citation, rateOf);
  }

  @Override
  public boolean hasMemory() {
    return build.apply(base).hasMemory();
  }

  @Override
  public boolean streams() {
    return build.apply(base).streams();
  }

  @Override
  public RateStream.Follower follower(double fs, Windows windows, int wavelengths, int axes) {
    return cited().follower(fs, windows, wavelengths, axes);
  }

  @Override
  public boolean needsHardware() {
    return base.needsHardware();
  }

  @Override
  public Estimator heldOutFrom(String person) {
    return new Wrapper(base.heldOutFrom(person), build, name, citation, rateOf);
  }

  @Override
  public Estimator named(String newName) {
    return new Wrapper(base, build, newName, citation, rateOf);
  }

  @Override
  public Estimator withCitation(String newCitation) {
    return new Wrapper(base, build, name, newCitation, rateOf);
  }

  @Override
  public String toString() {
    return name;
  }
}
