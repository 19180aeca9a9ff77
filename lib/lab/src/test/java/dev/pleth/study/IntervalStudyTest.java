package dev.pleth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.analysis.Analysis;
import dev.pleth.io.Recordings;
import dev.pleth.pulse.Beats;
import dev.pleth.pulse.Edits;
import dev.pleth.pulse.Variability;
import dev.pleth.signal.Recording;
import dev.pleth.simulate.Simulation;
import dev.pleth.simulate.Simulator;
import dev.pleth.testing.Needs;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Intervals go through every front door, and a row follows its breathing. */
class IntervalStudyTest {
  private final Recording rest = Recordings.read(Needs.sample("intervals/rest.txt"));

  @Test
  void measuresEpochsAndAnalysisAgreeOnAFileOfIntervals() {
    double rmssd = Variability.of(rest).rmssdMs();
    Measures whole = Measures.of(rest);
    assertThat(whole.values("rmssd_ms")).containsExactly(rmssd);
    assertThat(whole.table().getString(0, "beats_from")).isEqualTo("intervals");
    assertThat(whole.values("coherence")[0]).isNaN();
    assertThat(Events.of("a", 0, 300).and("b", 400, 300).cut(rest).measures().values("rmssd_ms")[1])
        .isEqualTo(Variability.of(rest).seconds(400, 700).rmssdMs())
        .isCloseTo(Variability.of(rest.seconds(400, 700)).rmssdMs(), within(1.0));
    Analysis analysis = Analysis.analyse(rest);
    assertThat(analysis.beats().variability().rmssdMs()).isEqualTo(rmssd);
    assertThat(analysis.pulseRate().median()).isCloseTo(56.7, within(1.0));
    assertThat(analysis.summary()).contains("intervals between beats", "RMSSD 54.4 ms");
    assertThat(analysis.figure().altText()).contains("Intervals between beats");
    assertThatThrownBy(rest::ppg).hasMessageContaining("holds intervals between beats");
  }

  @Test
  void editsChangeOnlyTheirOwnIntervalsAndKeepTheRestExact() {
    Beats beats = Beats.detect(rest);
    double[] times = beats.peaks().seconds();
    Beats edited =
        Edits.none()
            .moveBeat(times[100], times[100] + 0.05)
            .addBad(times[200] + 0.3, times[204] - 0.3)
            .madeOn(beats.signal())
            .applyTo(beats);
    assertThat(edited.count()).isEqualTo(beats.count() - 3);
    assertThat(edited.intervalsSeconds())
        .hasSize(910 - 4)
        .startsWith(new double[] {1.114, 1.113}, within(1e-9));
    assertThat(edited.intervalsSeconds()[99])
        .isCloseTo(times[100] - times[99] + 0.05, within(1e-9));
    assertThat(edited.variability().uncorrected().count()).isEqualTo(906);
  }

  private static Table row(double perMinute, boolean belt) {
    Simulation run = Simulator.seeded(3).seconds(300).breathing(perMinute).run();
    return Measures.of(
            belt
                ? Recording.of("a", run.ppg().named("PPG"), run.respiration().named("RESP"))
                : Recording.of("a", run.ppg().named("PPG")))
        .table();
  }

  @Test
  void slowBreathingLeavesHfButNotThePowerAtTheBreathingAndTheRowSaysSo() {
    Table usual = row(15, true);
    double power = usual.doubleColumn("at_breathing_ms2").get(0);
    assertThat(power).isCloseTo(usual.doubleColumn("hf_ms2").get(0), within(0.1 * power));
    assertThat(usual.getString(0, "note")).isEmpty();
    for (boolean belt : new boolean[] {true, false}) {
      Table slow = row(6, belt);
      assertThat(slow.doubleColumn("hf_ms2").get(0)).isLessThan(0.1 * power);
      assertThat(slow.doubleColumn("at_breathing_ms2").get(0))
          .isCloseTo(power, within(0.15 * power));
      // The simulated intervals swing by 4 % of 833 ms each way.
      assertThat(slow.doubleColumn("rsa_ms").get(0)).isCloseTo(66, within(8.0));
      assertThat(slow.doubleColumn("coherence").get(0)).isGreaterThan(0.9);
      assertThat(slow.getString(0, "note")).contains("outside HF for 100 %");
    }
  }

  @Test
  void methodsTextTellsOnlyOfWhatWasRunAndKept() {
    Measures epochs =
        Events.of("<b>a", 0, 300).and("b", 300, 300).and("c", 600, 300).cut(rest).measures();
    assertThat(epochs.where("condition", "<b>a", "b").select("sample_entropy").methodsText())
        .contains(
            "1 recording of 1 subject, cut by events into 3 epochs",
            "the device's own",
            "Richman and Moorman 2000")
        .contains("Of 3 rows, 1 was left out", "`<b>a` or `b`")
        .doesNotContain("Elgendi", "Welch", "Peng", "Breath");
    assertThat(epochs.meanBy("subject").select("hf_ms2").methodsText())
        .contains("Welch", "their means by `subject`")
        .doesNotContain("Richman");
  }
}
