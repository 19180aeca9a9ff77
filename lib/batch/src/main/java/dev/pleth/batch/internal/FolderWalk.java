package dev.pleth.batch.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Asides;
import dev.pleth.io.internal.FileBytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the recordings in a folder and those below it, in the order of their names. A WFDB record
 * counts once, however many files and segments it has.
 */
final class FolderWalk {
  /** Hidden files, and what archives keep beside their recordings. */
  private static final Pattern NO_RECORDING =
      Pattern.compile(
          "(?i)\\..*|__MACOSX|(README|LICENSE|CHANGES|RECORDS|ANNOTATORS|SHA\\d+SUMS|MD5SUMS)(\\.txt)?"
              + "|(.*_)?(participants|events|scans|sessions)\\.tsv|.*Hypnogram\\.edf|.*\\.\\w+\\.events\\.csv|pleth-layout\\.txt"
              + "|.*\\.(json|md|html|pdf|png|jpe?g|svg|ipynb|model|info|nii|nii\\.gz)");

  /** An annotation file may have any extension, but has none of those that other formats use. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i).*\\.(csv|tsv|txt|log|xlsx|[eb]df|wav|mat|np[yz]|acq|xdfz?|vital|avro|h5|hdf5|zip|puls|parquet|vhdr|set)(\\.gz)?");

  private static final int MOST_HEADER_BYTES = 1 << 24;

  private final List<Path> found = new ArrayList<>();
  private final Set<Path> visited = new HashSet<>();

  private FolderWalk() {}

  static List<Path> recordingsIn(Path folder) {
    FolderWalk walk = new FolderWalk();
    walk.visit(folder);
    if (walk.found.isEmpty()) {
      throw new BadInputException(folder + " holds no recordings. Name a folder that does.");
    }
    return walk.found;
  }

  private void visit(Path folder) {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries =
          listing.filter(file -> !NO_RECORDING.matcher(name(file)).matches()).sorted().toList();
      // A link may lead back to a folder above it.
      if (!visited.add(folder.toRealPath()) || ResultFolder.isOne(folder)) {
        return;
      }
    } catch (IOException e) {
      throw new BadInputException("Can't list " + folder + ". Check its permissions.", e);
    }
    Set<String> parts = partsOfWfdbRecords(entries);
    for (Path entry : entries) {
      if (Files.isDirectory(entry)) {
        visit(entry);
      } else if (!parts.contains(name(entry)) && !Asides.isAside(entry)) {
        found.add(entry);
      }
    }
  }

  /** The names of the signal files, annotation files and segments that some header stands for. */
  private static Set<String> partsOfWfdbRecords(List<Path> entries) {
    Set<String> parts = new HashSet<>();
    Map<String, List<String>> byStem =
        entries.stream().map(FolderWalk::name).collect(Collectors.groupingBy(RecordNames::stem));
    for (Path header : entries) {
      if (name(header).endsWith(".hea")) {
        String stem = RecordNames.stem(header);
        List<String> namesakes = byStem.getOrDefault(stem, List.of());
        namesakes.stream()
            .filter(name -> !name.endsWith(".hea") && !OTHER_FORMAT.matcher(name).matches())
            .forEach(parts::add);
        // Most headers have one signal file of their own name, and need not be opened.
        if (!namesakes.contains(stem + ".dat") || namesakes.contains(stem + ".mat")) {
          namedIn(header).forEach(name -> parts.addAll(List.of(name, name + ".gz", name + ".hea")));
        }
      }
    }
    return parts;
  }

  /** Each line after the first begins with the name of a signal file or of a segment. */
  private static List<String> namedIn(Path header) {
    try {
      return new String(
              FileBytes.unlisted(header).head(MOST_HEADER_BYTES), StandardCharsets.ISO_8859_1)
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .skip(1)
          .map(line -> line.split("\\s", 2)[0])
          .toList();
    } catch (BadInputException reportedWhenItIsRead) {
      return List.of();
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
