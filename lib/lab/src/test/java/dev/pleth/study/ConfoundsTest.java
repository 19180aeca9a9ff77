package dev.pleth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.Recordings;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.study.internal.ScanSeries;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** Each regressor against its paper's formula, on waves for which that has a closed form. */
class ConfoundsTest {
  private static final double TR = 1.7;

  private final Signal belt =
      Signal.generate(300, 100, t -> 2 * Math.sin(2 * Math.PI * t / 3)).named("RESP");
  private final Signal pulse =
      Signal.generate(300, 100, t -> Math.exp(2 * Math.cos(2 * Math.PI * t / 0.8))).named("PPG");
  private final Recording scan = Recording.of("scan", pulse, belt);

  @TempDir Path folder;

  private static void assertFollows(
      Table table, String column, DoubleUnaryOperator right, double tolerance) {
    for (int row = 3; row < table.rowCount() - 3; row++) {
      assertThat(table.doubleColumn(column).get(row))
          .as("%s at volume %s", column, row)
          .isCloseTo(right.applyAsDouble(table.doubleColumn("time_s").get(row)), within(tolerance));
    }
  }

  @Test
  void steadyWavesGiveTheirClosedForms() {
    Table table = Confounds.of(scan, TR).delayed(0.21).table();
    assertThat(table.rowCount()).isEqualTo(176);
    assertFollows(table, "rvt", t -> 4 / 3.0, 0.01);
    assertFollows(table, "rv", t -> Math.sqrt(2), 0.01);
    assertFollows(table, "heart_rate", t -> 75, 0.1);
    assertFollows(table, "cardiac_cos1", t -> Math.cos(2 * Math.PI * t / 0.8), 0.02);
    assertFollows(table, "cardiac_sin2", t -> Math.sin(4 * Math.PI * t / 0.8), 0.04);
    // Equalising a sine's histogram gives its own angle from the trough, to within a bin.
    assertFollows(table, "respiratory_cos1", t -> -Math.sin(2 * Math.PI * t / 3), 0.05);
    assertFollows(table, "respiratory_sin1", t -> Math.cos(2 * Math.PI * t / 3), 0.16);
  }

  @Test
  void responseFunctionsHaveThePapersShapesAndAStepSettlesOnTheirArea() {
    double[] rrf =
        IntStream.range(0, 600)
            .mapToDouble(i -> ScanSeries.respirationResponse(i / 10.0))
            .toArray();
    double[] crf =
        IntStream.range(0, 600).mapToDouble(i -> ScanSeries.cardiacResponse(i / 10.0)).toArray();
    // The papers put the peaks at 3 and 4 s, and the dips at 16 and 12 s.
    assertThat(
            new double[] {
              Stats.argMax(rrf, 0, 600),
              Stats.argMin(rrf, 0, 600),
              Stats.argMax(crf, 0, 600),
              Stats.argMin(crf, 0, 600)
            })
        .containsExactly(new double[] {30, 160, 40, 120}, within(7.0));
    double area =
        0.6 * Gamma.gamma(3.1) * Math.pow(1.6, 3.1)
            - 0.0023 * Gamma.gamma(4.54) * Math.pow(4.25, 4.54);
    Signal deeper = belt.times(Signal.generate(300, 100, t -> t < 150 ? 1 : 2)).named("RESP");
    Table table = Confounds.of(Recording.of("scan", deeper), Marks.at(140, 280)).table();
    double[] response = table.doubleColumn("rvt_rrf").asDoubleArray();
    assertThat(response[1] - response[0]).isCloseTo(area * 4 / 3, within(0.1));
    assertThat(table.columnNames()).doesNotContain("heart_rate");
  }

  @Test
  void tableIsBidsWithGapsMarkedAndNobodyElsesFileIsReplaced() throws IOException {
    Recording gapped = Recording.of("scan", pulse, belt.without(List.of(new Span(100, 120))));
    Path file = folder.resolve("sub-01_desc-physio_timeseries.tsv");
    Confounds.of(gapped, 2, 140).save(file).save(file);
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSize(141).allMatch(line -> line.split("\t", -1).length == 14);
    assertThat(lines.get(56)).startsWith("n/a\t").doesNotEndWith("n/a");
    assertThat(lines.get(30)).doesNotContain("n/a");
    assertThat(folder.resolve("sub-01_desc-physio_timeseries.json"))
        .content()
        .contains("\"rvt\": {\"Description\": \"Simulated. Resp");
    Path theirs = Files.writeString(folder.resolve("fmriprep.tsv"), "global_signal\n1\n");
    assertThatThrownBy(() -> Confounds.of(scan, 2).save(theirs))
        .hasMessageContaining("holds something else");
    assertThat(theirs).hasContent("global_signal\n1\n");
  }

  @Test
  void volumesComeFromEventsOrATriggerAndAreNeverGuessed() {
    Signal trigger =
        Signal.generate(300, 100, t -> t > 9 && t % 2 >= 1 && t % 2 < 1.05 ? 5 : 0)
            .named("trigger");
    assertThat(
            Confounds.of(Recording.of("scan", pulse, belt, trigger))
                .table()
                .doubleColumn("time_s")
                .asDoubleArray())
        .hasSize(146)
        .startsWith(new double[] {9, 11}, within(0.02));
    List<Recording.Annotation> volumes =
        IntStream.range(5, 9).mapToObj(v -> new Recording.Annotation(3 * v, 0, "volume")).toList();
    assertThat(
            Confounds.of(scan.withAnnotations(volumes))
                .table()
                .doubleColumn("time_s")
                .asDoubleArray())
        .containsExactly(15, 18, 21, 24);
    assertThatThrownBy(() -> Confounds.of(scan)).hasMessageContaining("--tr");
    assertThatThrownBy(() -> Confounds.of(scan, 2000))
        .hasMessageContaining("repetition time in seconds");
  }

  @Test
  void siemensLogGivesAPlausibleHeart() {
    Table table =
        Confounds.of(Recordings.read(Needs.sample("siemens/sample_VE11C.puls")), 2).table();
    assertThat(table.doubleColumn("heart_rate").median()).isBetween(45.0, 110.0);
    assertThat(table.doubleColumn("cardiac_cos1").countMissing()).isZero();
  }
}
