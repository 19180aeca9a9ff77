package dev.pleth.internal.io;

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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One call of {@code read}: its file and settings, and the recording as a reader gathers it. */
public final class Reading {
  /** Rates this close are the same rate, as far as a cheap crystal can tell. */
  private static final double RATE_TOLERANCE = 0.01;

  private final String file;
  private final @Nullable Path folder;
  private final ReadSettings settings;
  private final DecompressionGuard guard;
  private final List<Format> formats;
  private final List<Path> filesBeside = new ArrayList<>();
  private final SortedMap<Integer, Signal> channels = new TreeMap<>();
  private final List<Recording.Annotation> annotations = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private List<String> comments = List.of();
  private @Nullable Instant start;

  private record Note(String text, boolean isWarning) {}

  /** A stream has no {@code folder}, and so no files beside it. */
  public Reading(String file, @Nullable Path folder, ReadSettings settings, List<Format> formats) {
    this.formats = formats;
    this.file = file;
    this.folder = folder;
    this.settings = settings;
    this.guard = new DecompressionGuard(settings.maxExpansion());
  }

  /** Takes any gzip off {@code packed}, and reads it in the format with the strongest claim. */
  public void read(Bytes packed) {
    Bytes bytes = guard.gunzipped(packed);
    Format best = null;
    Format.Match strongest = Format.Match.NO;
    for (Format format : formats) {
      Format.Match match = format.match(bytes, this);
      if (match.compareTo(strongest) > 0) {
        best = format;
        strongest = match;
      }
    }
    if (best == null) {
      throw new BadInputException(file + " is in a format that is not known. " + formatsAccepted());
    }
    best.read(bytes, this);
  }

  /** A sentence that lists the formats, for the end of a refusal. */
  public String formatsAccepted() {
    return formats.stream()
        .map(Format::name)
        .collect(Collectors.joining(", ", "Pleth reads ", "."));
  }

  /** Whether the file's name ends in {@code extension}, whatever its case and before any ".gz". */
  public boolean isNamed(String extension) {
    return file.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "").endsWith(extension);
  }

  /** The file with the same stem and another {@code extension}, if it is there. */
  public Optional<Bytes> sidecar(String extension) {
    return isBareName(stem()) ? beside(stem() + extension) : Optional.empty();
  }

  /** The files that were opened beside this one. */
  public List<Path> filesBeside() {
    return List.copyOf(filesBeside);
  }

  /** The file's name, as messages give it. */
  public String file() {
    return file;
  }

  /** The file's name without its extension, and without ".gz" after that. */
  public String stem() {
    boolean zipped = file.toLowerCase(Locale.ROOT).endsWith(".gz");
    String plain = zipped ? file.substring(0, file.length() - 3) : file;
    int dot = plain.lastIndexOf('.');
    return dot > 0 ? plain.substring(0, dot) : plain;
  }

  /** What the user stated. */
  public ReadSettings settings() {
    return settings;
  }

  /** The guard through which all of this file's compressed parts must be unpacked. */
  public DecompressionGuard guard() {
    return guard;
  }

  /** A file in the same folder, gzipped or not, if it is there. */
  Optional<Bytes> beside(String name) {
    if (!isBareName(name)) {
      throw new BadInputException(
          file
              + " names "
              + Quoting.quoted(name)
              + ", which is outside its folder. Put that file beside it and give its bare name.");
    }
    if (folder != null) {
      try {
        int dot = name.lastIndexOf('.') + 1;
        String shouted = name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT);
        for (String spelling : List.of(name, name + ".gz", shouted)) {
          Path path = folder.resolve(spelling);
          if (Files.isRegularFile(path)) {
            filesBeside.add(path);
            return Optional.of(guard.gunzipped(FileBytes.open(path)));
          }
        }
      } catch (InvalidPathException e) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static boolean isBareName(String name) {
    return name.chars().noneMatch(c -> c == '/' || c == '\\' || c == ':' || c < ' ')
        && !name.equals("..");
  }

  /** A file in the same folder, or a refusal if it is not there. */
  public Bytes needed(String name) {
    return beside(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    file + " needs " + Quoting.quoted(name) + ". Put it in the same folder."));
  }

  /** Says what was inferred. */
  public void note(String text) {
    notes.add(new Note(text, false));
  }

  /** Says what was inferred and might be wrong, or was left out. */
  public void warn(String text) {
    notes.add(new Note(text, true));
  }

  /** Warns if {@code statedHz}, which is not used, differs from what {@code source} gives. */
  public void compareRate(double statedHz, double trueHz, String source) {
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
  public void compareRateWithHeader() {
    if (settings.fs().isPresent() && !channels.isEmpty()) {
      double given = settings.fs().getAsDouble();
      double nearest = Double.POSITIVE_INFINITY;
      for (Signal channel : channels.values()) {
        if (Math.abs(channel.fs() - given) < Math.abs(nearest - given)) {
          nearest = channel.fs();
        }
      }
      compareRate(given, nearest, "the file's header");
    }
  }

  /** Adds a channel whose samples are read when they are needed. An empty one is left out. */
  public void add(
      int number, String name, String unit, SampleSource source, int length, double fs) {
    if (!Limits.isRate(fs)) {
      throw new BadInputException(
          file + " implies a sampling rate of " + Text.number(fs) + " Hz. Export it again.");
    }
    if (length > 0) {
      add(number, Signal.lazy(source, length, fs).named(name).withUnit(unit));
    }
  }

  /** Adds a channel with its own rate and start time. Channels are numbered from 1. */
  public void add(int number, Signal channel) {
    channels.put(
        number,
        channel
            .named(Quoting.printable(channel.name()))
            .withUnit(Quoting.printable(channel.unit())));
  }

  /** Adds an event, timed in seconds from the first sample. */
  public void annotate(Recording.Annotation annotation) {
    if (annotations.size() < Limits.ANNOTATIONS) {
      annotations.add(annotation);
    }
  }

  /** Keeps the comments of the file's header. */
  public void comments(List<String> lines) {
    comments = lines;
  }

  /** The first start that is found stands. */
  public void startsAt(@Nullable Instant instant) {
    start = start == null ? instant : start;
  }

  /** Shows the notes, and gives the recording. */
  public Recording finish() {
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
