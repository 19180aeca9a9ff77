package dev.pleth.batch.internal.answers;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.io.TextTable;
import dev.pleth.io.internal.Quoting;
import dev.pleth.rate.Estimate;
import dev.pleth.rate.Estimator;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A table of rates that were worked out elsewhere, as methods that can be scored. */
public final class Answers {
  /** A spreadsheet may round the times. */
  private static final double TOLERANCE_SECONDS = 0.01;

  private static final Estimate UNANSWERED = Estimate.none("no answer");

  /** The cohort is empty, and a time is NaN, where the table does not give it. */
  private record Answer(
      long line,
      String cohort,
      String record,
      String method,
      double startSeconds,
      double endSeconds,
      Estimate estimate) {
    boolean isFor(String cohortName) {
      return cohort.isEmpty() || cohort.equalsIgnoreCase(cohortName);
    }
  }

  private final String file;
  private final List<Answer> all = new ArrayList<>();
  private final List<String> methods;
  private final Map<String, List<Answer>> byRecord;

  /**
   * Reads the columns record, rate_bpm, start_s or end_s, and any cohort, method and confidence.
   */
  public Answers(Path path) {
    file = String.valueOf(path.getFileName());
    TextTable table = TextTable.read(path);
    List<String> records = table.column("record");
    double[] rates = table.numbers("rate_bpm");
    double[] starts = numbersOrNone(table, "start_s");
    double[] ends =
        table.find("start_s").isPresent() ? numbersOrNone(table, "end_s") : table.numbers("end_s");
    double[] confidences = numbersOrNone(table, "confidence");
    List<String> blank = Collections.nCopies(rates.length, "");
    List<String> cohorts = table.find("cohort").orElse(blank);
    List<String> names = table.find("method").orElse(blank);
    for (int i = 0; i < rates.length; i++) {
      if (rates[i] < 0 || confidences[i] < 0 || confidences[i] > 1) {
        throw refusal(
            table.line(i),
            "has a rate under 0, or a confidence outside 0 to 1. Correct it or leave it empty.");
      }
      all.add(
          new Answer(
              table.line(i),
              cohorts.get(i),
              records.get(i),
              names.get(i).isEmpty() ? file.replaceFirst("(?<=.)\\..*", "") : names.get(i),
              starts[i],
              ends[i],
              Double.isNaN(rates[i]) ? UNANSWERED : Estimate.of(rates[i], confidences[i])));
    }
    if (all.stream().noneMatch(answer -> answer.estimate.hasRate())) {
      throw new BadInputException(file + " has no rates. Fill in its column rate_bpm.");
    }
    methods = all.stream().map(Answer::method).distinct().toList();
    byRecord = all.stream().collect(Collectors.groupingBy(answer -> key(answer.record)));
  }

  private static double[] numbersOrNone(TextTable table, String column) {
    double[] none = new double[table.rows().size()];
    Arrays.fill(none, Double.NaN);
    return table.find(column).isPresent() ? table.numbers(column) : none;
  }

  /** R, pandas and spreadsheets all drop the leading zeros of an id that is a number. */
  private static String key(String id) {
    return id.replaceFirst("^0+(?=\\d+$)", "");
  }

  /** Refuses a row that is for no record, or could be for two, as it would go unscored. */
  public void requireRecordsOf(List<Cohort> cohorts) {
    Map<String, List<String>> holders = new HashMap<>();
    for (Cohort cohort : cohorts) {
      for (CohortRecord record : cohort.records()) {
        holders.computeIfAbsent(key(record.id()), id -> new ArrayList<>()).add(cohort.name());
      }
    }
    for (Answer answer : all) {
      long found =
          holders.getOrDefault(key(answer.record), List.of()).stream()
              .filter(answer::isFor)
              .count();
      if (found != 1) {
        throw refusal(
            answer.line,
            "is for the record %s%s, and %s. Give the cohort and the record as --export writes them."
                .formatted(
                    Quoting.quoted(answer.record),
                    answer.cohort.isEmpty() ? "" : " of " + Quoting.quoted(answer.cohort),
                    found == 0 ? "none of that name is being scored" : "several have that name"));
      }
    }
  }

  /** All that the table says of one record, for a digest. */
  public String contentFor(CohortRecord record) {
    return methods + " " + byRecord.get(key(record.id()));
  }

  /** Each of the table's methods, on one record. A window with no row is not kept. */
  public List<Estimator> on(String cohort, CohortRecord record, Windows windows) {
    List<Answer> own =
        byRecord.getOrDefault(key(record.id()), List.of()).stream()
            .filter(answer -> answer.isFor(cohort))
            .toList();
    return methods.stream()
        .<Estimator>map(method -> new Given(track(method, own, record.ppg(), windows)))
        .toList();
  }

  private RateTrack track(String method, List<Answer> own, Signal ppg, Windows windows) {
    List<Estimate> estimates = new ArrayList<>(Collections.nCopies(windows.count(ppg), UNANSWERED));
    Map<Long, Long> lines = new HashMap<>();
    for (Answer answer : own.stream().filter(each -> each.method.equals(method)).toList()) {
      double byEnd = answer.endSeconds - windows.lengthSeconds();
      double start = Double.isNaN(answer.startSeconds) ? byEnd : answer.startSeconds;
      long index = Math.round((start - ppg.startSeconds()) / windows.stepSeconds());
      double nearest = ppg.startSeconds() + index * windows.stepSeconds();
      if (index < 0
          || index >= estimates.size()
          || !(Math.abs(start - nearest) <= TOLERANCE_SECONDS)
          || Math.abs(byEnd - nearest) > TOLERANCE_SECONDS) {
        throw refusal(
            answer.line,
            "is for none of the windows, which are %s from %s to %s s. Keep the times that --export wrote, and repeat its options."
                .formatted(
                    windows, Text.number(ppg.startSeconds()), Text.number(ppg.endSeconds())));
      }
      Long earlier = lines.put(index, answer.line);
      if (earlier != null) {
        throw refusal(
            answer.line,
            "is for the same window as line %s. Keep one, or tell them apart in a column method."
                .formatted(earlier));
      }
      estimates.set((int) index, answer.estimate);
    }
    return RateTrack.of(method, ppg, windows, estimates);
  }

  private BadInputException refusal(long line, String why) {
    return new BadInputException("Line %s of %s %s".formatted(line, file, why));
  }

  /** The rates stand as they were given, with none of Pleth's checks of the signal or of motion. */
  private record Given(RateTrack rates) implements Estimator {
    @Override
    public double perMinute(Signal block) {
      throw new UnsupportedOperationException("A table answers only its own windows.");
    }

    @Override
    public RateTrack track(Signal ppg, Windows windows) {
      return rates;
    }

    @Override
    public RateTrack track(Recording recording, Windows windows) {
      return rates;
    }

    @Override
    public String name() {
      return rates.name();
    }
  }
}
