package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Tabular;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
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
    return read(path(file));
  }

  /** Reads a file that was sampled at {@code fs} hertz and does not say so. */
  public static Recording read(String file, double fs) {
    return read(path(file), fs);
  }

  public static Recording read(String file, ReadOptions options) {
    return read(path(file), options);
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
    return readAnnotations(path(file));
  }

  public static List<Recording.Annotation> readAnnotations(Path file) {
    Bytes bytes = FileBytes.open(file);
    Reading reading =
        new Reading(bytes.name(), file.toAbsolutePath().getParent(), ReadOptions.defaults());
    return WfdbAnnotations.read(reading.expansion().gunzipped(bytes), reading);
  }

  /** Writes a signal as .csv, .hea (WFDB) or .edf. */
  public static void write(Signal signal, String file) {
    write(Recording.of(signal.name(), signal), file);
  }

  /** Writes every channel as .csv, .hea (WFDB, with a .dat beside it) or .edf. */
  public static void write(Recording recording, String file) {
    switch (extension(file)) {
      case "csv" -> CsvWriter.write(recording, path(file));
      case "hea" -> WfdbWriter.write(recording, path(file));
      case "edf" -> EdfWriter.write(recording, path(file));
      default -> throw unknownFormat(file, ".csv, .hea or .edf");
    }
  }

  /** Writes a result's table as .csv, .md or .tex. */
  public static void write(Tabular result, String file) {
    write(result.table(), file);
  }

  /** Writes a table as .csv, .md or .tex. */
  public static void write(Table table, String file) {
    switch (extension(file)) {
      case "csv" -> Tables.save(Tables.csv(table), path(file));
      case "md" -> Tables.save(Tables.markdown(table), path(file));
      case "tex" -> Tables.save(Tables.latex(table), path(file));
      default -> throw unknownFormat(file, ".csv, .md or .tex");
    }
  }

  private static BadInputException unknownFormat(String file, String extensions) {
    return new BadInputException(
        "Can't tell which format to write to " + file + ". End its name in " + extensions + ".");
  }

  private static String extension(String file) {
    return file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static Path path(String file) {
    try {
      boolean inHome = file.startsWith("~/") || file.startsWith("~\\");
      return inHome ? Path.of(System.getProperty("user.home"), file.substring(2)) : Path.of(file);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          Cells.quoted(file) + " can't be the name of a file here: " + e.getReason() + ".", e);
    }
  }
}
