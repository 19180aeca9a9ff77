package dev.pleth.analysis;

import static dev.pleth.io.internal.Markup.code;

import dev.pleth.core.Text;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.signal.Windows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An analysis in words, as a Markdown list. */
final class Summary {
  private Summary() {}

  static String of(Analysis analysis) {
    Map<String, String> items = new LinkedHashMap<>();
    items.put("Recording", recording(analysis));
    items.put("Quality", percent(analysis.shareGood()) + " of it is good.");
    items.put(
        "Pulse",
        pulse(analysis.pulseRate())
            + (analysis.beats().variability().isIrregular() ? " The rhythm is irregular." : ""));
    analysis.intervals().ifPresent(given -> items.put("Variability", given + "."));
    items.put("Breathing", breathing(analysis));
    analysis
        .answered()
        .filter(track -> track.overall().hasRate())
        .ifPresent(track -> items.put("Spread", spread(track, analysis.goodStretches())));
    if (!analysis.warnings().isEmpty() && !Double.isNaN(analysis.medianRate())) {
      items.put("Do not rely on that rate", String.join(" ", analysis.warnings()));
    }
    items.put("Agreement", agreement(analysis));
    return items.entrySet().stream()
        .map(item -> "- **" + item.getKey() + ".** " + item.getValue())
        .collect(Collectors.joining("\n"));
  }

  private static String recording(Analysis analysis) {
    Signal ppg = analysis.ppg();
    if (analysis.intervals().isPresent()) {
      return "%s: %s s of intervals between beats. The breathing is sought in their timing alone."
          .formatted(code(analysis.recording().name()), Text.fixed(ppg.durationSeconds(), 0));
    }
    return "%s, channel %s: %s s at %s Hz%s.%s"
        .formatted(
            code(analysis.recording().name()),
            code(ppg.name()),
            Text.fixed(ppg.durationSeconds(), 0),
            Text.number(ppg.fs()),
            ppg.isSimulated() ? ", simulated" : "",
            analysis.wasTurnedOver() ? " Its pulses pointed down, so it was turned over." : "");
  }

  private static String pulse(Signal rate) {
    double[] known = Gaps.present(rate.values());
    return known.length == 0
        ? "None is given, as no stretch has a sure pulse."
        : "A median of %s beats a minute, from %s to %s, over %s of the time."
            .formatted(
                Text.fixed(Stats.median(known), 0),
                Text.fixed(Stats.min(known), 0),
                Text.fixed(Stats.max(known), 0),
                percent((double) known.length / rate.length()));
  }

  private static String breathing(Analysis analysis) {
    if (analysis.track().isEmpty()) {
      return "No rate. " + tooShort(analysis.windows());
    }
    RateTrack track = analysis.rates();
    if (analysis.answered().isEmpty()) {
      return "No window has a rate. The commonest reason is "
          + code(analysis.refusals().getString(0, "reason"))
          + ".";
    }
    double confidence = analysis.meanConfidence();
    if (Double.isNaN(analysis.medianRate())) {
      return "None is given. %s answered %s of %s windows, with a mean confidence of only %s."
          .formatted(
              code(track.name()),
              percent(track.shareKept()),
              track.size(),
              Text.fixed(confidence, 2));
    }
    return "A median of %s breaths a minute by %s, which kept %s of %s windows%s."
        .formatted(
            Text.fixed(track.median(), 1),
            code(track.name()),
            percent(track.shareKept()),
            track.size(),
            Double.isNaN(confidence)
                ? " and gives no confidence"
                : ", with a mean confidence of " + Text.fixed(confidence, 2));
  }

  static String tooShort(Windows windows) {
    return "The recording is shorter than a window of "
        + Text.number(windows.lengthSeconds())
        + " s. Give a shorter window, or a longer recording.";
  }

  private static String spread(RateTrack track, List<Span> good) {
    double[] rates = Gaps.present(track.perMinute());
    RateTrack inGood = track.within(good);
    return "The middle half of the rates lies from %s to %s. "
            .formatted(
                Text.fixed(Stats.quantile(rates, 0.25), 1),
                Text.fixed(Stats.quantile(rates, 0.75), 1))
        + (inGood.shareKept() == 0
            ? "No window with a rate lies whole in a good stretch."
            : "In the %s of windows that have a rate and lie whole in a good stretch, the median is %s."
                .formatted(percent(inGood.shareKept()), Text.fixed(inGood.median(), 1)));
  }

  private static String agreement(Analysis analysis) {
    if (analysis.reference().isEmpty()) {
      return analysis.recording().deniedRoles().isEmpty()
          ? "Not measured, as there is no respiration channel."
          : "Not measured, as no respiration channel holds breathing.";
    }
    String source = analysis.reference().orElseThrow().source();
    return analysis
        .agreement()
        .map(
            score ->
                "A mean absolute error of %s a minute against %s. %s of the windows with a reference were kept, and %s of those are within 2."
                    .formatted(
                        Text.fixed(score.mae(), 2),
                        source,
                        percent(score.shareKept()),
                        percent(score.shareWithin2())))
        .orElse("Not measured, as no window has both a rate and a reference.");
  }

  /** A share close to none or to all gets a decimal, so that it is not taken for either. */
  private static String percent(double share) {
    boolean nearAnEnd = (share > 0 && share < 0.01) || (share > 0.99 && share < 1 - 1e-9);
    return Text.fixed(100 * share, nearAnEnd ? 1 : 0) + " %";
  }
}
