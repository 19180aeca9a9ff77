package dev.pleth.formats.internal.bids;

import com.google.gson.GsonBuilder;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.PlethException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.io.internal.Folder;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.ReadSettings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.Writers;
import dev.pleth.io.internal.text.CsvWriter;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a recording as BIDS physio: rows and a sidecar for each rate, and the events as the
 * device's. The task's own events.tsv is never touched.
 */
final class BidsWriter {
  /** The sidecar's key for what BIDS has no key for. */
  static final String OWN = "Pleth";

  static final int VERSION = 1;

  private static final String ROWS = "_physio.tsv.gz";
  private static final List<String> ENDINGS =
      List.of(ROWS, "_physio.json", PhysioEvents.SUFFIX + ".tsv.gz", PhysioEvents.SUFFIX + ".json");

  private final Recording recording;
  private final Path file;
  private final String name;
  private final Map<Path, AtomicFile.Contents> contents = new LinkedHashMap<>();

  BidsWriter(Recording recording, Path file) {
    this.recording = recording;
    this.file = file;
    this.name = String.valueOf(file.getFileName());
    if (!name.endsWith(ROWS)) {
      throw new BadInputException(
          Quoting.quoted(name)
              + " is not a BIDS name. Give one such as sub-01_task-rest"
              + ROWS
              + ".");
    }
    Collection<List<Integer>> groups = Writers.groups(recording.channels());
    Set<String> stems = new HashSet<>();
    String given = name.substring(0, name.length() - ROWS.length());
    for (List<Integer> group : groups) {
      List<Signal> channels = group.stream().map(recording.channels()::get).toList();
      // A sidecar with no label would apply to the labelled files too, which the standard forbids.
      boolean labelled = given.contains("_recording-");
      String label =
          channels
              .get(0)
              .name()
              .replaceAll("[^A-Za-z0-9]", "")
              .replaceFirst("^$", "x")
              .replaceFirst("(.{20}).+", "$1");
      String stem =
          unique(
              groups.size() == 1 || (labelled && stems.isEmpty())
                  ? given
                  : labelled
                      ? given.replaceFirst("_recording-[^_]*", "$0" + label)
                      : given + "_recording-" + label,
              stems);
      contents.put(file.resolveSibling(stem + ENDINGS.get(0)), out -> rows(channels, out));
      contents.put(file.resolveSibling(stem + ENDINGS.get(1)), json(sidecar(channels)));
      if (stems.size() == 1 && !recording.annotations().isEmpty()) {
        contents.put(
            file.resolveSibling(stem + ENDINGS.get(2)), out -> events(channels.get(0), out));
        contents.put(
            file.resolveSibling(stem + ENDINGS.get(3)),
            json(
                new TreeMap<>(
                    Map.of(
                        "Columns",
                        List.of("onset", "duration", "trial_type"),
                        "Description",
                        "The events of the recording",
                        "OnsetSource",
                        "n/a"))));
      }
    }
  }

  private static String unique(String wanted, Set<String> taken) {
    String free = wanted;
    for (int n = 2; !taken.add(free.toLowerCase(Locale.ROOT)); n++) {
      free = wanted + n;
    }
    return free;
  }

  private Map<String, Object> sidecar(List<Signal> channels) {
    Map<String, Object> own = new TreeMap<>(Map.of("Format", VERSION, "WrittenAs", name));
    recording.start().ifPresent(start -> own.put("Start", start.toString()));
    List<String> columns = new ArrayList<>();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("SamplingFrequency", channels.get(0).fs());
    keys.put("StartTime", channels.get(0).startSeconds());
    keys.put("Columns", columns);
    keys.put("PhysioType", "generic");
    keys.put(OWN, own);
    Set<String> taken =
        keys.keySet().stream()
            .map(key -> key.toLowerCase(Locale.ROOT))
            .collect(Collectors.toCollection(HashSet::new));
    for (Signal channel : channels) {
      Map<String, String> about =
          new TreeMap<>(Map.of("LongName", Writers.label(channel), "Units", channel.unit()));
      about.values().removeIf(String::isEmpty);
      String column = unique(channel.name(), taken);
      columns.add(column);
      keys.put(column, about);
    }
    return keys;
  }

