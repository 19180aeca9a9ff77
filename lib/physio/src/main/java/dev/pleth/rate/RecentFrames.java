package dev.pleth.rate;

import dev.pleth.rate.internal.Verdict;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A learned method on a stream. It keeps the answers that the next window may need. */
final class RecentFrames implements RateStream.Follower {
  private final Function<double[], Optional<Verdict>> method;
  private final List<Verdict> frames = new ArrayList<>();
  private final FrameAnswers answers;
  private final FrameAnswers.Frames timing;
  private final double mostKept;
  private long dropped;

  /** The method takes a sample of each wavelength, and answers when a frame ends. */
  RecentFrames(
      Function<double[], Optional<Verdict>> method, FrameAnswers.Frames timing, Windows windows) {
    this.method = method;
    this.timing = timing;
    answers = new FrameAnswers(frames, timing, false);
    mostKept = windows.lengthSeconds() / timing.hopSeconds() + 2;
  }

  @Override
  public void push(double[] samples) {
    next(samples);
  }

  /** Takes the samples, and gives the network's own answer if a frame ends with them. */
  Optional<RateStream.Row> next(double[] samples) {
    Verdict verdict = method.apply(samples).orElse(null);
    if (verdict == null) {
      return Optional.empty();
    }
    double end =
        timing.firstEndSeconds() + (double) (dropped + frames.size()) * timing.hopSeconds();
    frames.add(verdict);
    if (frames.size() > mostKept) {
      frames.remove(0);
      dropped++;
    }
    return Optional.of(
        new RateStream.Row(
            Math.max(0, end - timing.seconds()),
            end,
            timing.inWindowOf(Math.min(end, timing.seconds()), FrameAnswers.of(verdict)),
            verdict.beatsPerMinute()));
  }

  @Override
  public double beatsPerMinute() {
    return frames.isEmpty() ? Double.NaN : frames.get(frames.size() - 1).beatsPerMinute();
  }

  /** A gap or a flat stretch spoils a window only if every wavelength has one there. */
  @Override
  public Estimate answer(List<Signal> window) {
    double originSeconds = (double) dropped * timing.hopSeconds();
    return Estimate.firstWithRate(window.size(), c -> answers.answer(window.get(c), originSeconds));
  }
}
