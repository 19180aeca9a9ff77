package dev.pleth.pulse;

import com.google.common.base.Suppliers;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.PulseLimits;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.internal.content.Stuck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Where a PPG is spoiled by artifacts or clipping, and indices of how good it is. Immutable. */
public final class Quality implements Plottable, Tabular {
  /** Equal samples for this long are a stuck sensor, wherever they lie. */
  private static final double STUCK_SECONDS = 0.3;

  /** At either end of the signal's range, this long is enough. */
  private static final double CLIPPED_SECONDS = 0.1;

  /**
   * A trough of few levels is flat too, but it is reached gently. A clipped one is reached by a
   * fall of this share of the range in half of {@link #CLIPPED_SECONDS}.
   */
  private static final double CLIPPED_FALL = 0.02;

  /** This long with no pulse is an artifact: 30 beats a minute. */
  private static final double PULSELESS_SECONDS = 2;

  /** Pulses are compared with each other in blocks of about this length. */
  private static final double BLOCK_SECONDS = 10;

  private static final double GOOD_MATCH = 0.86;

  private record Block(Span span, double templateMatch) {}

  private final PreparedPulse pulse;
  private final Signal ppg;
  private final List<Span> artifacts = new ArrayList<>();
  private final List<Span> clipping = new ArrayList<>();

  /** The clipping that spoils a beat. A short one at the floor leaves the upstroke and the peak. */
  private final List<Span> spoiling = new ArrayList<>();

  private final Supplier<List<Span>> disputed;

  private List<Block> blocks = List.of();

  private Quality(PreparedPulse pulse) {
    this.pulse = pulse;
    this.ppg = pulse.signal();
    disputed = Suppliers.memoize(() -> Beats.detect(pulse).disputed());
    findClipping();
    findArtifacts();
  }

  /** The quality of a PPG, either way up. */
  public static Quality of(Signal ppg) {
    return of(PreparedPulse.of(ppg));
  }

  /**
   * The quality of a recording's pulse, which its other wavelengths and its accelerometer inform.
   */
  public static Quality of(Recording recording) {
    return of(PreparedPulse.of(recording));
  }

  /** The quality of a pulse that is prepared already. */
  public static Quality of(PreparedPulse pulse) {
    return new Quality(pulse);
  }

  private void findClipping() {
    double[] x = ppg.values();
    double top = ppg.max();
    double floor = ppg.min();
    int fall = (int) Math.ceil(CLIPPED_SECONDS / 2 * ppg.fs());
    for (int[] run : Stuck.runs(x, 1)) {
      double seconds = (run[1] - 1 - run[0]) / ppg.fs();
      Span span = new Span(ppg.timeAt(run[0]), ppg.timeAt(run[1]));
      if (seconds >= (x[run[0]] == top ? CLIPPED_SECONDS : STUCK_SECONDS)) {
        clipping.add(span);
        spoiling.add(span);
      } else if (seconds >= CLIPPED_SECONDS
          && x[run[0]] == floor
          && x[Math.max(0, run[0] - fall)] - floor > CLIPPED_FALL * (top - floor)) {
        clipping.add(span);
      }
    }
  }

  /**
   * Artifacts are the line that follows a clip, stretches with no pulse, and rises far too tall.
   * Such a rise spoils all from the pulse before it to the pulse after, and any pulse between two
   * of them.
   */
  private void findArtifacts() {
    double lastPulse = ppg.startSeconds();
    int clip = 0;
    double lastTall = Double.NEGATIVE_INFINITY;
    for (Segments.Line line : Segments.of(pulse.slowed(ppg).asGiven()).lines()) {
      Span span = new Span(ppg.timeAt(line.from()), ppg.timeAt(line.to()));
      boolean followsClip = false;
      for (; clip < spoiling.size() && spoiling.get(clip).toSeconds() < span.toSeconds(); clip++) {
        followsClip = true;
      }
      if (followsClip) {
        artifacts.add(span);
      }
      if (line.kind() == Segments.Kind.ARTIFACT) {
        boolean continues = span.fromSeconds() - lastTall < PULSELESS_SECONDS;
        artifacts.add(
            new Span(continues ? Math.min(lastTall, lastPulse) : lastPulse, span.toSeconds()));
        lastTall = span.toSeconds();
      }
      if (line.kind() == Segments.Kind.PULSE) {
        if (lastTall > lastPulse && span.fromSeconds() > lastTall) {
          artifacts.add(new Span(lastTall, span.fromSeconds()));
        }
        markIfPulseless(lastPulse, span.fromSeconds());
        lastPulse = span.toSeconds();
      }
    }
    markIfPulseless(lastPulse, ppg.endSeconds());
    outside(pulse.spans().stream())
        .forEach(dead -> markIfPulseless(dead.fromSeconds(), dead.toSeconds()));
    List<Span> merged = outside(outside(artifacts.stream()).stream());
    artifacts.clear();
    artifacts.addAll(merged);
  }

  private void markIfPulseless(double from, double to) {
    if (to - from > PULSELESS_SECONDS) {
      artifacts.add(new Span(from, to));
    }
  }

  /** The stretches that are spoiled, in order. None overlaps another. */
  public List<Span> artifacts() {
    return List.copyOf(artifacts);
  }

