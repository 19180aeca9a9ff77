package dev.pleth.internal;

import dev.pleth.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The names of a table's columns, as a user gives them and as a reader should see them. */
public final class ColumnNames {
  /** The units that end a name. One that ends in another comes before it. */
  private static final List<Map.Entry<String, String>> UNITS =
      List.of(
          Map.entry("pulse_bpm", "beats/min"),
          Map.entry("_bpm", "breaths/min"),
          Map.entry("_per_min", "/min"),
          Map.entry("_pct", "%"),
          Map.entry("_ms2", "ms²"),
          Map.entry("_ms", "ms"),
          Map.entry("_s", "s"),
          Map.entry("_hz", "Hz"),
          Map.entry("_db", "dB"),
          Map.entry("_rad", "rad"),
          Map.entry("_mv", "mV"),
          Map.entry("_mmhg", "mmHg"),
          Map.entry("_kg", "kg"),
          Map.entry("_cm", "cm"),
          Map.entry("_years", "years"));

  private static final Set<String> CAPITALS =
      Set.of(
          "aaep", "ae", "bmi", "ci", "ecg", "f1", "hf", "hr", "icc", "id", "iqr", "lf", "mae",
          "ppg", "q1", "q3", "rmse", "rmssd", "rsa", "sd", "sd1", "sd2", "sdnn", "se", "sem",
          "tinn", "snr", "vlf");

  private static final Map<String, String> SPELT =
      Map.of("loa", "LoA", "pnn50", "pNN50", "spo2", "SpO₂", "co2", "CO₂");

  /** The columns of Pleth's scores, which are in breaths a minute though their names don't say. */
  private static final Set<String> ERRORS =
      Set.of(
          "mae",
          "mae_low",
          "mae_high",
          "rmse",
          "bias",
          "loa_low",
          "loa_high",
          "two_sd",
          "ae_q1",
          "ae_median",
          "ae_q3");

  private static final Map<String, String> WHOLE =
      Map.ofEntries(
          Map.entry("breaths_per_min", "Breathing rate (/min)"),
          Map.entry("two_sd", "2 SD"),
          Map.entry("lf_hf", "LF/HF"),
          Map.entry("pearson", "Pearson's r"),
          Map.entry("shuzan_r", "Shuzan's R"),
          Map.entry("t_p", "p, t-test"),
          Map.entry("wilcoxon_p", "p, Wilcoxon"),
          Map.entry("ms_per_window", "Time a window (ms)"),
          Map.entry("per_minute", "Rate (/min)"),
          Map.entry("fs_hz", "Sampling rate (Hz)"),
          Map.entry("t_holm_p", "Holm's p, t-test"),
          Map.entry("wilcoxon_holm_p", "Holm's p, Wilcoxon"),
          Map.entry("holm_p", "Holm's p"),
          Map.entry("beats_per_min", "Pulse rate (/min)"),
          Map.entry("dz", "Cohen's dz"),
          Map.entry("df", "df"),
          Map.entry("error_df", "Error df"),
          Map.entry("chi2", "χ²"),
          Map.entry("kendall_w", "Kendall's W"),
          Map.entry("dfa_short", "DFA α1"),
          Map.entry("dfa_long", "DFA α2"),
          Map.entry("at_breathing_ms2", "Power at the breathing (ms²)"),
          Map.entry("lomb_vlf_ms2", "VLF, Lomb (ms²)"),
          Map.entry("lomb_lf_ms2", "LF, Lomb (ms²)"),
          Map.entry("lomb_hf_ms2", "HF, Lomb (ms²)"));

  private ColumnNames() {}

  /** The column with this name, whatever its case. */
  public static Column<?> find(Table table, String name) {
    return table.columns().stream()
        .filter(column -> column.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The table has no column \"%s\". It has: %s."
                        .formatted(name, String.join(", ", table.columnNames()))));
  }

  /** Pleth stamps a table of simulated data in its name, or in its column of cohorts. */
  public static boolean isSimulated(Table table) {
    return SimulatedStamp.isOn(table.name())
        || (table.containsColumn("cohort")
            && table.column("cohort").asStringColumn().asList().stream()
                .anyMatch(SimulatedStamp::isOn));
  }

  /** What the column "first" or "second" of a comparison names, if it is the same in every row. */
  public static Optional<String> compared(Table table, String side) {
    return side.matches("first|second")
            && Stream.of("first", "second")
                .allMatch(
                    each ->
                        table.containsColumn(each + "_mean")
                            && table.containsColumn(each)
                            && table.column(each).countUnique() == 1)
        ? Optional.of(table.column(side).getString(0))
        : Optional.empty();
  }

  /** A column's name in words, where the table is known and may be one of Pleth's scores. */
  public static String readable(Table table, String name) {
    Optional<String> side =
        name.endsWith("_mean") ? compared(table, name.replace("_mean", "")) : Optional.empty();
    if (side.isPresent()) {
      return "Mean, " + side.get();
    }
    boolean scores =
        table.containsColumn("method")
            && (table.containsColumn("kept_pct") || table.containsColumn("cohort"));
    String text = readable(name) + (scores && ERRORS.contains(name) ? " (breaths/min)" : "");
    // The tables of a pulse rate have the same columns, and say what they count in their titles.
    boolean ofPulse = String.valueOf(table.name()).matches(".*(pulse protocol|beats/min).*");
    return ofPulse ? text.replace("breaths/min", "beats/min") : text;
  }

  /**
   * "rmssd_ms" as "RMSSD (ms)". A name with capitals or spaces was written to be read, and stays.
   */
  private static String readable(String name) {
    if (WHOLE.containsKey(name)) {
      return WHOLE.get(name);
    } else if (!name.matches("[a-z][a-z0-9]*(_[a-z0-9]+)*") || name.length() == 1) {
      return name;
    }
    String stem = name;
    String unit = "";
    for (Map.Entry<String, String> ending : UNITS) {
      String key = ending.getKey();
      if (name.endsWith(key)) {
        stem = name.substring(0, name.length() - key.length() + key.indexOf('_'));
        unit = ending.getValue();
        break;
      }
    }
    // Elsewhere than in Pleth's own columns, bpm may as well count beats as breaths.
    if (unit.equals("breaths/min") && !stem.matches("rate|reference|error|breath.*")) {
      unit = "/min";
    }
    List<String> words = new ArrayList<>();
    for (String word : stem.split("_", -1)) {
      String plain = words.isEmpty() ? capitalised(word) : word;
      words.add(
          CAPITALS.contains(word)
              ? word.toUpperCase(Locale.ROOT)
              : SPELT.getOrDefault(word, plain));
    }
    return String.join(" ", words) + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  private static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }
}
