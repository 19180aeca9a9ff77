package dev.pleth.train.internal;

import dev.pleth.learn.internal.nn.Losses;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.rate.internal.breathnet.FrontEnd;
import dev.pleth.rate.internal.breathnet.Input;
import dev.pleth.rate.internal.breathnet.InputFrames;
import dev.pleth.rate.internal.breathnet.Network;
import dev.pleth.rate.internal.breathnet.RateGrid;
import dev.pleth.rate.internal.breathnet.Timing;
import dev.pleth.signal.Span;
import java.util.Arrays;

/** One input of the network and its targets. */
record Clip(InputFrames inputs, Targets targets, boolean looksAhead) {
  private static final int FRAMES = 48;
  private static final Span NOWHERE = new Span(-2, -1);

  private static final double LOOKING_AHEAD_SHARE = 0.65;

  // The weights of the losses, each for the mean over a clip.
  private static final double LONG_RATE = 1;
  private static final double SHORT_RATE = 0.4;
  private static final double PHASE = 2;

  /** The lag differs between people, so only this small weight ties phase 0 to the marks. */
  private static final double ANCHORED_PHASE = 0.1;

  private static final double DEPTH = 1;
  private static final double PAUSE = 2;
  private static final double PULSE = 0.8;

  /** A stretch of an example as it is. */
  static Clip plain(RateGrid grid, Example example, int firstSecond) {
    Playback playback = Playback.plain(example, firstSecond);
    InputFrames inputs = inputs(playback.samples(), playback.fs());
    return new Clip(inputs, new Targets(grid, playback, NOWHERE, FRAMES, true), true);
  }

  /** A random stretch, augmented afresh. A simulated example already has a random pace. */
  static Clip augmented(
      RateGrid grid, Example example, boolean real, Artifacts motion, Draws draws) {
    Playback playback = Playback.random(example, real, draws);
    double[] x = playback.disguised(real, motion, draws);
    Span pulseless = draws.chance(0.03) ? removeFinger(x, playback.fs(), draws) : NOWHERE;
    // A short recording has little context, and the network must know that case too.
    if (draws.chance(0.06)) {
      int length = (int) Math.min(x.length, draws.uniform(16, 64) * playback.fs());
      x = Arrays.copyOf(x, length);
      playback = new Playback(example, playback.fs(), Arrays.copyOf(playback.places(), length));
    }
    InputFrames inputs = inputs(x, playback.fs());
    dropChannels(inputs, draws);
    boolean looksAhead = draws.chance(LOOKING_AHEAD_SHARE);
    return new Clip(inputs, new Targets(grid, playback, pulseless, FRAMES, looksAhead), looksAhead);
  }

  private static Span removeFinger(double[] x, double fs, Draws draws) {
    int from = draws.integer(0, x.length);
    int length = (int) Math.min(x.length - from, draws.uniform(25, 90) * fs);
    float[] noise = Example.scaled(SimulatedExamples.noise(draws, length));
    double size = draws.logUniform(0.01, 2);
    for (int i = 0; i < length; i++) {
      x[from + i] = size * noise[i];
    }
    return new Span(from / fs, (from + length) / fs);
  }

  /** Every clip has the same length, so a short one ends in a gap. */
  private static InputFrames inputs(double[] x, double fs) {
    InputFrames inputs = new InputFrames();
    FrontEnd frontEnd = new FrontEnd(fs, inputs);
    for (double sample : x) {
      frontEnd.push(sample);
    }
    while (inputs.frames() < FRAMES) {
      frontEnd.push(Double.NaN);
    }
    return inputs.slice(0, FRAMES);
  }

  /** Devices differ in which modulation carries the breathing, so none may be leaned on alone. */
  private static void dropChannels(InputFrames inputs, Draws draws) {
    double kind = draws.uniform(0, 1);
    if (kind < 0.05) {
      inputs.silence(Input.OF_BEATS);
    } else if (kind < 0.1) {
      inputs.silence(Input.OF_WAVEFORM);
    } else if (kind < 0.45) {
      inputs.silence(Input.OF_BEATS.stream().sorted().filter(input -> draws.chance(0.2)).toList());
    }
  }

  double loss(Network network, Tape tape) {
    Network.Outputs out = network.apply(tape, inputs, looksAhead);
    double perFrame = 1.0 / FRAMES;
    double perStep = perFrame / Timing.STEPS_PER_FRAME;
    int bins = network.layers().rates().count();
    return Losses.crossEntropy(
            out.rates().channel(0), bins, targets.longRates, LONG_RATE * perFrame)
        + Losses.crossEntropy(
            out.rates().channel(1), bins, targets.shortRates, SHORT_RATE * perFrame)
        + Losses.errorUpToRotation(out.phase(), targets.cosine, targets.sine, PHASE * perStep)
        + Losses.squaredError(out.phase().channel(0), targets.cosine, ANCHORED_PHASE * perStep)
        + Losses.squaredError(out.phase().channel(1), targets.sine, ANCHORED_PHASE * perStep)
        + Losses.squaredError(out.depth(), targets.depth, DEPTH * perStep)
        + Losses.logistic(out.pause(), targets.pause, PAUSE * perStep)
        + Losses.logistic(out.pulse(), targets.pulse, PULSE * perFrame);
  }
}