  /** The stretches in which the sensor was saturated or stuck, in order. */
  public List<Span> clipping() {
    return List.copyOf(clipping);
  }

  /** Xiao's signal quality index: the share of the time with a pulse and no artifact or clip. */
  public double sqi() {
    return seconds(outside(Stream.concat(artifacts.stream(), clipping.stream())))
        / ppg.durationSeconds();
  }

  /**
   * The stretches of at least {@code shortestSeconds} that can be trusted: no artifact, clipping or
   * gap, pulses that match by 0.86 or more in their block of about 10 s, no heavy motion, and beats
   * at the rate that pulse-net finds. A trough that is clipped for under 0.3 s is let pass.
   */
  public List<Span> good(double shortestSeconds) {
    List<Span> bad = new ArrayList<>(ppg.bridge(PulseLimits.LONGEST_DROPOUT_SECONDS).gaps());
    for (Block block : blocks()) {
      if (!(block.templateMatch() >= GOOD_MATCH)) {
        bad.add(block.span());
      }
    }
    return outside(Stream.of(bad, artifacts, spoiling, disputed.get()).flatMap(List::stream))
        .stream()
        .filter(span -> span.durationSeconds() >= shortestSeconds)
        .toList();
  }

  /** {@link #templateMatch()} in each block of about 10 s, at the block's middle. */
  public Signal matchOverTime() {
    List<Block> blocks = blocks();
    double seconds = ppg.durationSeconds() / blocks.size();
    double[] matches = blocks.stream().mapToDouble(Block::templateMatch).toArray();
    return Signal.of(matches, 1 / seconds)
        .startingAt(ppg.startSeconds() + seconds / 2)
        .named("Likeness of the pulses")
        .withUnit("correlation")
        .simulated(ppg.isSimulated());
  }

  /**
   * Blocks of equal length that cover the signal. Their beats are found once, when first needed.
   */
  private synchronized List<Block> blocks() {
    if (blocks.isEmpty()) {
      int count = (int) Math.max(1, Math.round(ppg.durationSeconds() / BLOCK_SECONDS));
      IntUnaryOperator start = i -> (int) ((long) i * ppg.length() / count);
      blocks =
          IntStream.range(0, count)
              .mapToObj(i -> ppg.slice(start.applyAsInt(i), start.applyAsInt(i + 1)))
              .map(part -> new Block(new Span(part.startSeconds(), part.endSeconds()), match(part)))
              .toList();
    }
    return blocks;
  }

  /** What is left of the signal's time without {@code spans}, which may overlap. */
  private List<Span> outside(Stream<Span> spans) {
    List<Span> left = new ArrayList<>();
    double reached = ppg.startSeconds();
    Stream<Span> end = Stream.of(new Span(ppg.endSeconds(), ppg.endSeconds()));
    for (Span span :
        Stream.concat(spans, end).sorted(Comparator.comparingDouble(Span::fromSeconds)).toList()) {
      if (span.fromSeconds() - reached > 0.5 / ppg.fs()) {
        left.add(new Span(reached, span.fromSeconds()));
      }
      reached = Math.max(reached, span.toSeconds());
    }
    return left;
  }

  private static double seconds(List<Span> spans) {
    return spans.stream().mapToDouble(Span::durationSeconds).sum();
  }

  /** The mean correlation of each pulse with the mean pulse. Above 0.86 is usually called good. */
  public double templateMatch() {
    return match(ppg);
  }

  /** Noise is searched too, so that it gets a low match and not none. */
  private double match(Signal part) {
    return Beats.detect(pulse.slowed(part).asGiven()).templateMatch();
  }

  @Override
  public Figure figure() {
    Figure figure = ppg.figure().titled(ppg.name() + ": SQI " + Text.fixed(sqi(), 2));
    for (Span span : clipping) {
      figure = figure.shade("Clipped", span.fromSeconds(), span.toSeconds());
    }
    for (Span span : artifacts) {
      figure = figure.shade("Artifact", span.fromSeconds(), span.toSeconds());
    }
    for (Span span : disputed.get()) {
      figure = figure.shade("Beats in doubt", span.fromSeconds(), span.toSeconds());
    }
    return figure;
  }

  /**
   * The good, spoiled and clipped stretches. Time in none of them has a gap, motion or unlike
   * pulses.
   */
  @Override
  public Table table() {
    return stretches("good", good(0))
        .append(stretches("artifact", artifacts))
        .append(stretches("clipped", clipping))
        .sortOn("from_s");
  }

  private Table stretches(String kind, List<Span> spans) {
    return Table.create(
        "Stretches" + (ppg.isSimulated() ? " (simulated)" : ""),
        DoubleColumn.create("from_s", spans.stream().mapToDouble(Span::fromSeconds)),
        DoubleColumn.create("to_s", spans.stream().mapToDouble(Span::toSeconds)),
        StringColumn.create("kind", Collections.nCopies(spans.size(), kind)));
  }

  @Override
  public String toString() {
    return "SQI %s, with %s artifacts and %s clipped stretches%s"
        .formatted(
            Text.fixed(sqi(), 2),
            artifacts.size(),
            clipping.size(),
            ppg.isSimulated() ? " (simulated)" : "");
  }
}
