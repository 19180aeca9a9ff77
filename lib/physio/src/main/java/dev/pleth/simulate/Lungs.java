package dev.pleth.simulate;

import dev.pleth.signal.Marks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Lung volume over time: breaths one after another, each a rise and a slower fall. */
final class Lungs {
  /** Breaths start this long before the recording, so that delayed modulations have a past. */
  private static final double LEAD_SECONDS = 20;

  private static final double STEP_SECONDS = 0.01;

  private record Breath(double start, double length, double depth) {}

  private final List<Breath> breaths = new ArrayList<>();
  private final double[] starts;
  private final double inShare;
  private final double outStart;
  private final double outFlow;

  Lungs(Settings settings) {
    Random random = settings.random(1);
    double ownShare = 0.36 + 0.12 * random.nextDouble();
    inShare = Double.isNaN(settings.inShare) ? ownShare : settings.inShare;
    outStart = inShare + settings.holdShare;
    outFlow = 1.5 * settings.random(-1).nextDouble() - 0.6;
    double t = -LEAD_SECONDS - 10 * random.nextDouble();
    while (t < settings.durationSeconds + LEAD_SECONDS) {
      double spread = settings.irregularity;
      double stretch = Math.exp(spread * random.nextGaussian() - spread * spread / 2);
      double depth = Math.sqrt(stretch) * Math.exp(spread * random.nextGaussian());
      double usualCycle = oneCycleSeconds(settings, t);
      depth *=
          Math.min(
              2,
              Math.pow(usualCycle / oneCycleSeconds(settings, -LEAD_SECONDS), settings.shallowing));
      double cycle = stretch * usualCycle;
      double length = cycle * (1 - settings.restShare);
      double start = t;
      if (settings.pauses.stream().noneMatch(pause -> pause.contains(start + inShare * length))) {
        breaths.add(new Breath(start, length, depth));
      }
      t += cycle;
    }
    starts = breaths.stream().mapToDouble(Breath::start).toArray();
  }

  /** How long the rate takes, from {@code start}, to add up to one breath. */
  private static double oneCycleSeconds(Settings settings, double start) {
    double cycles = 0;
    for (int step = 0; ; step++) {
      double t =
          Math.max(0, Math.min(settings.durationSeconds, start + (step + 0.5) * STEP_SECONDS));
      double gained = settings.breathsPerMinute.applyAsDouble(t) / 60 * STEP_SECONDS;
      if (cycles + gained >= 1) {
        return (step + (1 - cycles) / gained) * STEP_SECONDS;
      }
      cycles += gained;
    }
  }

  /** -1 between breaths, and about 1 at the end of a breath in. */
  double volume(double seconds) {
    return drive(seconds, 0);
  }

  /** The volume, with {@code flowShare} of it replaced by how hard the air moves, in or out. */
  double drive(double seconds, double flowShare) {
    int found = Arrays.binarySearch(starts, seconds);
    int index = found < 0 ? -found - 2 : found;
    if (index < 0) {
      return -1;
    }
    Breath breath = breaths.get(index);
    double share = Math.min(1, (seconds - breath.start()) / breath.length());
    double turn =
        share < inShare ? share / inShare : 1 + Math.max(0, share - outStart) / (1 - outStart);
    double volume = 1 - Math.cos(Math.PI * turn);
    double flow = flowShare == 0 ? 0 : 2 * Math.sin(Math.PI * turn) * (turn < 1 ? 1 : outFlow);
    return breath.depth() * ((1 - flowShare) * volume + flowShare * flow) - 1;
  }

  Marks tops() {
    return Marks.at(breaths.stream().mapToDouble(b -> b.start() + inShare * b.length()).toArray());
  }
}
