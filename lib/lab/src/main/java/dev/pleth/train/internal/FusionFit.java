package dev.pleth.train.internal;

import dev.pleth.eval.CohortRecord;
import dev.pleth.learn.internal.nn.Losses;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Tensor;
import dev.pleth.learn.internal.nn.Trainer;
import dev.pleth.rate.internal.fusion.Candidates;
import dev.pleth.rate.internal.fusion.measure.Evidence;
import dev.pleth.rate.internal.fusion.measure.EvidenceChannels;
import dev.pleth.rate.internal.fusion.measure.Framer;
import dev.pleth.rate.internal.fusion.measure.Modulations;
import dev.pleth.rate.internal.fusion.measure.RecentPulse;
import dev.pleth.rate.internal.fusion.network.FusionModel;
import dev.pleth.rate.internal.fusion.network.FusionNetwork;
import dev.pleth.rate.internal.fusion.network.Reach;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Fits the fusion tracker's network to random clips of a corpus. */
public final class FusionFit {
  private static final int WIDTH = 32;
  private static final int BLOCKS = 3;
  private static final int BATCH = 6;
  private static final double PEAK_RATE = 5e-3;
  private static final double WEIGHT_DECAY = 0.05;

  /** Frames 3 s apart say nearly the same, so training takes every other one. */
  private static final double HOP_SECONDS = 6;

  private static final double SHUFFLED_SHARE = 0.5;
  private static final double UNPAIRED_SHARE = 0.5;
  private static final double SHARE_WITH_PAST = 0.95;
  private static final double SHARE_WITH_FUTURE = 0.55;

  private final FusionNetwork network = new FusionNetwork(WIDTH, BLOCKS);
  private final Corpus corpus;
  private final List<Integer> groups;
  private final int steps;
  private final long seed;

  /** Prepares the records of each cohort. */
  public FusionFit(List<List<CohortRecord>> cohorts, int steps, long seed) {
    this.corpus = new Corpus(cohorts, steps, seed);
    this.groups = IntStream.range(0, cohorts.size()).boxed().toList();
    this.steps = steps;
    this.seed = seed;
  }

  /** A model that never sees the people who are left out, and lists the {@code subjects}. */
  public FusionModel model(List<String> leftOut, List<String> subjects) {
    Trainer.Result result =
        new Trainer(network.layout(), seed, steps, BATCH, PEAK_RATE, WEIGHT_DECAY)
            .fit(
                network.layout().initialWeights(seed),
                corpus.objective(this::loss, groups, leftOut),
                weights -> Double.NaN,
                null,
                point -> {});
    return new FusionModel(network, result.weights(), subjects, seed);
  }

  private double loss(Tape tape, Example example, boolean real, Draws draws) {
    Playback playback = Playback.random(example, real, draws);
    List<Evidence> frames =
        Framer.all(
            Signal.of(playback.disguised(real, Artifacts.NONE, draws), playback.fs()), HOP_SECONDS);
    if (frames.isEmpty()) {
      return 0;
    }
    mixChannels(frames, draws);
    double mode = draws.uniform(0, 1);
    Reach reach =
        mode < SHARE_WITH_FUTURE
            ? Reach.PAST_AND_FUTURE
            : mode < SHARE_WITH_PAST ? Reach.PAST : Reach.NOTHING;
    Tensor scores = network.start(reach, HOP_SECONDS).scores(tape, frames, frames.size()).get(0);
    return Losses.crossEntropy(scores, Candidates.COUNT, targets(playback, frames), 1);
  }

  private static float[] targets(Playback playback, List<Evidence> frames) {
    List<Marks> breaths = playback.breaths();
    float[] targets = new float[frames.size() * Candidates.COUNT];
    for (int t = 0; t < frames.size(); t++) {
      if (frames.get(t).hasPulse()) {
        double end = Framer.endSeconds(t, HOP_SECONDS);
        double rate =
            playback.perMinute(breaths, Math.max(0, end - RecentPulse.FRAME_SECONDS), end);
        Targets.blur(targets, t * Candidates.COUNT, Candidates.COUNT, Candidates.index(rate));
      }
    }
    return targets;
  }

  /**
   * Modulations sometimes swap places, so that the network judges each by how it looks and not by
   * which served best on the training devices.
   */
  private static void mixChannels(List<Evidence> frames, Draws draws) {
    int size = EvidenceChannels.PER_WAVE;
    for (int wave = draws.chance(SHUFFLED_SHARE) ? Modulations.MEASURED - 1 : 0; wave > 0; wave--) {
      int other = draws.integer(0, wave + 1);
      for (Evidence frame : frames) {
        for (int i = 0; i < size; i++) {
          Collections.swap(Arrays.asList(frame.channels()), wave * size + i, other * size + i);
        }
      }
    }
    if (draws.chance(UNPAIRED_SHARE)) {
      float[] silence = new float[Candidates.COUNT];
      frames.forEach(
          frame ->
              Arrays.fill(
                  frame.channels(), EvidenceChannels.PAIRED, EvidenceChannels.COUNT, silence));
    }
  }
}
