package dev.pleth.rate;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.plot.Style;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A rate over time: one {@link Estimate} for each window. Immutable. */
public final class RateTrack implements Plottable, Tabular {
  private static final double SLACK_SECONDS = 1e-9;

  // Fibrillation with no breathing in it gets scattered, doubtful rates, which these catch.
  private static final double LEAST_MEAN_CONFIDENCE = 0.5;
  private static final double LEAST_EXPECTED_RIGHT = 0.25;

  private final String name;
  private final double firstSeconds;
  private final Windows windows;
  private final List<Estimate> estimates;
  private final boolean simulated;

  private RateTrack(
      String name,
      double firstSeconds,
      Windows windows,
      List<Estimate> estimates,
      boolean simulated) {
    this.name = name;
    this.firstSeconds = firstSeconds;
    this.windows = windows;
    this.estimates = List.copyOf(estimates);
    this.simulated = simulated;
  }

  /** A track of {@code signal}, with one estimate for each of its windows. */
  public static RateTrack of(
      String name, Signal signal, Windows windows, List<Estimate> estimates) {
    if (estimates.size() != windows.count(signal)) {
      throw new BadInputException(
          name
              + " gave "
              + estimates.size()
              + " estimates for "
              + windows.count(signal)
              + " windows. Give one for each, using Estimate.none where there is no rate.");
    }
    RateTrack track =
        new RateTrack(name, signal.startSeconds(), windows, estimates, signal.isSimulated());
    return estimates.stream().anyMatch(each -> each.rateOf() == RateOf.PULSE)
        ? track.as(RateOf.PULSE)
        : track;
  }

  /** The rate of {@code marks} in each window of {@code signal} that was mostly observed. */
  public static RateTrack of(Marks marks, Signal signal, Windows windows) {
    return of("", signal, windows, Collections.nCopies(windows.count(signal), Estimate.none("")))
        .ratesOf(marks);
  }

  private RateTrack ratesOf(Marks marks) {
    List<Estimate> rates =
        IntStream.range(0, size())
            .mapToObj(i -> rateOf(marks, new Span(startSeconds(i), endSeconds(i))))
            .toList();
    return with("Reference", rates, rateOf());
  }

  private static Estimate rateOf(Marks marks, Span window) {
    double perMinute = marks.between(window.fromSeconds(), window.toSeconds()).perMinute();
    if (marks.shareObserved(window) < 0.5) {
      return Estimate.none("not observed");
    }
    return Double.isNaN(perMinute) ? Estimate.none("fewer than two marks") : Estimate.of(perMinute);
  }

  public String name() {
    return name;
  }

  public RateTrack named(String text) {
    return new RateTrack(text, firstSeconds, windows, estimates, simulated);
  }

  /** What its rates count. */
  public RateOf rateOf() {
    return estimates.isEmpty() ? RateOf.BREATHING : estimates.get(0).rateOf();
  }

  /** The same numbers as rates of something else, such as {@code RateOf.PULSE}. */
  public RateTrack as(RateOf what) {
    return with(name, estimates, what);
  }

  private RateTrack with(String title, List<Estimate> answers, RateOf what) {
    return new RateTrack(
        title,
        firstSeconds,
        windows,
        answers.stream().map(each -> each.as(what)).toList(),
        simulated);
  }

  public Windows windows() {
    return windows;
  }

  public boolean isSimulated() {
    return simulated;
  }

  /** The number of windows. */
  public int size() {
    return estimates.size();
  }

  public List<Estimate> estimates() {
    return estimates;
  }

  public Estimate get(int window) {
    if (window < 0 || window >= size()) {
      throw new BadInputException(
          "There is no window " + window + ". Give 0 to " + (size() - 1) + ".");
    }
    return estimates.get(window);
  }

  public double startSeconds(int window) {
    return firstSeconds + window * windows.stepSeconds();
  }

  public double endSeconds(int window) {
    return startSeconds(window) + windows.lengthSeconds();
  }

