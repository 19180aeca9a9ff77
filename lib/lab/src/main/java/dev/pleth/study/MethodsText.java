package dev.pleth.study;

import static dev.pleth.study.internal.Source.cited;

import dev.pleth.core.Text;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.internal.Version;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.study.internal.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * How some measures came about. The words come from the rows themselves, so they tell only of what
 * was really run.
 *
 * @param measured the rows as they were first measured, unless they came from elsewhere
 * @param steps a sentence for each thing that was done to them since
 */
record MethodsText(@Nullable Table measured, List<String> steps) {
  private static final String OF_BREATHS =
      "(at_)?breath.*|[a-z]+spiration_s|depth|pauses|rsa_ms|coherence|outside_hf_pct";
  private static final String OF_BEATS =
      ".*_ms2?|beats_.*|intervals|corrected_pct|pnn50_pct|lf_hf|.*entropy|dfa_.*|.*_index|coherence|rhythm";

  MethodsText then(String step) {
    return new MethodsText(measured, Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  /** Markdown, about only the columns that are {@code kept}. */
  String about(Table kept) {
    List<String> paragraphs = new ArrayList<>();
    if (measured != null) {
      paragraphs.addAll(new Paragraphs(measured, kept.columnNames()).all());
    }
    paragraphs.add(String.join(" ", steps));
    paragraphs.removeIf(String::isEmpty);
    return paragraphs.isEmpty()
        ? "The table was used as it was given."
        : String.join("\n\n", paragraphs);
  }

  private record Paragraphs(Table rows, List<String> kept) {
    List<String> all() {
      return List.of(
          sample(),
          has(OF_BREATHS) ? breathing() : "",
          has(OF_BEATS) ? beats() : "",
          definitions());
    }

    /** Whether a column of this kind is still there, and has a value. */
    private boolean has(String names) {
      return kept.stream()
          .anyMatch(
              name ->
                  name.matches(names)
                      && rows.containsColumn(name)
                      && rows.column(name).countMissing() < rows.rowCount());
    }

    private long count(String column, Predicate<String> test) {
      return rows.stringColumn(column).asList().stream().filter(test).count();
    }

    private String inRows(long count) {
      return count == rows.rowCount() ? "" : " in " + count + " of " + rows.rowCount() + " rows";
    }

    private String spread(String column, int decimals, String unit) {
      double[] x = Gaps.present(rows.doubleColumn(column).asDoubleArray());
      String low = Text.fixed(Stats.min(x), decimals);
      String high = Text.fixed(Stats.max(x), decimals);
      return low.equals(high)
          ? low + " " + unit
          : "a median of %s %s (range %s to %s)"
              .formatted(Text.fixed(Stats.median(x), decimals), unit, low, high);
    }

    private static String some(long count, String noun) {
      return count + " " + noun + (count == 1 ? "" : "s");
    }

    private String sample() {
      boolean cut = rows.containsColumn("epoch");
      long failed = rows.column("duration_s").countMissing();
      return "Pleth %s measured %s of %s%s. Each %s lasted %s.%s"
          .formatted(
              Version.current(),
              some(
                  rows.column("record").countUnique(),
                  SimulatedStamp.isOn(rows.name()) ? "simulated recording" : "recording"),
              some(rows.column("subject").countUnique(), "subject"),
              cut ? ", cut by events into " + some(rows.rowCount() - failed, "epoch") : "",
              cut ? "epoch" : "recording",
              spread("duration_s", 0, "s"),
              failed == 0 ? "" : " Of the recordings, " + failed + " could not be measured.");
    }

    private String breathing() {
      long byNetwork = count("breaths_from", from -> from.endsWith(", by breath-net"));
      long onBelt = count("breaths_from", from -> !from.isEmpty()) - byNetwork;
      return sentences(
          when(
              onBelt > 0,
              () ->
                  "Breaths of 2 to 80 a minute were found on the respiration channel"
                      + inRows(onBelt)
                      + ", wherever it held breathing."),
          when(
              byNetwork > 0,
              () ->
                  "Breathing was estimated from the "
                      + (count("breaths_from", from -> from.startsWith("PPG")) > 0
                          ? "pulse"
                          : "intervals")
                      + inRows(byNetwork)
                      + ", by Pleth's network breath-net. Its rate is the mean of the 32 s windows that the network answered."),
          when(
              onBelt + byNetwork > 0,
              () ->
                  "The breathing rests on "
                      + spread("breaths_kept_pct", 0, "%")
                      + " of the time."));
    }

    private String beats() {
      long pulse = count("beats_from", from -> from.startsWith("PPG"));
      long ecg = count("beats_from", "ECG"::equals);
      long given = count("beats_from", "intervals"::equals);
      long tracked = count("beats_from", from -> from.endsWith("pulse-net"));
      long irregular = count("rhythm", "irregular"::equals);
      long spoiled =
          count("beats_from", from -> !from.isEmpty())
              - irregular
              - (rows.rowCount() - rows.column("sdnn_ms").countMissing());
      return sentences(
          when(
              pulse > 0,
              () ->
                  "Beats were found in the pulse"
                      + inRows(pulse)
                      + " by a form of Elgendi's detector "
                      + cited(Source.ELGENDI)
                      + ", and timed midway between upstroke and peak after a band-pass from 0.7 to 4 Hz. Their variability is that of the pulse rate, and not of an ECG."),
          when(ecg > 0, () -> "R peaks were found in the ECG" + inRows(ecg) + "."),
          when(given > 0, () -> "The intervals were the device's own" + inRows(given) + "."),
          when(
              rows.column("corrected_pct").countMissing() < rows.rowCount(),
              () ->
                  "Missed, extra, ectopic and implausible beats were told by limits that follow each person's own variability, after "
                      + cited(Source.LIPPONEN).replaceFirst("\\((.*?) (\\d{4})", "$1 ($2")
                      + ". That concerned "
                      + spread("corrected_pct", 1, "%")
                      + " of the intervals, which were left out of the measures."),
          when(
              tracked > 0,
              () ->
                  "Where the beats were unclear"
                      + inRows(tracked)
                      + ", the pulse rate is that of Pleth's tracker pulse-net."),
          when(
              irregular > 0,
              () ->
                  "No variability is given for "
                      + some(irregular, "row")
                      + " with an irregular rhythm."),
          when(
              spoiled > 0,
              () ->
                  "None is given for "
                      + some(spoiled, "row")
                      + " in which under half of the intervals were normal."));
    }

    private String definitions() {
      return sentences(
          when(
              has("(sdnn|(ecg_)?rmssd|sd[12]|tinn)_ms|pnn50_pct|triangular_index|v?[lh]f_.*"),
              () ->
                  "Measures of variability follow the standards " + cited(Source.TASK_FORCE) + "."),
          when(
              has("v?[lh]f_(ms2|hf)"),
              () ->
                  "Band powers (VLF from 0.0033, LF from 0.04 and HF from 0.15 to 0.4 Hz) come from a cubic spline at 4 Hz, by Welch's method in half-overlapping Hann segments of up to 5 minutes."),
          when(
              has("lomb_.*"),
              () ->
                  "Lomb-Scargle powers "
                      + cited(Source.LOMB)
                      + " take the normal intervals at their own times, in segments of about 5 minutes."),
          when(
              has("at_breathing_ms2"),
              () ->
                  "The power at the breathing comes from complex demodulation of the intervals at the breaths' phase, under a Hann window of four breaths."),
          when(
              has("rsa_ms"),
              () ->
                  "RSA is the mean difference from peak to trough in each breath "
                      + cited(Source.GROSSMAN)
                      + "."),
          when(
              has("coherence"),
              () -> "Coherence is taken in segments of 30 s, where the breathing is strongest."),
          when(
              has(".*entropy"),
              () ->
                  "Entropies "
                      + cited(Source.RICHMAN)
                      + " compare runs of two intervals within 0.2 standard deviations."),
          when(
              has("dfa_.*"),
              () ->
                  "Detrended fluctuation "
                      + cited(Source.PENG)
                      + " uses half-overlapping boxes of 4 to 11 and of 12 to 64 beats."),
          when(
              has("stress_index"),
              () ->
                  "The stress index is the square root of Baevsky's "
                      + cited(Source.BAEVSKY)
                      + ", with trends below 0.03 Hz taken out."));
    }

    private static String when(boolean applies, Supplier<String> sentence) {
      return applies ? sentence.get() : "";
    }

    private static String sentences(String... all) {
      return String.join(" ", Arrays.stream(all).filter(each -> !each.isEmpty()).toList());
    }
  }
}
