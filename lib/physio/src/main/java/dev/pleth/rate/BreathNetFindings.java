package dev.pleth.rate;

import dev.pleth.plot.Figure;
import dev.pleth.pulse.Breaths;
import dev.pleth.pulse.PreparedPulse;
import dev.pleth.rate.internal.breathnet.BreathDecoder;
import dev.pleth.rate.internal.breathnet.BreathDecoder.State;
import dev.pleth.rate.internal.breathnet.BreathDecoder.Stretch;
import dev.pleth.rate.internal.breathnet.Frame;
import dev.pleth.rate.internal.breathnet.Timing;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Recording.Annotation;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** All that breath-net found in one recording. Immutable. */
public final class BreathNetFindings extends Findings {
  private static final int MAP_ROWS = 135;
  private static final double MAP_SLOWEST_PER_MINUTE = 2.5;
  private static final double MAP_STEP_PER_MINUTE = 0.5;

  private final Signal waveform;
  private final Breaths breaths;
  private final List<Stretch> stretches;

  private final double[][] map;

  BreathNetFindings(String name, Recording recording, List<Frame> frames, boolean looksAhead) {
    super(name, recording, answers(frames, windowSeconds(recording.ppg()), looksAhead));
    BreathDecoder decoder =
        new BreathDecoder(ppg, frames, at -> frames.get(at).longWindow().hasPulse(), looksAhead);
    waveform = decoder.waveform().named("Breathing waveform").simulated(ppg.isSimulated());
    List<Span> withPulse =
        recording.wavelengths().stream()
            .flatMap(each -> PreparedPulse.of(each).spans().stream())
            .toList();
    breaths =
        Breaths.of(
            waveform,
            decoder.breaths().within(answered()).within(withPulse).within(waveform.unbroken()));
    stretches = decoder.stretches();
    map =
        Arrays.stream(shownWindows())
            .mapToObj(t -> mapColumn(frames.get(Timing.FIRST_ANSWERED_FRAME + first + t)))
            .toArray(double[][]::new);
  }

  private static FrameAnswers answers(List<Frame> frames, double seconds, boolean looksAhead) {
    return new FrameAnswers(
        frames.stream()
            .skip(Timing.FIRST_ANSWERED_FRAME)
            .map(frame -> frame.verdict(seconds))
            .toList(),
        FrameAnswers.Frames.ofBreathNet(seconds),
        looksAhead);
  }

  private static double mapRate(int row) {
    return MAP_SLOWEST_PER_MINUTE + MAP_STEP_PER_MINUTE * row;
  }

  /** The last window stands for the few seconds after it too. */
  private List<Span> answered() {
    List<Span> spans = new ArrayList<>(rates().answered());
    int last = rates().size() - 1;
    if (rates().get(last).hasRate()) {
      spans.add(new Span(rates().startSeconds(last), ppg.endSeconds()));
    }
    return spans;
  }

  /** The grid's bins are uneven, and a heat map's rows are not. */
  private static double[] mapColumn(Frame frame) {
    return IntStream.range(0, MAP_ROWS)
        .mapToDouble(row -> Math.sqrt(frame.longWindow().chanceWithin(mapRate(row), 0.5)))
        .toArray();
  }

  /**
   * Breathing as the pulse shows it, at 4 Hz. The recording's median breath swings from -1 to 1, a
   * deeper one more, and a pause is flat. Depth is only a rough guide, since slow breaths move the
   * pulse more.
   */
  public Signal waveform() {
    return waveform;
  }

  /**
   * The top of each breath, where there is a pulse and the method answers. They lag the chest by a
   * time that differs from person to person.
   */
  public Breaths breaths() {
    return breaths;
  }

  /**
   * Each stretch of 10 s or more with a pulse, in which the breathing more likely stopped than not.
   * Another may lie anywhere in {@link #unknown()}. This has been tested only on simulated and
   * spliced data, and is no diagnosis of apnoea.
   */
  public List<Annotation> pauses() {
    return spans(State.PAUSE).stream()
        .map(span -> new Annotation(span.fromSeconds(), span.durationSeconds(), "pause"))
        .toList();
  }

  /**
   * The stretches in which the pulse shows breath after breath. Only these speak against a pause.
   */
  public List<Span> breathingSeen() {
    return spans(State.BREATHING);
  }

  /** All the rest, where the pulse is missing, or shows neither breathing nor a pause clearly. */
  public List<Span> unknown() {
    return spans(State.UNKNOWN);
  }

  private List<Span> spans(State state) {
    return stretches.stream().filter(each -> each.state() == state).map(Stretch::span).toList();
  }

  private Figure breathsAndPauses() {
    Figure figure =
        breaths.figure().titled("Breathing waveform, with " + breaths.count() + " breaths");
    for (Span span : spans(State.PAUSE)) {
      figure = figure.shade("Pause", span.fromSeconds(), span.toSeconds());
    }
    for (Span span : unknown()) {
      figure = figure.shade("Unknown", span.fromSeconds(), span.toSeconds());
    }
    return figure;
  }

  Figure explanation() {
    double[] rows = IntStream.range(0, MAP_ROWS).mapToDouble(BreathNetFindings::mapRate).toArray();
    return Figure.stack(
        ppg.named("Pulse"),
        breathsAndPauses(),
        map("Belief, and the rate read from it", "Root of chance", rows, map)
            .overlay(rates().figure().panel(0)));
  }

  /** The rate, its confidence, the pulse rate, and the waveform with its breaths and pauses. */
  @Override
  public Figure figure() {
    return Figure.stack(rates(), pulseRate(), breathsAndPauses()).titled(ppg.name());
  }
}
