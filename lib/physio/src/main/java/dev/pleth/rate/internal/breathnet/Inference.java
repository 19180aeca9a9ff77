package dev.pleth.rate.internal.breathnet;

import dev.pleth.core.Progress;
import dev.pleth.internal.Parallel;
import dev.pleth.learn.internal.nn.Losses;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.pulse.internal.Blocks;
import dev.pleth.rate.internal.EarlierSamples;
import dev.pleth.rate.internal.Verdict;
import dev.pleth.signal.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs a model over a recording, in overlapping pieces and so in bounded memory.
 *
 * @param silenced inputs that are set to 0, to see what they are worth
 */
public record Inference(BreathModel model, boolean looksAhead, Set<Input> silenced) {
  /** Looking ahead, a piece has as much on each side as a training clip had in all. */
  private static final int MARGIN_FRAMES = 48;

  private static final int PIECE_FRAMES = 320;

  /** Frames of every wavelength, of which those from {@code first} up to {@code end} are wanted. */
  private record Piece(List<InputFrames> channels, int first, int end) {}

  /** The verdict on every frame from the first that is answered, for windows of this length. */
  public List<Verdict> verdicts(
      String label, EarlierSamples earlier, List<Signal> wavelengths, double windowSeconds) {
    List<Verdict> verdicts = new ArrayList<>();
    run(label, earlier, wavelengths, frame -> verdicts.add(frame.verdict(windowSeconds)));
    return verdicts.subList(Timing.FIRST_ANSWERED_FRAME, verdicts.size());
  }

  /**
   * Hands on every frame in order. The wavelengths start together and have one sampling rate and
   * length. The last frame may run past the end.
   */
  public void run(
      String label, EarlierSamples earlier, List<Signal> wavelengths, Consumer<Frame> frames) {
    List<InputFrames> held = wavelengths.stream().map(signal -> new InputFrames()).toList();
    List<FrontEnd> frontEnds =
        IntStream.range(0, held.size())
            .mapToObj(c -> frontEnd(earlier, wavelengths.get(c), held.get(c)))
            .toList();
    int before = looksAhead ? MARGIN_FRAMES : model.network().receptiveFrames();
    int after = looksAhead ? MARGIN_FRAMES : 0;
    int length = wavelengths.get(0).length();
    List<Piece> waiting = new ArrayList<>();
    int first = 0;
    try (Progress progress = Progress.start(label, length)) {
      for (List<double[]> blocks : Blocks.inStep(wavelengths)) {
        for (int c = 0; c < held.size(); c++) {
          frontEnds.get(c).push(blocks.get(c));
        }
        // A wavelength that is waiting out a dropout may be a frame behind the others.
        while (fewestFrames(held) >= before + PIECE_FRAMES + after) {
          // The first piece is as long as the others, so that it can share their arrays.
          int end = before + PIECE_FRAMES;
          waiting.add(new Piece(slices(held, end + after), first, end));
          held.forEach(inputs -> inputs.dropFirst(end - before));
          first = before;
        }
        if (waiting.size() >= Parallel.threads()) {
          answer(label, waiting, frames);
        }
        progress.advance(blocks.get(0).length);
      }
      frontEnds.forEach(FrontEnd::finish);
      waiting.add(new Piece(slices(held, fewestFrames(held)), first, fewestFrames(held)));
      answer(label, waiting, frames);
    }
  }

  /** A range begins on a whole frame, so the earlier samples leave no part of one behind. */
  private static FrontEnd frontEnd(EarlierSamples earlier, Signal wavelength, InputFrames inputs) {
    FrontEnd frontEnd = new FrontEnd(wavelength.fs(), inputs);
    earlier.before(
        wavelength,
        samples -> {
          frontEnd.push(samples);
          inputs.dropFirst(inputs.frames());
        });
    return frontEnd;
  }

  private static int fewestFrames(List<InputFrames> held) {
    return held.stream().mapToInt(InputFrames::frames).min().orElseThrow();
  }

  private static List<InputFrames> slices(List<InputFrames> held, int frames) {
    return held.stream().map(inputs -> inputs.slice(0, frames)).toList();
  }

