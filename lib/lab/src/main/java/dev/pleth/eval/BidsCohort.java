package dev.pleth.eval;

import dev.pleth.core.BadInputException;
import dev.pleth.io.Recordings;
import dev.pleth.io.TextTable;
import dev.pleth.io.internal.Asides;
import dev.pleth.pulse.Ecg;
import dev.pleth.signal.Recording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A BIDS dataset as a cohort: a record for each run with physiology, and its task as the condition.
 */
final class BidsCohort {
  /** A subject's folder, a session's, a data type's, and the file. */
  private static final int DEPTH = 4;

  private static final Pattern PHYSIO = Pattern.compile("(sub-[^_]+).*_physio\\.tsv(?:\\.gz)?");

  private BidsCohort() {}

  static Cohort read(Path folder) {
    Map<String, Path> runs = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder, DEPTH, FileVisitOption.FOLLOW_LINKS)) {
      files
          .filter(file -> folder.relativize(file).toString().startsWith("sub-"))
          .filter(file -> PHYSIO.matcher(String.valueOf(file.getFileName())).matches())
          .filter(file -> !Asides.isAside(file))
          .sorted()
          // The reader joins the files of a run that differ only in their "recording" entity.
          .forEach(
              file ->
                  runs.putIfAbsent(
                      String.valueOf(file.getFileName())
                          .replaceAll("_recording-[^_]+|\\.tsv(?:\\.gz)?$", ""),
                      file));
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException("Can't list " + folder + ": " + e.getMessage(), e);
    }
    if (runs.isEmpty()) {
      throw new BadInputException(
          folder
              + " is a folder with no BIDS recordings, such as sub-01/func/sub-01_task-rest_physio.tsv.gz. Name a BIDS dataset's top folder, or a manifest.");
    }
    Map<String, Map<String, String>> participants =
        participants(folder.resolve("participants.tsv"));
    List<CohortRecord> records = new ArrayList<>();
    runs.forEach((id, file) -> records.add(record(id, file, participants)));
    return Cohort.of(String.valueOf(folder.toAbsolutePath().normalize().getFileName()), records);
  }

  private static CohortRecord record(
      String id, Path file, Map<String, Map<String, String>> participants) {
    Supplier<Recording> recording = new SoftCache<>(() -> Recordings.read(file));
    String subject = "sub-" + entity(id, "sub");
    return CohortRecord.of(id, subject, () -> recording.get().ppg())
        .withWavelengths(recording)
        .withHeartbeats(() -> Ecg.detect(recording.get()).peaks())
        .withCondition(entity(id, "task"))
        .withAttributes(() -> participants.getOrDefault(subject, Map.of()))
        .withAttribute("session", entity(id, "ses"))
        .withAttribute("run", entity(id, "run"))
        .withRespiration(() -> recording.get().respiration())
        .withAutomaticReference();
  }

  private static String entity(String id, String key) {
    Matcher found = Pattern.compile("(?:^|_)" + key + "-([^_]+)").matcher(id);
    return found.find() ? found.group(1) : "";
  }

  private static Map<String, Map<String, String>> participants(Path file) {
    Map<String, Map<String, String>> people = new HashMap<>();
    if (Files.isRegularFile(file)) {
      TextTable table = TextTable.read(file);
      List<String> ids = table.column("participant_id");
      for (int row = 0; row < ids.size(); row++) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int c = 0; c < table.columns().size(); c++) {
          attributes.put(table.columns().get(c), table.rows().get(row).get(c));
        }
        attributes.remove("participant_id");
        attributes.values().removeIf("n/a"::equals);
        people.put("sub-" + ids.get(row).replaceFirst("^sub-", ""), attributes);
      }
    }
    return people;
  }
}