  /** Each window's rate, NaN where there is none. */
  public double[] perMinute() {
    return estimates.stream().mapToDouble(Estimate::perMinute).toArray();
  }

  /** Each window's confidence, NaN where there is none. */
  public double[] confidence() {
    return estimates.stream().mapToDouble(Estimate::confidence).toArray();
  }

  /** The median of the rates that there are. */
  public double median() {
    return Stats.median(Gaps.present(perMinute()));
  }

  /** The mean of the rates that there are. */
  public double mean() {
    return Stats.mean(Gaps.present(perMinute()));
  }

  /**
   * One rate for the whole track: the mean, with the mean confidence. There is none if the rates
   * are on average more likely wrong than right, or if breathing was seen in few of the windows
   * that have a pulse.
   */
  public Estimate overall() {
    double[] chances = Gaps.present(confidence());
    if (shareKept() == 0) {
      return Estimate.none(commonestReason()).as(rateOf());
    }
    double confidence = Stats.mean(chances);
    int unseen = Collections.frequency(estimates, FrameAnswers.NO_BREATHING);
    boolean unsure =
        confidence < LEAST_MEAN_CONFIDENCE
            || confidence * chances.length < LEAST_EXPECTED_RIGHT * (chances.length + unseen);
    return (unsure ? Estimate.none("the method is unsure") : Estimate.of(mean(), confidence))
        .as(rateOf());
  }