  private void answer(String label, List<Piece> waiting, Consumer<Frame> frames) {
    Parallel.map(label, waiting, this::mixed).forEach(some -> some.forEach(frames));
    waiting.clear();
  }

  private List<Frame> mixed(Piece piece) {
    List<List<Frame>> each =
        piece.channels.stream().map(inputs -> frames(inputs, piece.first, piece.end)).toList();
    if (each.size() == 1) {
      return each.get(0);
    }
    int leader =
        IntStream.range(0, each.size())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    c -> each.get(c).stream().mapToDouble(f -> f.longWindow().weight()).sum()))
            .orElseThrow();
    return IntStream.range(0, piece.end - piece.first)
        .mapToObj(t -> Frame.mixture(each.stream().map(all -> all.get(t)).toList(), leader))
        .toList();
  }

  /** Runs the network on a {@link InputFrames#slice}, and reads off some of its frames. */
  List<Frame> frames(InputFrames inputs, int first, int end) {
    inputs.silence(silenced);
    try (Tape tape = Tape.inference(model.weights())) {
      Network.Outputs out = model.network().apply(tape, inputs, looksAhead);
      tilt(out.rates().values());
      float[] known = inputs.row(Input.KNOWN);
      float[] pause = new float[known.length];
      for (int step = 0; step < known.length; step++) {
        pause[step] =
            known[step]
                * (float)
                    Losses.sigmoid(out.pause().values()[0][step] + model.tuning().pauseBias());
      }
      List<float[]> modulations = inputs.modulations();
      float[][] steps = {
        out.phase().values()[0],
        out.phase().values()[1],
        out.depth().values()[0],
        pause,
        modulations.get(0),
        modulations.get(1),
        modulations.get(2)
      };
      List<Frame> frames = new ArrayList<>();
      for (int frame = first; frame < end; frame++) {
        frames.add(
            new Frame(
                belief(out, 0, frame, known, pause, Timing.LONG_WINDOW_SECONDS),
                belief(out, 1, frame, known, pause, Timing.SHORT_WINDOW_SECONDS),
                inputs.beatsPerMinute(frame),
                cut(steps, known, frame)));
      }
      return frames;
    }
  }

  private void tilt(float[][] logits) {
    double[] offsets = model.tuning().offsets(model.network().layers().rates());
    for (float[] row : logits) {
      for (int frame = 0; frame < row.length; frame += offsets.length) {
        for (int b = 0; b < offsets.length; b++) {
          row[frame + b] += (float) offsets[b];
        }
      }
    }
  }

  private Belief belief(
      Network.Outputs out,
      int window,
      int frame,
      float[] known,
      float[] pause,
      double windowSeconds) {
    int end = (frame + 1) * Timing.STEPS_PER_FRAME;
    int start = Math.max(0, end - (int) (windowSeconds * Timing.STEP_FS));
    double knownSteps = 0;
    double pausedSteps = 0;
    for (int step = start; step < end; step++) {
      knownSteps += known[step];
      pausedSteps += pause[step] >= 0.5 ? 1 : 0;
    }
    boolean mostlyKnown = 2 * knownSteps >= end - start;
    float[] logits = out.rates().values()[window];
    RateGrid grid = model.network().layers().rates();
    return new Belief(
        grid,
        Losses.softmax(logits, frame * grid.count(), grid.count(), model.tuning().temperature()),
        mostlyKnown ? Losses.sigmoid(out.pulse().values()[0][frame]) : 0,
        pausedSteps / Math.max(1, knownSteps));
  }

  private static float[][] cut(float[][] steps, float[] known, int frame) {
    int first = frame * Timing.STEPS_PER_FRAME;
    float[][] cut = new float[steps.length][];
    Arrays.setAll(
        cut, row -> Arrays.copyOfRange(steps[row], first, first + Timing.STEPS_PER_FRAME));
    for (int step = 0; step < Timing.STEPS_PER_FRAME; step++) {
      for (int row = 0; row < cut.length && known[first + step] == 0; row++) {
        cut[row][step] = Float.NaN;
      }
    }
    return cut;
  }
}
