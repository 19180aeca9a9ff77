package dev.pleth.rate.internal.fusion.network;

import dev.pleth.core.Progress;
import dev.pleth.learn.internal.nn.Losses;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Tensor;
import dev.pleth.rate.internal.EarlierSamples;
import dev.pleth.rate.internal.Verdict;
import dev.pleth.rate.internal.fusion.Candidates;
import dev.pleth.rate.internal.fusion.measure.Evidence;
import dev.pleth.rate.internal.fusion.measure.Framer;
import dev.pleth.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a model over a recording or a stream, in bounded memory. */
public record FusionInference(FusionModel model, Reach reach) {
  public static final double HOP_SECONDS = 3;

  /** With the future in view, a long recording goes through in pieces that overlap by 3 minutes. */
  private static final int PIECE = 360;

  private static final int MARGIN = 60;

  /** So many frames stay in the cache. Without the future, a piece is one tile. */
  private static final int TILE = 20;

  /** Augmented recordings are harder than real ones, so training leaves the network too modest. */
  private static final double TEMPERATURE = 1 / 1.15;

  /** The verdict on every frame. */
  public List<Verdict> verdicts(String label, EarlierSamples earlier, Signal ppg) {
    List<Verdict> verdicts = new ArrayList<>();
    run(label, earlier, ppg, frame -> verdicts.add(frame.verdict()));
    return verdicts;
  }

  /** Hands on every frame in order. */
  public void run(String label, EarlierSamples earlier, Signal ppg, Consumer<ScoredFrame> results) {
    Pieces pieces = new Pieces(results);
    long frames = (long) ((ppg.durationSeconds() - Framer.FIRST_END_SECONDS) / HOP_SECONDS) + 1;
    try (Progress progress = Progress.start(label, frames)) {
      Consumer<Evidence> counted =
          frame -> {
            pieces.add(frame);
            progress.advance(1);
          };
      new Framer(ppg.fs(), HOP_SECONDS).push(earlier, ppg, counted);
      pieces.answerUpTo(pieces.held.size());
    }
  }

  /** For a model that doesn't look ahead: takes a sample, and gives a verdict if a frame ends. */
  public Function<double[], Optional<Verdict>> stream(double fs) {
    Framer framer = new Framer(fs, HOP_SECONDS);
    FusionNetwork.Run run = start();
    return samples ->
        framer.push(samples[0]).map(frame -> scored(run, List.of(frame)).get(0).verdict());
  }

  private FusionNetwork.Run start() {
    return model.network().start(reach, HOP_SECONDS);
  }

  private List<ScoredFrame> scored(FusionNetwork.Run run, List<Evidence> frames) {
    try (Tape tape = Tape.inference(model.weights())) {
      List<Tensor> tiles = run.scores(tape, frames, TILE);
      int bins = Candidates.COUNT;
      return IntStream.range(0, frames.size())
          .mapToObj(
              t ->
                  new ScoredFrame(
                      frames.get(t),
                      Losses.softmax(
                          tiles.get(t / TILE).values()[0], t % TILE * bins, bins, TEMPERATURE)))
          .toList();
    }
  }

  /** Holds frames back until there is a piece of them, with its margins. */
  private final class Pieces {
    final List<Evidence> held = new ArrayList<>();
    private final Consumer<ScoredFrame> results;
    private final boolean looksAhead = reach == Reach.PAST_AND_FUTURE;
    private final FusionNetwork.Run causal = start();
    private int alreadyAnswered;

    Pieces(Consumer<ScoredFrame> results) {
      this.results = results;
    }

    void add(Evidence frame) {
      held.add(frame);
      int margin = looksAhead ? MARGIN : 0;
      if (held.size() == alreadyAnswered + (looksAhead ? PIECE : TILE) + margin) {
        answerUpTo(held.size() - margin);
        held.subList(0, held.size() - 2 * margin).clear();
        alreadyAnswered = margin;
      }
    }

    void answerUpTo(int end) {
      if (end > alreadyAnswered) {
        scored(looksAhead ? start() : causal, held).subList(alreadyAnswered, end).forEach(results);
      }
    }
  }
}