  private static AtomicFile.Contents json(Map<String, Object> keys) {
    return out ->
        out.write(
            (new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(keys)
                    + "\n")
                .getBytes(StandardCharsets.UTF_8));
  }

  private static void rows(List<Signal> channels, OutputStream out) throws IOException {
    try (OutputStream packed = new FastGzip(out)) {
      for (long from = 0; from < channels.get(0).length(); from += Writers.BLOCK) {
        List<double[]> blocks = new ArrayList<>();
        for (Signal channel : channels) {
          blocks.add(Writers.block(channel, from));
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < blocks.get(0).length; i++) {
          for (double[] block : blocks) {
            text.append(Double.isFinite(block[i]) ? Numbers.exact(block[i]) : "n/a").append('\t');
          }
          text.setCharAt(text.length() - 1, '\n');
        }
        packed.write(text.toString().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private void events(Signal rows, OutputStream out) throws IOException {
    try (OutputStream packed = new FastGzip(out)) {
      for (Recording.Annotation event : recording.annotations()) {
        String line =
            String.join(
                "\t",
                Numbers.exact((event.seconds() - rows.startSeconds()) * rows.fs()),
                Numbers.exact(event.durationSeconds()),
                event.label().isEmpty() ? "n/a" : CsvWriter.cell(Quoting.label(event.label())));
        packed.write((line + "\n").getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  /** What an earlier writing under this name left, and what would be read with the new files. */
  private List<Path> stale() {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Reading reading = new Reading(name, folder, ReadSettings.DEFAULTS, List.of());
    return new Folder.OnDisk(folder)
        .names().stream()
            .filter(other -> BidsFormat.run(other).equals(BidsFormat.run(name)))
            .map(other -> other.substring(0, other.length() - ROWS.length()))
            .filter(
                stem ->
                    contents.containsKey(file.resolveSibling(stem + ROWS))
                        || name.equals(stem + ROWS)
                        || name.equals(
                            Sidecars.text(
                                Sidecars.merged(
                                        reading.beside(stem + ENDINGS.get(1)).stream().toList(),
                                        reading)
                                    .get(OWN),
                                "WrittenAs")))
            .flatMap(stem -> ENDINGS.stream().map(ending -> file.resolveSibling(stem + ending)))
            .filter(path -> !contents.containsKey(path) && Files.exists(path))
            .toList();
  }

  List<Path> touched() {
    return Stream.concat(contents.keySet().stream(), stale().stream()).toList();
  }

  void write() {
    List<Path> stale = stale();
    writeRest(contents.entrySet().iterator());
    for (Path path : stale) {
      try {
        Files.delete(path);
      } catch (IOException e) {
        throw new PlethException(
            "Can't remove " + path + ", which is of an older recording. Delete it.", e);
      }
    }
    if (!contents.containsKey(file)) {
      Notices.info(
          "BIDS keeps each rate in a file of its own, so these are written, and reading any reads all: "
              + contents.keySet().stream()
                  .map(path -> String.valueOf(path.getFileName()))
                  .filter(each -> each.endsWith(ROWS))
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  /**
   * Each file is written inside the draft of the one before, so a failure leaves all as they were.
   */
  private static void writeRest(Iterator<Map.Entry<Path, AtomicFile.Contents>> rest) {
    if (rest.hasNext()) {
      Map.Entry<Path, AtomicFile.Contents> next = rest.next();
      AtomicFile.write(
          next.getKey(),
          out -> {
            next.getValue().writeTo(out);
            out.flush();
            writeRest(rest);
          });
    }
  }

  /** Digits pack hardly better at a higher level, which takes four times as long. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(Writers.leftOpen(out), 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
