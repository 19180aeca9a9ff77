package dev.pleth.batch.internal.answers;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.eval.Protocol;
import dev.pleth.internal.FileNames;
import dev.pleth.internal.Parallel;
import dev.pleth.io.Recordings;
import dev.pleth.rate.RateTrack;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Writes what a method may hear of each record, and the windows that are scored. */
public final class Questions {
  private static final String WINDOWS = "windows.csv";

  private record Asked(int number, String cohort, CohortRecord record) {
    /** The number keeps apart ids that differ only in what a file's name can't hold. */
    String file(String kind) {
      return number + "-" + FileNames.legalStem(record.id()) + kind + ".csv";
    }
  }

  private Questions() {}

  /** The folder must be new or empty, since its table may have been filled in since. */
  public static void export(List<Cohort> cohorts, Protocol protocol, Path folder) {
    try (Stream<Path> inside = Files.list(Files.createDirectories(folder))) {
      if (inside.findAny().isPresent()) {
        throw new BadInputException(folder + " has files in it. Name a new folder.");
      }
    } catch (IOException e) {
      throw new BadInputException(
          "Can't make the folder " + folder + ". Name a new one, in a place that you can write.",
          e);
    }
    List<Asked> all = new ArrayList<>();
    for (Cohort cohort : cohorts) {
      cohort.records().forEach(record -> all.add(new Asked(all.size() + 1, cohort.name(), record)));
    }
    Table windows =
        Parallel.map("Exporting", all, asked -> export(asked, protocol, folder)).stream()
            .reduce(Table::append)
            .orElseThrow(() -> new BadInputException("The cohort has no records to export."));
    Recordings.write(windows, folder.resolve(WINDOWS));
    Notices.info(
        "Wrote %s signals and %s windows. Fill in rate_bpm in %s, and score it with --answers."
            .formatted(all.size(), windows.rowCount(), folder.resolve(WINDOWS)));
  }

  private static Table export(Asked asked, Protocol protocol, Path folder) {
    Recording pulses = asked.record.pulses();
    Signal ppg = pulses.ppg();
    write("ppg", pulses.wavelengths(), folder.resolve(asked.file("")));
    List<Signal> axes = pulses.channels(Recording.Role.MOTION);
    if (!axes.isEmpty()) {
      write("acceleration", axes, folder.resolve(asked.file(".acceleration")));
    }
    RateTrack reference = protocol.reference(asked.record);
    int[] scored =
        IntStream.range(0, reference.size()).filter(i -> reference.get(i).hasRate()).toArray();
    return Table.create(
        repeated("cohort", asked.cohort, scored.length),
        repeated("record", asked.record.id(), scored.length),
        repeated("file", asked.file(""), scored.length),
        DoubleColumn.create("fs_hz", IntStream.of(scored).mapToDouble(i -> ppg.fs())),
        DoubleColumn.create("start_s", IntStream.of(scored).mapToDouble(reference::startSeconds)),
        DoubleColumn.create("end_s", IntStream.of(scored).mapToDouble(reference::endSeconds)),
        DoubleColumn.create("rate_bpm", scored.length));
  }

  /** The columns have the same names in every cohort, so that one script reads them all. */
  private static void write(String name, List<Signal> channels, Path file) {
    Signal[] columns = new Signal[channels.size()];
    Arrays.setAll(
        columns, c -> channels.get(c).named(c == 0 ? name : name + "_" + (c + 1)).withUnit(""));
    Recordings.write(Recording.of(name, columns), file);
  }

  private static StringColumn repeated(String name, String text, int count) {
    return StringColumn.create(name, Stream.generate(() -> text).limit(count));
  }
}
