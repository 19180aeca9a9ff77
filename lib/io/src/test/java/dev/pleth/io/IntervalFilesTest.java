package dev.pleth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.signal.Recording;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalFilesTest {
  private final Random random = new Random(1);
  private final double[] ms =
      IntStream.range(0, 200)
          .mapToDouble(i -> Math.rint(900 + 60 * Math.sin(1.3 * i) + 30 * random.nextGaussian()))
          .toArray();

  @TempDir Path folder;

  private static double[] intervalsMs(Recording recording) {
    return Stats.affine(Gaps.present(recording.beats().orElseThrow().intervalsSeconds()), 0, 1000);
  }

  private double endSeconds(int row) {
    return Arrays.stream(ms, 0, row + 1).sum() / 1000;
  }

  private Recording read(String head, IntFunction<String> row) throws IOException {
    String text =
        head
            + IntStream.range(0, ms.length)
                .mapToObj(row)
                .collect(Collectors.joining("\n", "", "\n"));
    return Recordings.read(Files.writeString(folder.resolve("a.csv"), text));
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  @ParameterizedTest
  @CsvSource({
    "intervals/rest.txt, 910, 1058.72, 57.82",
    "intervals/exercise.hrm, 4117, 622.25, 86.24",
    "movesense/HR.csv, 871, 634.11, 129.93"
  })
  void realFileOpensAndIsWrittenBackExactly(String name, int count, double mean, double sd) {
    Recording recording = Recordings.read(Needs.sample(name));
    double[] found = intervalsMs(recording);
    assertThat(new double[] {found.length, Stats.mean(found), Stats.sampleSd(found)})
        .containsExactly(new double[] {count, mean, sd}, within(0.006));
    Recordings.write(recording, folder.resolve("b.csv"));
    assertThat(intervalsMs(Recordings.read(folder.resolve("b.csv"))))
        .containsExactly(found, within(1e-6));
    assertThatThrownBy(() -> Recordings.write(recording, folder.resolve("b.edf")))
        .hasMessageContaining("holds intervals");
  }

  @Test
  void empaticasBeatsKeepTheirTimesAndGaps() throws IOException {
    Path file = folder.resolve("IBI.csv");
    try (ZipFile zip = new ZipFile(Needs.sample("empatica/sample_e4_data.zip").toFile())) {
      Files.copy(zip.getInputStream(zip.getEntry("IBI.csv")), file);
    }
    double[][] rows =
        Files.readAllLines(file).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    Recording recording = Recordings.read(file);
    assertThat(intervalsMs(recording))
        .containsExactly(
            Arrays.stream(rows).mapToDouble(row -> 1000 * row[1]).toArray(), within(1e-6));
    assertThat(recording.beats().orElseThrow().seconds())
        .endsWith(new double[] {rows[rows.length - 1][0]}, within(1e-3));
    assertThat(recording.beats().orElseThrow().observed()).hasSizeGreaterThan(1);
    assertThat(recording.start().orElseThrow().getEpochSecond()).isEqualTo(1_495_437_325);
  }

  @Test
  void everyLayoutGivesTheSameIntervals() throws IOException {
    for (Recording each :
        new Recording[] {
          read("", i -> text("%.0f", ms[i])),
          read("", i -> text("%.3f", ms[i] / 1000)),
          read("IBI (s)\n", i -> text("%.3f", ms[i] / 1000).replace('.', ',')),
          read("", i -> text("%.3f\t%.3f", endSeconds(i), ms[i] / 1000)),
          read(
              "A title\n1495437325.000000, IBI\n",
              i -> text("%.3f,%.3f", endSeconds(i), ms[i] / 1000)),
          read("beat,RR_ms,hr\n", i -> text("%d,%.0f,%.1f", i, ms[i], 60_000 / ms[i])),
          read("duration,offline\n", i -> text("%.0f,false", ms[i])),
          read(
              "timestamp, rr, since_start\n",
              i ->
                  text(
                      "%.0f, %.0f, %.0f",
                      1.6e12 + 1000 * endSeconds(i), ms[i], 1000 * endSeconds(i))),
          read(
              "Phone timestamp;RR-interval [ms]\n",
              i ->
                  text(
                      "2024-05-01T10:%02d:%02d.%03d;%.0f",
                      (int) endSeconds(i) / 60,
                      (int) endSeconds(i) % 60,
                      (int) endSeconds(i) % 7,
                      ms[i])),
          read(
              "Kubios HRV Standard Results\n Mean RR (ms):,900,\n\nRR INTERVAL DATA and SPECTRUM ESTIMATES\n,SAMPLE 1,\n,RR Data,,FFT spectrum\n,Time,RR interval,Frequency,PSD\n,(s),(s),(Hz),(ms^2/Hz)\n",
              i ->
                  text(", %.3f, %.3f,%.3f,7", endSeconds(i), ms[i] / 1000, i / 300.0)
                      + (i == 199 ? "\n,,,0.9,1" : ""))
        }) {
      assertThat(intervalsMs(each)).as(each.toString()).containsExactly(ms, within(1e-6));
      assertThat(each.beats().orElseThrow().observed()).as(each.toString()).hasSize(1);
    }
  }

  @Test
  void lostContactALeapOfTheClockOrABlankIsAGap() throws IOException {
    Recording offline = read("duration,offline\n", i -> text("%.0f,%s", ms[i], i == 50));
    assertThat(offline.beats().orElseThrow().observed()).hasSize(2);
    assertThat(intervalsMs(offline)).hasSize(199);
    assertThat(offline.channel(1).endSeconds()).isCloseTo(endSeconds(199), within(0.1));
    Recording leap =
        read("12 34,rr\n", i -> text("%.3f,%.0f", endSeconds(i) + (i < 50 ? 0 : 30), ms[i]));
    assertThat(leap.beats().orElseThrow().observed().get(1).fromSeconds())
        .isCloseTo(endSeconds(49) + 30, within(1e-6));
    assertThat(
            read("rr\n", i -> i == 50 ? "NaN" : text("%.0f", ms[i]))
                .beats()
                .orElseThrow()
                .observed())
        .hasSize(2);
  }

  @Test
  void samplesRatesAndMixedPeopleAreNotTakenForOneRunOfIntervals() throws IOException {
    for (String name : new String[] {"heartpy/data.csv", "made/really-25hz.txt"}) {
      assertThatThrownBy(() -> Recordings.read(Needs.sample(name)))
          .hasMessageContaining("sampling rate is unknown");
    }
    assertThat(read("time,rr\n", i -> text("%.2f,%.0f", i / 4.0, ms[i])).beats()).isEmpty();
    assertThat(read("time,hr,rr\n", i -> text("%d,70,%d", 2 * i, 12 + i % 5)).beats()).isEmpty();
    read("", i -> text("%.0f", ms[i]));
    assertThat(Recordings.read(folder.resolve("a.csv"), 25).beats()).isEmpty();
    assertThatThrownBy(() -> read("subject,rr\n", i -> text("p%d,%.0f", i / 100, ms[i])))
        .hasMessageContaining("more than one person");
    assertThatThrownBy(() -> read("[Params]\nInterval=5\n[HRData]\n", i -> "70"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("heart rates every few seconds");
  }
}
