package dev.pleth.train.internal;

import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.Parallel;
import dev.pleth.learn.internal.nn.Losses;
import dev.pleth.pulse.internal.Rates;
import dev.pleth.rate.internal.EarlierSamples;
import dev.pleth.rate.internal.breathnet.Belief;
import dev.pleth.rate.internal.breathnet.BreathModel;
import dev.pleth.rate.internal.breathnet.Frame;
import dev.pleth.rate.internal.breathnet.Inference;
import dev.pleth.rate.internal.breathnet.RateGrid;
import dev.pleth.rate.internal.breathnet.Timing;
import dev.pleth.rate.internal.breathnet.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A model's beliefs on people whom it never saw, from which a tuning is chosen. */
public final class Calibration {
  private static final double COLDEST = 0.5;
  private static final double HOTTEST = 2;
  private static final int BISECTIONS = 10;

  /** Fitting this to five cohorts suits the sixth worse than a fixed, mild tilt does. */
  private static final double TILT = 0.5;

  /** The odds of a pause are raised until about one in two hours is false. */
  private static final double PAUSE_BIAS = 0.2;

  private record Window(Belief belief, double reference) {}

  private final List<Window> windows;

  /** The model must have no tuning of its own. */
  public Calibration(BreathModel model, List<CohortRecord> unseen) {
    Inference inference = new Inference(model, true, Set.of());
    windows =
        Parallel.map("Calibrating", unseen, record -> windows(inference, record)).stream()
            .flatMap(List::stream)
            .toList();
  }

  private static List<Window> windows(Inference inference, CohortRecord record) {
    List<Frame> frames = new ArrayList<>();
    inference.run("Calibrating", EarlierSamples.NONE, List.of(record.ppg()), frames::add);
    double start = record.ppg().startSeconds();
    List<Window> windows = new ArrayList<>();
    for (int frame = 0; frame < frames.size(); frame++) {
      double end = Timing.frameEndSeconds(frame);
      double from = end - Timing.LONG_WINDOW_SECONDS;
      Belief belief = frames.get(frame).longWindow();
      double reference = record.reference(start + from, start + end).perMinute();
      if (from >= 0 && belief.pulse() >= 0.5 && !Double.isNaN(reference)) {
        windows.add(new Window(belief, reference));
      }
    }
    return windows;
  }

  /**
   * The tuning whose temperature makes the stated confidence equal the share of right answers, in
   * the mean over the groups.
   */
  public static Tuning tuning(List<Calibration> groups) {
    List<Calibration> scored = groups.stream().filter(group -> !group.windows.isEmpty()).toList();
    double low = COLDEST;
    double high = HOTTEST;
    for (int i = 0; i < BISECTIONS && !scored.isEmpty(); i++) {
      Tuning middle = new Tuning(Math.sqrt(low * high), TILT, 0);
      if (scored.stream().mapToDouble(group -> group.overconfidence(middle)).sum() > 0) {
        low = middle.temperature();
      } else {
        high = middle.temperature();
      }
    }
    return new Tuning(Math.sqrt(low * high), TILT, PAUSE_BIAS);
  }

  private double overconfidence(Tuning tuning) {
    RateGrid grid = windows.get(0).belief.grid();
    double[] offsets = tuning.offsets(grid);
    double sum = 0;
    for (Window window : windows) {
      float[] logits = new float[offsets.length];
      for (int b = 0; b < logits.length; b++) {
        logits[b] = (float) (Math.log(window.belief.chances()[b]) + offsets[b]);
      }
      Belief belief =
          new Belief(grid, Losses.softmax(logits, 0, logits.length, tuning.temperature()), 1, 0);
      double error = Math.abs(belief.perMinute() - window.reference);
      sum += belief.confidence() - (error <= Rates.TOLERANCE_PER_MINUTE ? 1 : 0);
    }
    return sum / windows.size();
  }
}
