package dev.pleth.study.internal;

import dev.pleth.core.Provenance;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The papers that a study's measures and tests follow. */
public enum Source {
  TASK_FORCE(
      "Task Force of the ESC and NASPE",
      1996,
      "Circulation 93:1043",
      "Heart rate variability: standards of measurement, physiological interpretation and clinical use"),
  ELGENDI(
      "Elgendi et al.",
      2013,
      "PLoS ONE 8:e76585",
      "Systolic peak detection in acceleration photoplethysmograms measured from emergency responders in tropical conditions"),
  LIPPONEN(
      "Lipponen and Tarvainen",
      2019,
      "J Med Eng Technol 43:173",
      "A robust algorithm for heart rate variability time series artefact correction using novel beat classification"),
  GROSSMAN(
      "Grossman, van Beek and Wientjes",
      1990,
      "Psychophysiology 27:702",
      "A comparison of three quantification methods for estimation of respiratory sinus arrhythmia"),
  RICHMAN(
      "Richman and Moorman",
      2000,
      "Am J Physiol Heart Circ Physiol 278:H2039",
      "Physiological time-series analysis using approximate entropy and sample entropy"),
  PENG(
      "Peng et al.",
      1995,
      "Chaos 5:82",
      "Quantification of scaling exponents and crossover phenomena in nonstationary heartbeat time series"),
  BAEVSKY(
      "Baevsky and Chernikova",
      2017,
      "Cardiometry 10:66",
      "Heart rate variability analysis: physiological foundations and main methods"),
  LOMB(
      "Lomb",
      1976,
      "Astrophys Space Sci 39:447",
      "Least-squares frequency analysis of unequally spaced data"),
  SATTERTHWAITE(
      "Satterthwaite",
      1946,
      "Biometrics Bull 2:110",
      "An approximate distribution of estimates of variance components"),
  LMER_TEST(
      "Kuznetsova, Brockhoff and Christensen",
      2017,
      "J Stat Softw 82(13):1",
      "lmerTest package: tests in linear mixed effects models"),
  GLOVER(
      "Glover, Li and Ress",
      2000,
      "Magn Reson Med 44:162",
      "Image-based method for retrospective correction of physiological motion effects in fMRI: RETROICOR"),
  BIRN_RVT(
      "Birn et al.",
      2006,
      "NeuroImage 31:1536",
      "Separating respiratory-variation-related fluctuations from neuronal-activity-related fluctuations in fMRI"),
  BIRN_RRF(
      "Birn et al.",
      2008,
      "NeuroImage 40:644",
      "The respiration response function: the temporal dynamics of fMRI signal fluctuations related to changes in respiration"),
  CHANG(
      "Chang, Cunningham and Glover",
      2009,
      "NeuroImage 44:857",
      "Influence of heart rate on the BOLD signal: the cardiac response function");

  private final String authors;
  private final int year;
  private final String place;
  private final String title;

  Source(String authors, int year, String place, String title) {
    this.authors = authors;
    this.year = year;
    this.place = place;
    this.title = title;
  }

  /** The sources in brackets, with enough to find them. A report lists each in full. */
  public static String cited(Source... sources) {
    for (Source each : sources) {
      Provenance.cite(
          "%s (%s). %s. %s.".formatted(each.authors, each.year, each.title, each.place));
    }
    return Arrays.stream(sources)
        .map(each -> each.authors + " " + each.year + ", " + each.place)
        .collect(Collectors.joining("; ", "(", ")"));
  }
}
