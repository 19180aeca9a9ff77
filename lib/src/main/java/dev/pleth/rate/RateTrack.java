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
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A rate over time: one {@link Estimate} for each window. Immutable. */
public final class RateTrack implements Plottable, Tabular {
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
    return new RateTrack(name, signal.startSeconds(), windows, estimates, signal.isSimulated());
  }

  /** The rate of {@code marks} in each window of {@code signal}: 60 (n - 1) / (last - first). */
  public static RateTrack of(Marks marks, Signal signal, Windows windows) {
    List<Estimate> rates = new ArrayList<>();
    for (int i = 0; i < windows.count(signal); i++) {
      double start = signal.startSeconds() + i * windows.stepSeconds();
      Marks inside = marks.between(start, start + windows.lengthSeconds());
      rates.add(
          inside.count() < 2
              ? Estimate.none("fewer than two marks")
              : Estimate.of(inside.perMinute()));
    }
    return of("Reference", signal, windows, rates);
  }

  public String name() {
    return name;
  }

  public RateTrack named(String text) {
    return new RateTrack(text, firstSeconds, windows, estimates, simulated);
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

  /** The share of windows that have a rate, from 0 to 1. */
  public double shareKept() {
    return (double) estimates.stream().filter(Estimate::hasRate).count() / size();
  }

  /** Drops the rates whose confidence is below {@code least}. Those with none stay. */
  public RateTrack confident(double least) {
    List<Estimate> kept =
        estimates.stream()
            .map(e -> e.confidence() < least ? Estimate.none("low confidence") : e)
            .toList();
    return new RateTrack(name, firstSeconds, windows, kept, simulated);
  }

  /** This track drawn over a reference, each rate at the middle of its window. */
  public Figure against(RateTrack reference) {
    return withConfidence(
        rates()
            .series(reference.name, reference.middles(), reference.perMinute(), Style.REFERENCE)
            .simulated(reference.simulated));
  }

  /** This track drawn over the rate of marked breaths in the same windows. */
  public Figure against(Marks breaths) {
    List<Estimate> rates =
        IntStream.range(0, size())
            .mapToObj(i -> Estimate.of(breaths.between(startSeconds(i), endSeconds(i)).perMinute()))
            .toList();
    return against(new RateTrack("Reference", firstSeconds, windows, rates, simulated));
  }

  /** Only the rates, as one panel to overlay on others. */
  public Figure rates() {
    return Figure.of("Breathing rate", "Time (s)", "Rate (breaths/min)")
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
        Figure.of("Confidence", "Time (s)", "Chance within 2/min")
            .line("", middles(), confidence())
            .yRange(0, 1.05));
  }

  private double[] middles() {
    return IntStream.range(0, size())
        .mapToDouble(i -> startSeconds(i) + windows.lengthSeconds() / 2)
        .toArray();
  }

  @Override
  public Table table() {
    return Table.create(
        name + (simulated ? " (simulated)" : ""),
        DoubleColumn.create("start_s", IntStream.range(0, size()).mapToDouble(this::startSeconds)),
        DoubleColumn.create("end_s", IntStream.range(0, size()).mapToDouble(this::endSeconds)),
        DoubleColumn.create("rate_bpm", perMinute()),
        DoubleColumn.create("confidence", confidence()),
        StringColumn.create("note", estimates.stream().map(Estimate::note).toList()));
  }

  @Override
  public String toString() {
    return name
        + (simulated ? " (simulated)" : "")
        + ": median "
        + Text.fixed(median(), 1)
        + " a minute over "
        + size()
        + " windows, "
        + Text.fixed(100 * shareKept(), 0)
        + " % kept";
  }
}
