package dev.pleth.rate.internal.breathnet;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.rate.internal.breathnet.Frame.Step;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the waveform, the breaths and the pauses from a recording's steps. */
public final class BreathDecoder {
  /** What can be said of the breathing. */
  public enum State {
    BREATHING,
    PAUSE,
    UNKNOWN
  }

  /** A stretch of time in one state. */
  public record Stretch(State state, Span span) {}

  /** Breathing is seen where the chance of a pause is under this, and the phase is this clear. */
  private static final double DOUBTFUL_PAUSE = 0.1;

  private static final double SEEN_PHASE = 0.5;

  /** Noise can pass for one breath. */
  private static final double SHORTEST_SEEN_SECONDS = 8;

  /** The usual clinical length of an apnoea. */
  private static final double SHORTEST_PAUSE_SECONDS = 10;

  /** Under this size the phase is a guess, and the waveform fades with it. */
  private static final double SURE_PHASE = 0.4;

  /** A frame's window is centred about this many frames before its end. */
  private static final int HALF_WINDOW_FRAMES = 5;

  private static final int PAUSE_REACH = (int) (2.5 * Timing.STEP_FS);

  private final List<Frame> frames;
  private final IntPredicate hasPulse;
  private final double firstStepSeconds;
  private final int first;
  private final int end;

  /** For the frames of {@code ppg}, of which {@code hasPulse} tells those with a pulse. */
  public BreathDecoder(Signal ppg, List<Frame> frames, IntPredicate hasPulse, boolean looksAhead) {
    this.frames = frames;
    this.hasPulse = hasPulse;
    double lead = -Timing.stepSeconds(0) + (looksAhead ? 0 : Network.CAUSAL_DELAY_SECONDS);
    this.firstStepSeconds = ppg.startSeconds() - lead;
    this.first = (int) Math.ceil(lead * Timing.STEP_FS);
    this.end =
        (int)
            Math.min(
                (long) frames.size() * Timing.STEPS_PER_FRAME,
                (long) ((lead + ppg.durationSeconds()) * Timing.STEP_FS));
  }

  private double at(Step row, int step) {
    int frame = step / Timing.STEPS_PER_FRAME;
    int centred = Math.min(frames.size() - 1, frame + HALF_WINDOW_FRAMES);
    return hasPulse.test(centred)
        ? frames.get(frame).row(row)[step % Timing.STEPS_PER_FRAME]
        : Double.NaN;
  }

  private double seconds(double step) {
    return firstStepSeconds + step / Timing.STEP_FS;
  }

  /** The cosine of the phase, times the depth. It is flat in a pause, and NaN without a pulse. */
  public Signal waveform() {
    double[] cosine = row(Step.COSINE);
    double[] sine = row(Step.SINE);
    for (int i = 0; i < cosine.length; i++) {
      double size = Math.max(SURE_PHASE, Math.hypot(cosine[i], sine[i]));
      cosine[i] /= size;
      sine[i] /= size;
    }
    int[] tops =
        Arrays.stream(breaths().seconds())
            .mapToInt(t -> (int) Math.round((t - seconds(first)) * Timing.STEP_FS))
            .toArray();
    double[][] modulations = {row(Step.BEAT_INTERVAL), row(Step.BEAT_HEIGHT), row(Step.BEAT_LEVEL)};
    double[] depths = BreathDepths.of(tops, cosine, sine, modulations);
    double[] x = new double[cosine.length];
    int next = 0;
    for (int i = 0; i < x.length; i++) {
      while (next < tops.length && tops[next] <= i) {
        next++;
      }
      double breathing = Math.max(0, at(Step.DEPTH, first + i)) * (1 - at(Step.PAUSE, first + i));
      x[i] = breathing * depthAt(i, next, tops, depths) * cosine[i];
    }
    return Signal.of(x, Timing.STEP_FS).startingAt(seconds(first));
  }

  /** On the straight line between two breaths' depths, of which {@code next} is the later. */
  private static double depthAt(int step, int next, int[] tops, double[] depths) {
    if (next == 0 || next == tops.length) {
      return tops.length == 0 ? 1 : depths[Math.max(0, next - 1)];
    }
    double share = (double) (step - tops[next - 1]) / (tops[next] - tops[next - 1]);
    return (1 - share) * depths[next - 1] + share * depths[next];
  }

  private double[] row(Step row) {
    return IntStream.range(first, end).mapToDouble(step -> at(row, step)).toArray();
  }

  /** Each time that the phase, having been half a turn away, passes 0 outside a pause. */
  public Marks breaths() {
    DoubleStream.Builder times = DoubleStream.builder();
    boolean armed = true;
    for (int step = first + 1; step < end; step++) {
      double before = at(Step.SINE, step - 1);
      double sine = at(Step.SINE, step);
      if (armed
          && before < 0
          && sine >= 0
          && at(Step.COSINE, step) + at(Step.COSINE, step - 1) > 0) {
        armed = false;
        if (at(Step.PAUSE, step) < 0.5) {
          times.add(seconds(step - sine / (sine - before)));
        }
      }
      armed |= !(at(Step.COSINE, step) >= 0);
    }
    return Marks.at(times.build().toArray());
  }

  /** One doubtful moment should not split a stretch. */
  private static double around(double[] x, int at) {
    return Stats.mean(x, Math.max(0, at - PAUSE_REACH), Math.min(x.length, at + PAUSE_REACH + 1));
  }

  /** What can be said of the breathing in each stretch, in order and with none left out. */
  public List<Stretch> stretches() {
    double[] pause = row(Step.PAUSE);
    double[] cosine = row(Step.COSINE);
    double[] sine = row(Step.SINE);
    double[] sureness = new double[pause.length];
    Arrays.setAll(sureness, i -> Math.sqrt(cosine[i] * cosine[i] + sine[i] * sine[i]));
    State[] states = new State[pause.length];
    for (int i = 0; i < states.length; i++) {
      double chance = around(pause, i);
      boolean seen = chance < DOUBTFUL_PAUSE && around(sureness, i) >= SEEN_PHASE;
      states[i] = chance >= 0.5 ? State.PAUSE : seen ? State.BREATHING : State.UNKNOWN;
    }
    for (int[] run : runs(states)) {
      double least = states[run[0]] == State.PAUSE ? SHORTEST_PAUSE_SECONDS : SHORTEST_SEEN_SECONDS;
      if (run[1] - run[0] < least * Timing.STEP_FS) {
        Arrays.fill(states, run[0], run[1], State.UNKNOWN);
      }
    }
    return runs(states).stream()
        .map(
            run ->
                new Stretch(
                    states[run[0]], new Span(seconds(first + run[0]), seconds(first + run[1]))))
        .toList();
  }

  private static List<int[]> runs(State[] states) {
    List<int[]> runs = new ArrayList<>();
    for (int start = 0, i = 1; i <= states.length; i++) {
      if (i == states.length || states[i] != states[start]) {
        runs.add(new int[] {start, i});
        start = i;
      }
    }
    return runs;
  }
}
