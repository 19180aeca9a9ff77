package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import dev.pleth.signal.Signal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One call of {@code read}: its file and options, and the recording as a reader gathers it. */
final class Reading {
  /** Rates this close are the same rate, as far as a cheap crystal can tell. */
  private static final double RATE_TOLERANCE = 0.01;

  private final String file;
  private final @Nullable Path folder;
  private final ReadOptions options;
  private final Expansion expansion;
  private final SortedMap<Integer, Signal> channels = new TreeMap<>();
  private final List<Recording.Annotation> annotations = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private List<String> comments = List.of();
  private @Nullable Instant start;

  private record Note(String text, boolean isWarning) {}

  /** A stream has no {@code folder}, and so no files beside it. */
  Reading(String file, @Nullable Path folder, ReadOptions options) {
    this.file = file;
    this.folder = folder;
    this.options = options;
    this.expansion = new Expansion(options.maxExpansion());
  }

  String file() {
    return file;
  }

  /** The file's name without its extension, and without ".gz" after that. */
  String stem() {
    boolean zipped = file.toLowerCase(Locale.ROOT).endsWith(".gz");
    String plain = zipped ? file.substring(0, file.length() - 3) : file;
    int dot = plain.lastIndexOf('.');
    return dot > 0 ? plain.substring(0, dot) : plain;
  }

  ReadOptions options() {
    return options;
  }

  Expansion expansion() {
    return expansion;
  }

  /** A file in the same folder, gzipped or not, if it is there. */
  Optional<Bytes> beside(String name) {
    if (!isBareName(name)) {
      throw new BadInputException(
          file
              + " names "
              + Cells.quoted(name)
              + ", which is outside its folder. Put that file beside it and give its bare name.");
    }
    if (folder != null) {
      try {
        int dot = name.lastIndexOf('.') + 1;
        String shouted = name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT);
        for (String spelling : List.of(name, name + ".gz", shouted)) {
          Path path = folder.resolve(spelling);
          if (Files.isRegularFile(path)) {
            return Optional.of(expansion.gunzipped(FileBytes.open(path)));
          }
        }
      } catch (InvalidPathException e) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  static boolean isBareName(String name) {
    return name.chars().noneMatch(c -> c == '/' || c == '\\' || c == ':' || c < ' ')
        && !name.equals("..");
  }

  Bytes needed(String name) {
    return beside(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    file + " needs " + Cells.quoted(name) + ". Put it in the same folder."));
  }

  /** Says what was inferred. */
  void note(String text) {
    notes.add(new Note(text, false));
  }

  /** Says what was inferred and might be wrong, or was left out. */
  void warn(String text) {
    notes.add(new Note(text, true));
  }

  /** Warns if {@code statedHz}, which is not used, differs from what {@code source} gives. */
  void compareRate(double statedHz, double trueHz, String source) {
    if (Math.abs(statedHz / trueHz - 1) > RATE_TOLERANCE) {
      warn(
          "The stated sampling rate, "
              + Text.number(statedHz)
              + " Hz, disagrees with "
              + source
              + ". Using "
              + Text.number(trueHz)
              + " Hz.");
    }
  }

  /** Warns if the rate in the options is that of no channel, all being timed by a header. */
  void compareRateWithHeader() {
    if (options.fs().isPresent() && !channels.isEmpty()) {
      double given = options.fs().getAsDouble();
      double nearest = Double.POSITIVE_INFINITY;
      for (Signal channel : channels.values()) {
        if (Math.abs(channel.fs() - given) < Math.abs(nearest - given)) {
          nearest = channel.fs();
        }
      }
      compareRate(given, nearest, "the file's header");
    }
  }

  void add(int number, String name, String unit, SampleSource source, int length, double fs) {
    if (!Limits.isRate(fs)) {
      throw new BadInputException(
          file + " implies a sampling rate of " + Text.number(fs) + " Hz. Export it again.");
    }
    if (length > 0) {
      channels.put(
          number,
          Signal.lazy(source, length, fs)
              .named(Cells.printable(name))
              .withUnit(Cells.printable(unit)));
    }
  }

  void annotate(Recording.Annotation annotation) {
    if (annotations.size() < Limits.ANNOTATIONS) {
      annotations.add(annotation);
    }
  }

  void comments(List<String> lines) {
    comments = lines;
  }

  /** The first start that is found stands. */
  void startsAt(@Nullable Instant instant) {
    start = start == null ? instant : start;
  }

  Recording finish() {
    if (channels.isEmpty()) {
      throw new BadInputException(file + " holds no samples. Check that it is the right file.");
    }
    for (Note note : notes) {
      if (note.isWarning()) {
        Notices.warn(file + ": " + note.text());
      } else {
        Notices.info(file + ": " + note.text());
      }
    }
    Recording recording =
        Recording.of(stem(), channels)
            .withNotes(notes.stream().map(Note::text).toList())
            .withComments(comments)
            .withAnnotations(annotations);
    return start == null ? recording : recording.withStart(start);
  }
}