  private String commonestReason() {
    return estimates.stream()
        .collect(Collectors.groupingBy(Estimate::note, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("no window");
  }

  /** One row: the share of windows kept, the spread of their rates and their mean confidence. */
  public Table summary() {
    double[] rates = Gaps.present(perMinute());
    return Table.create(
        title() + ", in " + rateOf().unit(),
        IntColumn.create("windows", new int[] {size()}),
        single("kept_pct", 100 * shareKept()),
        single("median", median()),
        single("q1", Stats.quantile(rates, 0.25)),
        single("q3", Stats.quantile(rates, 0.75)),
        single("mean", mean()),
        single("min", Stats.quantile(rates, 0)),
        single("max", Stats.quantile(rates, 1)),
        single("mean_confidence", Stats.mean(Gaps.present(confidence()))));
  }

  private static DoubleColumn single(String name, double value) {
    return DoubleColumn.create(name, new double[] {value});
  }

  private String title() {
    return name + (simulated ? " (simulated)" : "");
  }

  /** Only the windows that lie whole between two times. */
  public RateTrack seconds(double fromSeconds, double toSeconds) {
    int[] inside =
        IntStream.range(0, size()).filter(i -> liesIn(i, fromSeconds, toSeconds)).toArray();
    if (inside.length == 0) {
      throw new BadInputException(
          "No whole window lies from %s to %s s. The windows are %s, from %s to %s s; give a longer stretch of that."
              .formatted(
                  Text.number(fromSeconds),
                  Text.number(toSeconds),
                  windows,
                  Text.number(firstSeconds),
                  Text.number(endSeconds(size() - 1))));
    }
    return new RateTrack(
        name,
        startSeconds(inside[0]),
        windows,
        estimates.subList(inside[0], inside[0] + inside.length),
        simulated);
  }

  /** Only the windows that lie whole in {@code span}. */
  public RateTrack seconds(Span span) {
    return seconds(span.fromSeconds(), span.toSeconds());
  }

  /** Whether any window lies whole in {@code span}. */
  public boolean hasWindowIn(Span span) {
    return IntStream.range(0, size())
        .anyMatch(i -> liesIn(i, span.fromSeconds(), span.toSeconds()));
  }

  /** Blanks each rate whose window does not lie whole in one of {@code spans}. */
  public RateTrack within(List<Span> spans) {
    List<Estimate> kept = new ArrayList<>(estimates);
    for (int i = 0; i < size(); i++) {
      int window = i;
      if (get(i).hasRate()
          && spans.stream()
              .noneMatch(span -> liesIn(window, span.fromSeconds(), span.toSeconds()))) {
        kept.set(i, Estimate.none("outside the chosen stretches"));
      }
    }
    return with(name, kept, rateOf());
  }

  private boolean liesIn(int window, double fromSeconds, double toSeconds) {
    return startSeconds(window) >= fromSeconds - SLACK_SECONDS
        && endSeconds(window) <= toSeconds + SLACK_SECONDS;
  }

  /** The share of windows that have a rate, from 0 to 1. */
  public double shareKept() {
    return (double) estimates.stream().filter(Estimate::hasRate).count() / size();
  }

  /** The time that the windows with a rate cover, as spans that are in order and apart. */
  public List<Span> answered() {
    return Span.union(
        IntStream.range(0, size())
            .filter(i -> get(i).hasRate())
            .mapToObj(i -> new Span(startSeconds(i), endSeconds(i)))
            .toList());
  }

  /**
   * Blanks each rate whose confidence is below {@code least}; its window stays, with that reason. A
   * rate that states no confidence passes only a bar of 0.
   */
  public RateTrack confident(double least) {
    if (!(least >= 0 && least <= 1)) {
      throw new BadInputException(
          "A confidence is from 0 to 1, not " + Text.number(least) + ". For 80 %, give 0.8.");
    }
    List<Estimate> kept =
        estimates.stream()
            .map(
                e ->
                    !e.hasRate() || least == 0 || e.confidence() >= least
                        ? e
                        : Estimate.none(
                            Double.isNaN(e.confidence())
                                ? "no confidence stated"
                                : "low confidence"))
            .toList();
    return with(name, kept, rateOf());
  }

  /** This track drawn over a reference, each rate at the middle of its window. */
  public Figure against(RateTrack reference) {
    return withConfidence(
        rates()
            .series(reference.name, reference.middles(), reference.perMinute(), Style.REFERENCE)
            .simulated(reference.simulated));
  }

  /** This track drawn over the rate of marked breaths or beats in the same windows. */
  public Figure against(Marks marks) {
    return against(ratesOf(marks));
  }

  private Figure rates() {
    return Figure.of(rateOf().title(), "Time (s)", "Rate (" + rateOf().unit() + ")")
        .line(name, middles(), perMinute())
        .simulated(simulated);
  }

  @Override
  public Figure figure() {
    return withConfidence(rates());
  }

  private Figure withConfidence(Figure rates) {
    if (Gaps.count(confidence()) == size()) {
      return rates;
    }
    return Figure.stack(
            rates,
            Figure.of(
                    "Confidence",
                    "Time (s)",
                    "Chance within " + Text.number(rateOf().tolerancePerMinute()) + "/min")
                .line("", middles(), confidence())
                .yRange(0, 1.05))
        .titled(rateOf().title() + " by " + name);
  }

  private double[] middles() {
    return IntStream.range(0, size())
        .mapToDouble(i -> startSeconds(i) + windows.lengthSeconds() / 2)
        .toArray();
  }

  @Override
  public Table table() {
    return Table.create(
        title() + (rateOf() == RateOf.PULSE ? ", in " + rateOf().unit() : ""),
        DoubleColumn.create("start_s", IntStream.range(0, size()).mapToDouble(this::startSeconds)),
        DoubleColumn.create("end_s", IntStream.range(0, size()).mapToDouble(this::endSeconds)),
        DoubleColumn.create("rate_bpm", perMinute()),
        DoubleColumn.create("confidence", confidence()),
        StringColumn.create("note", estimates.stream().map(Estimate::note).toList()));
  }

  @Override
  public String toString() {
    return title()
        + ": median "
        + Text.fixed(median(), 1)
        + " a minute over "
        + size()
        + " windows, "
        + Text.fixed(100 * shareKept(), 0)
        + " % kept";
  }
}
