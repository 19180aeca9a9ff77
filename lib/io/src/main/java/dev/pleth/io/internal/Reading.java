package dev.pleth.io.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.core.Text;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import dev.pleth.signal.Signal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One call of {@code read}: its file and settings, and the recording as a reader gathers it. */
public final class Reading {
  /** Rates this close are the same rate, as far as a cheap crystal can tell. */
  public static final double RATE_TOLERANCE = 0.01;

  private static final double LAST_EPOCH_SECONDS = 1e11;

  private String file;
  private @Nullable Folder folder;
  private boolean inArchive;
  private double dayZeroShiftDays;
  private final Map<String, String> unmetWhere;
  private long annotationsLost;

  private final ReadSettings settings;
  private final DecompressionGuard guard;
  private final List<Format> formats;
  private final List<Path> filesBeside = new ArrayList<>();
  private final SortedMap<Integer, Signal> channels = new TreeMap<>();
  private final List<Recording.Annotation> annotations = new ArrayList<>();
  private final Set<Note> notes = new LinkedHashSet<>();
  private List<String> comments = List.of();
  private @Nullable Instant start;
  private @Nullable Marks beats;

  private record Note(String text, boolean isWarning) {}

  /** A stream has no {@code folder}, and so no files beside it. */
  public Reading(String file, @Nullable Path folder, ReadSettings settings, List<Format> formats) {
    this.formats = formats;
    this.file = file;
    this.folder = folder == null ? null : new Folder.OnDisk(folder);
    this.unmetWhere = new LinkedHashMap<>(settings.where());
    this.settings = settings;
    this.guard = new DecompressionGuard(settings.maxExpansion());
  }

  /** Takes any gzip off {@code packed}, and reads it in the format with the strongest claim. */
  public void read(Bytes packed) {
    Bytes bytes = guard.gunzipped(packed);
    int opened = filesBeside.size();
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
    // A file that a format only looked at is no part of the recording.
    filesBeside.subList(opened, filesBeside.size()).clear();
    best.read(bytes, this);
  }

  /**
   * Reads a member of an archive as if it were the file, with the others as the files beside it.
   */
  public void readMember(Archive archive, String member) {
    if (inArchive) {
      throw new BadInputException(file + " is an archive inside an archive. Unpack it first.");
    }
    String outer = file;
    Bytes bytes = archive.unpack(member);
    inArchive = true;
    file = bytes.name();
    folder = archive.folderOf(member);
    read(bytes);
    file = outer;
  }

  /** The folder of the file, which a stream lacks. */
  public Optional<Folder> folder() {
    return Optional.ofNullable(folder);
  }

  /**
   * The value that the user wants in a column, if a condition names it. That meets the condition.
   */
  public Optional<String> takeWhere(Predicate<String> isColumn) {
    return unmetWhere.keySet().stream().filter(isColumn).findFirst().map(unmetWhere::remove);
  }

  /** Says that the file's spreadsheet dates count from so many days after 30 December 1899. */
  public void shiftDayZero(double days) {
    dayZeroShiftDays = days;
  }

  /** What {@link #shiftDayZero} was told, or 0. */
  public double dayZeroShiftDays() {
    return dayZeroShiftDays;
  }

  /** The number after the highest channel so far. */
  public int nextNumber() {
    return channels.isEmpty() ? 1 : channels.lastKey() + 1;
  }

