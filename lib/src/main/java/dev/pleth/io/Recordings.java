package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.internal.FileNames;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/**
 * Reads and writes files.
 *
 * <p>{@code read} tells the format by content: delimited text, xlsx, WFDB, EDF, BDF, MAT or WAV,
 * gzipped or not. What it infers goes to {@link dev.pleth.core.Notices} and into {@link
 * Recording#notes()}. A file that can't be read rightly gives a {@link BadInputException}.
 *
 * <p>{@code write} tells the format by the file's extension, and replaces a file whole or not at
 * all.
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

  public static Recording read(String file, ReadOptions options) {
    return read(FileNames.path(file), options);
  }

  public static Recording read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  public static Recording read(Path file, double fs) {
    return read(file, ReadOptions.defaults().withFs(fs));
  }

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
    return Formats.read(
        bytes, new Reading(bytes.name(), found.toAbsolutePath().getParent(), options));
  }

  /** Reads a stream to its end, calling it {@code name}. The stream is left open. */
  public static Recording read(InputStream in, String name, ReadOptions options) {
    try {
      return Formats.read(Scratch.of(name, in), new Reading(name, null, options));
    } catch (IOException e) {
      throw new BadInputException("Can't read " + name + ": " + e.getMessage(), e);
    }
  }

  /** Reads a WFDB annotation file, such as 100.atr. A label is the symbol, then any text. */
  public static List<Recording.Annotation> readAnnotations(String file) {
    return readAnnotations(FileNames.path(file));
  }

  public static List<Recording.Annotation> readAnnotations(Path file) {
    Bytes bytes = FileBytes.open(file);
    Reading reading =
        new Reading(bytes.name(), file.toAbsolutePath().getParent(), ReadOptions.defaults());
    return WfdbAnnotations.read(reading.expansion().gunzipped(bytes), reading);
  }

  /** Writes a signal as .csv, .hea (WFDB) or .edf, or its figure as .png, .svg or .pdf. */
  public static void write(Signal signal, String file) {
    write(signal, FileNames.path(file));
  }

  public static void write(Signal signal, Path file) {
    if (isPicture(file)) {
      signal.figure().save(file);
    } else {
      write(Recording.of(signal.name(), signal), file);
    }
  }

  /** Writes a figure as .png, .svg or .pdf. {@link Figure#save} can also set the resolution. */
  public static void write(Figure figure, String file) {
    figure.save(file);
  }

  public static void write(Figure figure, Path file) {
    figure.save(file);
  }

  /** Writes every channel as .csv, .hea (WFDB, with a .dat beside it) or .edf. */
  public static void write(Recording recording, String file) {
    write(recording, FileNames.path(file));
  }

  public static void write(Recording recording, Path file) {
    switch (extension(file)) {
      case "csv" -> CsvWriter.write(recording, file);
      case "hea" -> WfdbWriter.write(recording, file);
      case "edf" -> EdfWriter.write(recording, file);
      case "png", "svg", "pdf" -> recording.figure().save(file);
      default ->
          throw unknownFormat(file, ".csv, .hea or .edf, or for a picture .png, .svg or .pdf");
    }
  }

  /** Writes a result's table as .csv, .md or .tex, or its figure as .png, .svg or .pdf. */
  public static void write(Tabular result, String file) {
    write(result, FileNames.path(file));
  }

  public static void write(Tabular result, Path file) {
    if (isPicture(file) && result instanceof Plottable plottable) {
      plottable.figure().save(file);
    } else {
      write(result.table(), file);
    }
  }

  /** Writes a table as .csv, .md or .tex. */
  public static void write(Table table, String file) {
    write(table, FileNames.path(file));
  }

  public static void write(Table table, Path file) {
    switch (extension(file)) {
      case "csv" -> Tables.save(Tables.csv(table), file);
      case "md" -> Tables.save(Tables.markdown(table), file);
      case "tex" -> Tables.save(Tables.latex(table), file);
      default -> throw unknownFormat(file, ".csv, .md or .tex");
    }
  }

  private static BadInputException unknownFormat(Path file, String extensions) {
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
