package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.FileNames;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.FileBytes;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.Scratch;
import dev.pleth.io.internal.WritableFormat;
import dev.pleth.io.internal.columns.ColumnarFormat;
import dev.pleth.io.internal.columns.Stored;
import dev.pleth.io.internal.edf.EdfFormat;
import dev.pleth.io.internal.wfdb.WfdbAnnotations;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.ComplexSignal;
import dev.pleth.signal.Marks;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Reads and writes files.
 *
 * <p>{@code read} tells the format by content: delimited text, xlsx, WFDB, EDF, BDF, MAT, WAV,
 * NumPy, Parquet, XDF, and the files of the devices in docs/files.md, gzipped, zipped or not. What
 * it infers goes to {@link dev.pleth.core.Notices} and into {@link Recording#notes()}. A file that
 * can't be read rightly gives a {@link BadInputException}.
 *
 * <p>{@code write} tells the format by the file's extension, and replaces a file whole or not at
 * all. A recording that it did not make is replaced only by {@code overwrite}. Annotations that the
 * format can't hold go in a table beside the file, where {@code read} finds them.
 */
public final class Recordings {
  private Recordings() {}

  /** Reads a file. A WFDB record may be named by any of its files, or with no extension. */
  public static Recording read(String file) {
    return read(FileNames.path(file));
  }

  /** Reads a file that was sampled at {@code fs} hertz and does not say so. */
  public static Recording read(String file, double fs) {
    return read(FileNames.path(file), fs);
  }

  /** Reads a file with what it can't say for itself, such as its sheet or its encoding. */
  public static Recording read(String file, ReadOptions options) {
    return read(FileNames.path(file), options);
  }

  /**
   * Reads the file at a path. A WFDB record may be named by any of its files, or with no extension.
   */
  public static Recording read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads the file at a path, which was sampled at {@code fs} hertz and does not say so. */
  public static Recording read(Path file, double fs) {
    return read(file, ReadOptions.defaults().withFs(fs));
  }

  /**
   * Reads the file at a path, with what it can't say for itself, such as its sheet or its encoding.
   */
  public static Recording read(Path file, ReadOptions options) {
    Path header = file.resolveSibling(file.getFileName() + ".hea");
    Path found = !Files.isRegularFile(file) && Files.isRegularFile(header) ? header : file;
    if (Files.exists(found) && !Files.isRegularFile(found) && !Files.isDirectory(found)) {
      try (InputStream pipe = Files.newInputStream(found)) {
        return read(pipe, String.valueOf(found.getFileName()), options);
      } catch (IOException e) {
        throw new BadInputException("Can't read " + file + ": " + e.getMessage(), e);
      }
    }
    Bytes bytes = FileBytes.open(found);
    Reading reading = reading(bytes.name(), found.toAbsolutePath().getParent(), options);
    reading.read(bytes);
    Stream.concat(Stream.of(found), reading.filesBeside().stream())
        .map(Path::toAbsolutePath)
        .distinct()
        .forEach(each -> EventsBeside.read(each, reading));
    return reading.finish();
  }

  /** Reads a stream to its end, calling it {@code name}. The stream is left open. */
  public static Recording read(InputStream in, String name, ReadOptions options) {
    try {
      Reading reading = reading(name, null, options);
      reading.read(Scratch.of(name, in));
      return reading.finish();
    } catch (IOException e) {
      throw new BadInputException("Can't read " + name + ": " + e.getMessage(), e);
    }
  }

  private static Reading reading(String name, @Nullable Path folder, ReadOptions options) {
    return new Reading(name, folder, options.settings(), Formats.all());
  }

  /** Reads a file's complex vector, or its only two channels as I and Q. */
  public static ComplexSignal readComplex(String file) {
    return complex(read(file));
  }

  /** The same for a file that was sampled at {@code fs} hertz and does not say so. */
  public static ComplexSignal readComplex(String file, double fs) {
    return complex(read(file, fs));
  }

  private static ComplexSignal complex(Recording recording) {
    List<Signal> parts =
        recording.channels().stream()
            .filter(
                channel ->
                    recording.channels().size() == 2
                        || channel.name().matches("(?:.*/)?(?:real|imag)"))
            .toList();
    if (parts.size() != 2) {
      throw new BadInputException(
          "%s has the channels %s, which are not one complex signal. Pair two of them with Signal.complex(i, q)."
              .formatted(
                  recording.name(),
                  Quoting.listed(recording.channels().stream().map(Signal::name).toList())));
    }
    String name = parts.get(0).name();
    return Signal.complex(parts.get(0), parts.get(1))
        .named(name.endsWith("/real") ? name.replaceFirst("/real$", "") : recording.name());
  }

  /**
   * Reads the annotations of an EDF+ file, such as a hypnogram, or of WFDB's, such as 100.atr.
   * There a label is the symbol, then any text.
   */
  public static List<Recording.Annotation> readAnnotations(String file) {
    return readAnnotations(FileNames.path(file));
  }

  /** Reads the annotations of the EDF+ file or the WFDB annotation file at a path. */
  public static List<Recording.Annotation> readAnnotations(Path file) {
    Bytes bytes = FileBytes.open(file);
    Reading reading =
        reading(bytes.name(), file.toAbsolutePath().getParent(), ReadOptions.defaults());
    Bytes unpacked = reading.guard().gunzipped(bytes);
    if (!EdfFormat.isEdf(unpacked)) {
      return WfdbAnnotations.read(unpacked, reading);
    }
    new EdfFormat().read(unpacked, reading);
    return reading.annotations();
  }

  /** Writes a signal as a recording of one channel, or its figure as .png, .svg or .pdf. */
  public static void write(Signal signal, String file) {
    write(signal, FileNames.path(file));
  }

  /**
   * Writes a signal to a path as a recording of one channel, or its figure as .png, .svg or .pdf.
   */
  public static void write(Signal signal, Path file) {
    if (isPicture(file)) {
      signal.figure().save(file);
    } else {
      write(Recording.of(signal.name(), signal), file);
    }
  }

  /**
   * Writes a complex signal: in .mat and .npz as a complex vector, and elsewhere as two channels.
   */
  public static void write(ComplexSignal signal, String file) {
    write(signal, FileNames.path(file));
  }

  /** Writes a complex signal to a path, or its figure as .png, .svg or .pdf. */
  public static void write(ComplexSignal signal, Path file) {
    if (isPicture(file)) {
      signal.figure().save(file);
      return;
    }
    List<String> parts = Stored.parts(signal.name().isBlank() ? "z" : signal.name(), true);
    write(
        Recording.of(signal.name(), signal.i().named(parts.get(0)), signal.q().named(parts.get(1))),
        file);
  }

  /** Writes a figure as .png, .svg or .pdf. {@link Figure#save} can also set the resolution. */
  public static void write(Figure figure, String file) {
    figure.save(file);
  }

  /** Writes a figure to a path as .png, .svg or .pdf. */
  public static void write(Figure figure, Path file) {
    figure.save(file);
  }

  /**
   * Writes every channel as .csv, .edf, .hea (WFDB), .mat, .npz, .parquet, .wav, .xlsx or BIDS
   * _physio.tsv.gz.
   */
  public static void write(Recording recording, String file) {
    write(recording, FileNames.path(file));
  }

  /**
   * Writes every channel to a path as .csv, .edf, .hea (WFDB), .mat, .npz, .parquet, .wav, .xlsx or
   * BIDS _physio.tsv.gz.
   */
  public static void write(Recording recording, Path file) {
    save(recording, file, OverwriteGuard::checkRecording);
  }

  /** Writes a signal in the place of any file of that name, even the only copy of a recording. */
  public static void overwrite(Signal signal, String file) {
    overwrite(signal, FileNames.path(file));
  }

  /** Writes a signal in the place of any file at a path, even the only copy of a recording. */
  public static void overwrite(Signal signal, Path file) {
    overwrite(Recording.of(signal.name(), signal), file);
  }

  /**
   * Writes every channel in the place of any file of that name, even the only copy of a recording.
   */
  public static void overwrite(Recording recording, String file) {
    overwrite(recording, FileNames.path(file));
  }

  /** Writes every channel in the place of any file at a path, even the only copy of a recording. */
  public static void overwrite(Recording recording, Path file) {
    save(recording, file, replaced -> {});
  }

  private static void save(Recording recording, Path file, Consumer<Path> guard) {
    if (isPicture(file)) {
      recording.figure().save(file);
      return;
    }
    if (recording.beats().isPresent()) {
      saveBeats(recording, recording.beats().get(), file, guard);
      return;
    }
    WritableFormat chosen =
        format(WritableFormat.class, file)
            .orElseThrow(
                () ->
                    unknownFormat(
                        file,
                        extensions(WritableFormat.class)
                            + ", or for a picture .png, .svg or .pdf"));
    List<Path> besides = chosen.besides(recording, file);
    besides.forEach(guard);
    guard.accept(file);
    guard.accept(EventsBeside.of(file));
    boolean beside =
        !chosen.holdsAnnotations() && (Files.isRegularFile(file) || !Files.exists(file));
    if (beside && !recording.annotations().isEmpty()) {
      AtomicFile.requireWritable(EventsBeside.of(file));
    }
    chosen.write(recording, file);
    besides.forEach(OverwriteGuard::wasWritten);
    OverwriteGuard.wasWritten(file);
    if (beside) {
      EventsBeside.write(recording, file);
    }
  }

  /** Samples would round the beats' times, so they go into a table that reads back as it was. */
  private static void saveBeats(Recording recording, Marks beats, Path file, Consumer<Path> guard) {
    Optional<ColumnarFormat> format = format(ColumnarFormat.class, file);
    if (!extension(file).equals("csv") && format.isEmpty()) {
      throw new BadInputException(
          "%s holds intervals between beats, which only a table can keep. End the name in .csv, %s."
              .formatted(recording.name(), extensions(ColumnarFormat.class)));
    }
    guard.accept(file);
    guard.accept(EventsBeside.of(file));
    Table table =
        Table.create(
                DoubleColumn.create("time_s", Arrays.stream(beats.seconds()).skip(1)),
                DoubleColumn.create("interval_ms", Stats.affine(beats.intervalsSeconds(), 0, 1000)))
            .dropRowsWithMissingValues();
    format.ifPresentOrElse(
        columns -> columns.write(table, file),
        () ->
            AtomicFile.write(
                file, out -> out.write(Tables.csv(table).getBytes(StandardCharsets.UTF_8))));
    OverwriteGuard.wasWritten(file);
    EventsBeside.write(recording, file);
  }

  /**
   * Writes a result's table as .csv, .md, .tex, .mat, .npz, .parquet or .xlsx, or its figure as
   * .png, .svg or .pdf.
   */
  public static void write(Tabular result, String file) {
    write(result, FileNames.path(file));
  }

  /**
   * Writes a result's table to a path as .csv, .md, .tex, .mat, .npz, .parquet or .xlsx, or its
   * figure as .png, .svg or .pdf.
   */
  public static void write(Tabular result, Path file) {
    if (isPicture(file) && result instanceof Plottable plottable) {
      plottable.figure().save(file);
    } else {
      write(result.table(), file);
    }
  }

  /** Writes a table as .csv, .md, .tex, .mat, .npz, .parquet or .xlsx. */
  public static void write(Table table, String file) {
    write(table, FileNames.path(file));
  }

  /** Writes a table to a path as .csv, .md, .tex, .mat, .npz, .parquet or .xlsx. */
  public static void write(Table table, Path file) {
    Optional<ColumnarFormat> format = format(ColumnarFormat.class, file);
    if (format.isPresent()) {
      OverwriteGuard.checkTable(file);
      format.get().write(table, file);
      OverwriteGuard.wasWritten(file);
      return;
    }
    String text =
        switch (extension(file)) {
          case "csv" -> Tables.csv(table);
          case "md" -> Tables.markdown(table);
          case "tex" -> Tables.latex(table);
          default ->
              throw unknownFormat(
                  file, ".csv, .md or .tex, or in " + extensions(ColumnarFormat.class));
        };
    if (extension(file).equals("csv")) {
      OverwriteGuard.checkTable(text, file);
    }
    AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    OverwriteGuard.wasWritten(file);
  }

  private static <T extends WritableFormat> Optional<T> format(Class<T> kind, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Formats.of(kind).filter(format -> name.endsWith("." + format.extension())).findFirst();
  }

  private static String extensions(Class<? extends WritableFormat> kind) {
    return Formats.of(kind)
        .map(format -> "." + format.extension())
        .collect(Collectors.joining(", "));
  }

  private static BadInputException unknownFormat(Path file, String extensions) {
    if (List.of("parquet", "xlsx").contains(extension(file))) {
      return new BadInputException(
          "Writing " + file + " needs pleth-formats. Put it on the class path.");
    }
    return new BadInputException(
        "Can't tell which format to write to " + file + ". End its name in " + extensions + ".");
  }

  private static boolean isPicture(Path file) {
    return List.of("png", "svg", "pdf").contains(extension(file));
  }

  private static String extension(Path file) {
    String name = file.toString();
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