  /** A sentence that lists the formats, for the end of a refusal. */
  public String formatsAccepted() {
    return formats.stream()
        .map(Format::name)
        .distinct()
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
  public Optional<Bytes> beside(String name) {
    if (!isBareName(name)) {
      throw new BadInputException(
          file
              + " names "
              + Quoting.quoted(name)
              + ", which is outside its folder. Put that file beside it and give its bare name.");
    }
    int dot = name.lastIndexOf('.') + 1;
    String shouted = name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT);
    for (String spelling : List.of(name, name + ".gz", shouted)) {
      Optional<Bytes> found = folder().flatMap(files -> files.open(spelling));
      if (found.isPresent()) {
        if (found.get() instanceof FileBytes onDisk) {
          filesBeside.add(onDisk.path());
        }
        return found.map(guard::gunzipped);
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

  /**
   * How many of the {@code stated} parts of a file to read when only {@code present} are there. A
   * file that has lost its end gives what is whole, with a warning. If most of it is lost the
   * stated count stands, and the caller refuses it.
   */
  public double wholePart(String name, double present, double stated, String parts) {
    if (present >= stated || present < stated / 2) {
      return stated;
    }
    warn(
        "%s is cut short, so %s of its %s %s are read."
            .formatted(name, Numbers.exact(present), Numbers.exact(stated), parts));
    return present;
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
    add(number, name, unit, source, length, fs, 0);
  }

  /** The same for a channel whose first sample is not at 0 s. */
  public void add(
      int number,
      String name,
      String unit,
      SampleSource source,
      int length,
      double fs,
      double startSeconds) {
    if (channels.size() >= Limits.CHANNELS) {
      throw new BadInputException(
          file + " has over " + Limits.CHANNELS + " channels. Save the ones you need.");
    }
    if (length > 0 && !(Math.abs(startSeconds) < Limits.LATEST_START_SECONDS)) {
      throw new BadInputException(file + " has channels that start years apart. Export it again.");
    }
    if (!Limits.isRate(fs)) {
      throw new BadInputException(
          file + " implies a sampling rate of " + Text.number(fs) + " Hz. Export it again.");
    }
    if (length > 0) {
      SampleSource samples = source instanceof Calibrated.Finite finite ? finite.stored() : source;
      add(
          number,
          Signal.lazy(samples, length, fs).named(name).withUnit(unit).startingAt(startSeconds));
    }
  }

  /** Adds a channel with its own rate and start time. Channels are numbered from 1. */
  public void add(int number, Signal channel) {
    boolean simulated = SimulatedStamp.isOn(channel.name());
    channels.put(
        number,
        channel
            .named(
                Quoting.printable(simulated ? SimulatedStamp.off(channel.name()) : channel.name()))
            .simulated(simulated)
            .withUnit(Quoting.printable(channel.unit())));
  }

  /** Says that the file holds beats, and no channels. */
  public void beats(Marks marks) {
    beats = marks;
  }

  /** Adds an event, timed in seconds from the first sample. */
  public void annotate(Recording.Annotation annotation) {
    if (annotations.size() < Limits.ANNOTATIONS
        && Double.isFinite(annotation.seconds() + annotation.durationSeconds())) {
      annotations.add(annotation);
    } else {
      annotationsLost++;
    }
  }

  /** Adds an event that has no duration. */
  public void mark(double seconds, String label) {
    annotate(new Recording.Annotation(seconds, 0, Quoting.label(label)));
  }

  /** Keeps the comments of the file's header. */
  public void comments(List<String> lines) {
    comments = lines;
  }

  /** The first start that is found stands. */
  public void startsAt(@Nullable Instant instant) {
    start = start == null ? instant : start;
  }

  /** The same for a moment as Pleth writes one, in ISO 8601. Empty text gives no start. */
  public void startsAsWritten(String written) {
    try {
      startsAt(written.isEmpty() ? null : Instant.parse(written));
    } catch (DateTimeException e) {
      warn("The start time " + Quoting.quoted(written) + " can't be read, and is left out.");
    }
  }

  /** The same in seconds since 1970. A time that can't be a date gives no start. */
  public void startsAtEpoch(double seconds) {
    if (seconds > 0 && seconds < LAST_EPOCH_SECONDS) {
      startsAt(Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS));
    }
  }

  /** The channels so far, by number. */
  public SortedMap<Integer, Signal> channels() {
    return new TreeMap<>(channels);
  }

  /** The events so far. */
  public List<Recording.Annotation> annotations() {
    return List.copyOf(annotations);
  }

  /** Shows what was inferred or left out. */
  public void showNotes() {
    for (Note note : notes) {
      if (note.isWarning()) {
        Notices.warn(file + ": " + note.text());
      } else {
        Notices.info(file + ": " + note.text());
      }
    }
  }

  /** Shows the notes, and gives the recording. */
  public Recording finish() {
    if (channels.isEmpty() && beats == null && !annotations.isEmpty()) {
      throw new BadInputException(
          "%s holds %s events and no samples. Give it to --events beside its recording, or to readAnnotations."
              .formatted(file, annotations.size()));
    }
    if (channels.isEmpty() && beats == null) {
      throw new BadInputException(file + " holds no samples. Check that it is the right file.");
    }
    if (!unmetWhere.isEmpty()) {
      throw new BadInputException(
          "%s has no column %s by which to pick rows. Correct the name, or leave the condition out."
              .formatted(file, Quoting.quoted(unmetWhere.keySet().iterator().next())));
    }
    if (annotationsLost > 0) {
      warn(annotationsLost + " events are left out, for want of a time or of room.");
    }
    annotations.sort(Comparator.comparingDouble(Recording.Annotation::seconds));
    showNotes();
    Recording recording =
        (beats == null ? Recording.of(stem(), channels) : Recording.ofBeats(stem(), beats))
            .withNotes(notes.stream().map(Note::text).toList())
            .withComments(comments)
            .withAnnotations(annotations);
    return start == null ? recording : recording.withStart(start);
  }
}
