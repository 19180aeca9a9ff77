package dev.pleth.study.internal;

import java.util.List;

/** The columns of a table of measures, which docs/study.md defines. */
public final class MeasureColumns {
  /** The condition of a whole record, in rows whose condition is an event's label. */
  public static final String RECORD_CONDITION = "record_condition";

  /**
   * The columns after the names and attributes. Every table has them all, so files can be joined.
   */
  public static final List<String> COLUMNS =
      List.of(
          "start_s",
          "duration_s",
          "breaths",
          "breaths_per_min",
          "inspiration_s",
          "expiration_s",
          "depth",
          "breath_sd_s",
          "breath_rmssd_s",
          "pauses",
          "intervals",
          "corrected_pct",
          "beats_per_min",
          "sdnn_ms",
          "rmssd_ms",
          "pnn50_pct",
          "sd1_ms",
          "sd2_ms",
          "vlf_ms2",
          "lf_ms2",
          "hf_ms2",
          "lf_hf",
          "rsa_ms",
          "coherence",
          "ecg_rmssd_ms",
          "arrival_ms",
          "ratio",
          "perfusion_pct",
          "sample_entropy",
          "approximate_entropy",
          "dfa_short",
          "dfa_long",
          "triangular_index",
          "tinn_ms",
          "stress_index",
          "lomb_vlf_ms2",
          "lomb_lf_ms2",
          "lomb_hf_ms2",
          "at_breathing_ms2",
          "outside_hf_pct",
          "breaths_kept_pct",
          "beats_kept_pct",
          "rhythm",
          "breaths_from",
          "beats_from",
          "note");

  /** The columns that hold text. The first three say what a row is of. */
  public static final List<String> TEXTS =
      List.of("record", "subject", "condition", "rhythm", "breaths_from", "beats_from", "note");

  /** The columns that hold whole numbers. */
  public static final List<String> COUNTS = List.of("epoch", "breaths", "pauses", "intervals");

  private MeasureColumns() {}
}
