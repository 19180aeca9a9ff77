package dev.pleth.bench;

import dev.pleth.data.Datasets;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.AtomicFile;
import dev.pleth.learn.Examples;
import dev.pleth.signal.Signal;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the workloads run on. The peers are handed the same numbers and files. */
final class Inputs {
  private static final int RECORDS = 10;
  private static final int GP_ROWS = 600;
  private static final int GP_FEATURES = 107;
  private static final double RECORD_SECONDS = 480;
  private static final double STUDY_SECONDS = 240;
  private static final int BIDMC_FS = 125;
  private static final int GP_CAUSES = 6;

  private Inputs() {}

  /** The first records of a cohort, each read once into memory. */
  static List<Signal> records(String cohort) {
    return Datasets.named(cohort).first(RECORDS).records().stream()
        .map(record -> record.ppg().first(RECORD_SECONDS).load())
        .toList();
  }

  /**
   * Four minutes of each of five runs of two people, in memory: four in a task, then one at rest.
   */
  static Cohort study() {
    return Cohort.of(
        "study",
        Datasets.ds000210().first(RECORDS).records().stream()
            .map(
                run -> {
                  Signal ppg = run.ppg().first(STUDY_SECONDS).load();
                  Signal belt = run.respiration().first(STUDY_SECONDS).load();
                  return CohortRecord.of(run.id(), run.subject(), () -> ppg)
                      .withCondition(run.condition())
                      .withRespiration(() -> belt);
                })
            .toList());
  }

  /** Each run's PPG and then its belt. */
  static List<Signal> studyChannels() {
    return study().records().stream()
        .flatMap(run -> Stream.of(run.ppg(), run.respiration()))
        .toList();
  }

  static Cohort cohort() {
    return Datasets.bidmc();
  }

  /** Eight minutes at 125 Hz. */
  static Signal record() {
    return records("bidmc").get(0);
  }

  /** The times of a simulated day's beats, to the millisecond as a chest strap gives them. */
  static double[] dayOfBeats() {
    Random random = new Random(1);
    double[] seconds = new double[100_000];
    double slow = 0;
    for (int i = 1; i < seconds.length; i++) {
      slow = 0.99 * slow + 8 * random.nextGaussian();
      double t = seconds[i - 1];
      double ms =
          860
              + slow
              + 100 * Math.sin(t / 13_750)
              + 25 * Math.sin(1.5 * t)
              + 12 * random.nextGaussian();
      seconds[i] = t + Math.rint(ms) / 1000;
    }
    return seconds;
  }

  /** The first records end to end, for an hour at 125 Hz. */
  static Signal hour() {
    return Signal.of(
        records("bidmc").stream()
            .flatMapToDouble(ppg -> Arrays.stream(ppg.values()))
            .limit(3600L * BIDMC_FS)
            .toArray(),
        BIDMC_FS);
  }

  static Signal window() {
    return record().first(32).demean();
  }

  static Signal slowWindow() {
    return window().resample(10).demean();
  }

  /** The noise that EEMD draws from its default seed, for its 50 trials. */
  static double[] noise() {
    Random random = new Random(1);
    return DoubleStream.generate(random::nextGaussian).limit(50L * slowWindow().length()).toArray();
  }

  /** Simulated rows: noisy mixtures of a few causes, and last a smooth function of the causes. */
  static double[][] table() {
    Random random = new Random(1);
    double[][] mixing = new double[GP_FEATURES][GP_CAUSES];
    Arrays.stream(mixing).forEach(row -> Arrays.setAll(row, cause -> random.nextGaussian()));
    double[][] rows = new double[GP_ROWS][GP_FEATURES + 1];
    for (double[] row : rows) {
      double[] causes = DoubleStream.generate(random::nextGaussian).limit(GP_CAUSES).toArray();
      for (int feature = 0; feature < GP_FEATURES; feature++) {
        row[feature] = random.nextGaussian();
        for (int cause = 0; cause < GP_CAUSES; cause++) {
          row[feature] += mixing[feature][cause] * causes[cause];
        }
      }
      row[GP_FEATURES] = 3 * Math.sin(causes[0]) + causes[1] * causes[2] + random.nextGaussian();
    }
    return rows;
  }

  static Examples examples() {
    double[][] table = table();
    return Examples.of(
        IntStream.range(0, GP_FEATURES).mapToObj(feature -> "feature " + feature).toList(),
        Arrays.stream(table).map(row -> Arrays.copyOf(row, GP_FEATURES)).toArray(double[][]::new),
        Arrays.stream(table).mapToDouble(row -> row[GP_FEATURES]).toArray(),
        Collections.nCopies(GP_ROWS, "simulated"));
  }

  static Path wfdb() {
    return Datasets.folder().resolve("bidmc/bidmc01.hea");
  }

  /** BIDMC's records end to end, over and over, as a time column and a PPG column. */
  static Path csv(int hours) {
    Path file = Path.of("target", "bench", "ppg-" + hours + "h.csv").toAbsolutePath();
    if (!Files.exists(file)) {
      double[] x = joined(records("bidmc"));
      AtomicFile.write(
          file,
          out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            text.write("time_s,ppg\n");
            for (int i = 0; i < hours * 3600 * BIDMC_FS; i++) {
              BigDecimal seconds = BigDecimal.valueOf(i * 1000L / BIDMC_FS, 3);
              BigDecimal value = BigDecimal.valueOf(Math.round(x[i % x.length] * 1e5), 5);
              text.write(seconds + "," + value + "\n");
            }
            text.flush();
          });
    }
    return file;
  }

  static double[] joined(List<Signal> signals) {
    return signals.stream().flatMapToDouble(signal -> Arrays.stream(signal.values())).toArray();
  }
}
