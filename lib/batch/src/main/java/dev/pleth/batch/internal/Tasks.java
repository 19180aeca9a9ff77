package dev.pleth.batch.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.CohortRecord;
import dev.pleth.internal.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a task for each recording that the user named, in an order that is always the same. */
public final class Tasks {
  private static final int HASH_DIGITS = 16;
  private static final Pattern HEADER = Pattern.compile("(?i).*\\.(hea|vhdr|set)");

  private Tasks() {}

  /**
   * A task for each file, and for each recording in each folder: one, however often it is named.
   */
  public static List<Task> ofFiles(List<String> names, Sources sources) {
    Map<String, String> files = new LinkedHashMap<>();
    Map<String, Path> paths = new HashMap<>();
    names.stream()
        .flatMap(name -> sources.matching(name).stream())
        .flatMap(name -> expanded(name, sources))
        .forEachOrdered(
            file -> {
              Optional<Path> path =
                  file.equals(Sources.STANDARD_INPUT) ? Optional.empty() : absolute(file, sources);
              String key =
                  path.map(found -> recordingAt(sources.path(file)))
                      .map(real -> key(RecordNames.stem(real), real.toString()))
                      .orElse(key("", file));
              if (files.putIfAbsent(key, file) == null) {
                path.ifPresent(found -> paths.put(key, found));
              }
            });
    Map<Path, String> records = RecordNames.of(paths.values());
    List<Task> tasks = new ArrayList<>();
    files.forEach(
        (key, file) -> {
          Path path = paths.get(key);
          String place = path == null ? "" : sources.name(path);
          tasks.add(new Task(file, place, "", records.getOrDefault(path, ""), key, Task.WHOLE));
        });
    return tasks;
  }

  /** The one path of a recording, through any links. That of a WFDB record is its header's. */
  private static Path recordingAt(Path file) {
    String name = String.valueOf(file.getFileName());
    Path header = file.resolveSibling(name.replaceFirst("\\.dat$", "") + ".hea");
    boolean standsForHeader = name.endsWith(".dat") || !Files.exists(file);
    return real(standsForHeader && Files.exists(header) ? header : file);
  }

  /**
   * A link is followed, unless it leads to a header of another name. The samples lie beside the
   * link, and stores such as git-annex keep one copy of headers that are alike.
   */
  private static Path real(Path file) {
    Path whole = file.toAbsolutePath();
    Path folder = whole.getParent();
    String name = String.valueOf(whole.getFileName());
    try {
      Path real = whole.toRealPath();
      if (folder == null
          || !HEADER.matcher(name).matches()
          || name.equalsIgnoreCase(String.valueOf(real.getFileName()))) {
        return real;
      }
    } catch (IOException gone) {
      // Its rows may outlast it, so it keeps the path that it had.
    }
    return folder == null ? whole : real(folder).resolve(name).normalize();
  }

  private static Stream<String> expanded(String name, Sources sources) {
    return !name.isEmpty() && absolute(name, sources).filter(Files::isDirectory).isPresent()
        ? FolderWalk.recordingsIn(sources.path(name)).stream().map(sources::name)
        : Stream.of(name);
  }

  static Optional<Path> absolute(String name, Sources sources) {
    try {
      return Optional.of(sources.path(name).toAbsolutePath().normalize());
    } catch (BadInputException reportedWhenItIsRead) {
      return Optional.empty();
    }
  }

  /** A task for each record of each cohort. */
  public static List<Task> ofCohorts(List<String> names, Sources sources) {
    Map<String, Task> tasks = new LinkedHashMap<>();
    for (String name : names) {
      Optional<Path> file = absolute(name, sources).filter(Files::exists).map(Tasks::cohortAt);
      String place = file.map(sources::name).orElse("");
      for (Cohort cohort : sources.cohorts(name)) {
        String where = file.map(Path::toString).orElse("") + "\n" + cohort.name() + "\n";
        for (CohortRecord record : cohort.records()) {
          String key = key(record.id(), where + record.id());
          tasks.putIfAbsent(
              key, new Task(name, place, cohort.name(), record.id(), key, Task.WHOLE));
        }
      }
    }
    return List.copyOf(tasks.values());
  }

  /** A manifest's paths start from where it is named, so only links to its folder are followed. */
  private static Path cohortAt(Path file) {
    Path folder = file.getParent();
    return folder == null || Files.isDirectory(file)
        ? real(file)
        : real(folder).resolve(file.getFileName());
  }

  /** Refuses records that rows with no column for the cohort could not tell apart. */
  public static List<Task> withDistinctIds(List<Task> records) {
    Set<String> ids = new HashSet<>();
    for (Task task : records) {
      if (!ids.add(task.record())) {
        throw new BadInputException(
            "Two records are called %s. Give each its own id, or run one cohort at a time."
                .formatted(task.record()));
      }
    }
    return records;
  }

  /** The names in a text file, one on each line. */
  public static List<String> listed(Path list) {
    try {
      return Files.readString(list).lines().filter(line -> !line.isBlank()).toList();
    } catch (IOException e) {
      throw new BadInputException(
          "Can't read the list " + list + ". Give a UTF-8 text file with a name on each line.", e);
    }
  }

  /**
   * The share of the tasks that {@code shard}, such as "2/10", names: every tenth from the second.
   */
  public static List<Task> shard(List<Task> tasks, String shard) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    if (index < 1 || index > Integer.parseInt(parts.group(2))) {
      throw new BadInputException(
          "There is no shard \"%s\". Give I/N with I from 1 to N, such as 2/10.".formatted(shard));
    }
    int count = Integer.parseInt(parts.group(2));
    return IntStream.range(0, tasks.size())
        .filter(i -> i % count == index - 1)
        .mapToObj(tasks::get)
        .toList();
  }

  /** A key without its hash, which recordings of one name share. */
  static String stemOf(String key) {
    return key.substring(0, key.length() - HASH_DIGITS);
  }

  /** A file name that is legal anywhere, which a person can place and no other recording has. */
  private static String key(String name, String identity) {
    String hash =
        UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
            .toString()
            .replace("-", "");
    return "part-%s-%s".formatted(FileNames.legalStem(name), hash.substring(0, HASH_DIGITS));
  }
}
