package dev.pleth.kernel.internal.widget;

import com.google.common.base.Suppliers;
import dev.pleth.analysis.Analysis;
import dev.pleth.eval.CohortRecord;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.plot.internal.Page;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Breaths;
import dev.pleth.rate.Estimators;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value as the browser sees it. Marks are found only when they are first needed, since a day's
 * take seconds.
 *
 * @param given the kind of mark that the value is itself, which shows from the start
 */
record Browsed(
    Figure figure, @Nullable Marked<Beats> beats, @Nullable Marked<Breaths> breaths, String given) {
  /** Marks, and the panel on which they are drawn. */
  record Marked<T>(int panel, Supplier<T> found) {}

  static Browsed of(Plottable value) {
    if (value instanceof Beats beats) {
      return new Browsed(
          beats.signal().figure(),
          marked(0, () -> beats),
          fromPulse(0, () -> alone(beats.signal())),
          "beat");
    } else if (value instanceof Breaths breaths) {
      return new Browsed(breaths.signal().figure(), null, marked(0, () -> breaths), "breath");
    } else if (value instanceof Signal signal) {
      return Recording.of("", signal).hasRespiration()
          ? new Browsed(signal.figure(), null, marked(0, () -> Breaths.detect(signal)), "")
          : new Browsed(
              signal.figure(),
              marked(0, () -> Beats.detect(signal)),
              fromPulse(0, () -> alone(signal)),
              "");
    } else if (value instanceof Recording recording) {
      return of(recording);
    } else if (value instanceof Analysis analysis && analysis.recording().beats().isPresent()) {
      return of(analysis.recording());
    } else if (value instanceof Analysis analysis) {
      return new Browsed(
          analysis.figure(), marked(0, analysis::beats), fromPulse(0, analysis::recording), "");
    } else if (value instanceof CohortRecord record) {
      return of(record);
    }
    return new Browsed(value.figure(), null, null, "");
  }

  /** The likeliest pulse channel is on top. If there is none, asking for beats says so. */
  private static Browsed of(Recording recording) {
    Figure figure = recording.plot();
    Marked<Beats> beats = marked(0, () -> Beats.detect(recording));
    if (recording.beats().isPresent()) {
      return new Browsed(figure, beats, null, "beat");
    } else if (!recording.hasRespiration()) {
      return new Browsed(figure, beats, fromPulse(0, () -> recording), "");
    }
    Signal respiration = recording.respiration();
    int panel =
        IntStream.range(0, figure.panelCount())
            .filter(
                i -> Page.of(figure).panels().get(i).title().startsWith(respiration.name() + ", "))
            .findFirst()
            .orElse(0);
    return new Browsed(figure, beats, marked(panel, () -> Breaths.detect(respiration)), "");
  }

  private static Browsed of(CohortRecord record) {
    Signal ppg = record.ppg().named("PPG");
    Marked<Beats> beats = marked(0, () -> Beats.detect(record.pulses()));
    String title = "Record " + record.id();
    if (!record.hasRespiration()) {
      return new Browsed(ppg.figure().titled(title), beats, fromPulse(0, record::pulses), "");
    }
    Signal respiration = record.respiration();
    Figure both = Figure.stack(ppg, respiration).titled(title);
    return record.breaths().isEmpty()
        ? new Browsed(both, beats, marked(1, () -> Breaths.detect(respiration)), "")
        : new Browsed(
            both,
            beats,
            marked(1, () -> Breaths.of(respiration, record.breaths().get(0))),
            "breath");
  }

  private static Recording alone(Signal ppg) {
    return Recording.ofPulses(ppg.name(), List.of(ppg));
  }

  private static Marked<Breaths> fromPulse(int panel, Supplier<Recording> pulses) {
    return marked(panel, () -> Estimators.breathNet().follow(pulses.get()).breaths());
  }

  private static <T> Marked<T> marked(int panel, Supplier<T> find) {
    return new Marked<>(panel, Suppliers.memoize(find::get));
  }
}
