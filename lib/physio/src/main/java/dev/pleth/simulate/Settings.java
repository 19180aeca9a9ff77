package dev.pleth.simulate;

import dev.pleth.signal.Span;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** A simulator's knobs. Only a fresh copy is ever changed. */
final class Settings {
  long seed;
  double durationSeconds = 120;
  double fs = 125;
  DoubleUnaryOperator breathsPerMinute = seconds -> 15;
  DoubleUnaryOperator beatsPerMinute = seconds -> 72;
  double irregularity = 0.03;
  double baselineDepth = 0.15;
  double amplitudeDepth = 0.1;
  double intervalDepth = 0.04;
  double vasomotorDepth = 0.03;
  double noise = 0.01;
  boolean lateModulations;
  double restShare;
  double inShare = Double.NaN;
  double holdShare;
  double shallowing;
  double shapeDepth;
  double flowShare;
  double beatVariation;
  double ectopicShare;
  double vasomotorLowHz = 0.03;
  double vasomotorHighHz = 0.12;
  int earlyEvery;
  double earlyAdvance;
  double earlySize;
  double fibrillation;
  double mayerSize;
  double mayerHz = 0.1;
  double wildPerMinute;
  double wildSize;
  double humHz;
  double humSize;
  List<Span> pauses = List.of();
  List<Span> motion = List.of();

  Settings copy() {
    Settings copy = new Settings();
    copy.seed = seed;
    copy.durationSeconds = durationSeconds;
    copy.fs = fs;
    copy.breathsPerMinute = breathsPerMinute;
    copy.beatsPerMinute = beatsPerMinute;
    copy.irregularity = irregularity;
    copy.baselineDepth = baselineDepth;
    copy.amplitudeDepth = amplitudeDepth;
    copy.intervalDepth = intervalDepth;
    copy.vasomotorDepth = vasomotorDepth;
    copy.noise = noise;
    copy.lateModulations = lateModulations;
    copy.restShare = restShare;
    copy.inShare = inShare;
    copy.holdShare = holdShare;
    copy.shallowing = shallowing;
    copy.shapeDepth = shapeDepth;
    copy.flowShare = flowShare;
    copy.beatVariation = beatVariation;
    copy.ectopicShare = ectopicShare;
    copy.vasomotorLowHz = vasomotorLowHz;
    copy.vasomotorHighHz = vasomotorHighHz;
    copy.earlyEvery = earlyEvery;
    copy.earlyAdvance = earlyAdvance;
    copy.earlySize = earlySize;
    copy.fibrillation = fibrillation;
    copy.mayerSize = mayerSize;
    copy.mayerHz = mayerHz;
    copy.wildPerMinute = wildPerMinute;
    copy.wildSize = wildSize;
    copy.humHz = humHz;
    copy.humSize = humSize;
    copy.pauses = pauses;
    copy.motion = motion;
    return copy;
  }

  /** A stream of its own for each part, so that changing one setting leaves the others' draws. */
  Random random(int part) {
    return new Random(new SplittableRandom(seed * 31 + part).nextLong());
  }
}
