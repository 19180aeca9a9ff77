package dev.pleth.io;

import dev.pleth.core.BadInputException;
import dev.pleth.signal.Recording;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Tells a file's format by its contents and hands it to the reader for that. */
final class Formats {
  static final int HEAD_BYTES = 4096;
  static final String ACCEPTED = "Pleth reads delimited text, xlsx, WFDB, EDF, BDF, MAT and WAV.";

  private static final Map<String, String> REFUSED =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0",
              "an old Excel file or a locked workbook. Save it as xlsx or CSV.",
          "%PDF", "a PDF document. Export the samples as CSV.",
          "\u0089PNG", "a picture. Export the samples as CSV.",
          "PAR1", "a Parquet file. Export it as CSV.",
          "\u0093NUMPY", "a NumPy array. Save it with numpy.savetxt.",
          "fLaC", "FLAC with no WFDB header beside it. Put the .hea file there, or save it as WAV.",
          "version https://git-lfs", "a Git LFS pointer. Fetch the file that it stands for.");

  private Formats() {}

  static Recording read(Bytes packed, Reading reading) {
    Bytes bytes = reading.expansion().gunzipped(packed);
    byte[] head = bytes.head(HEAD_BYTES);
    Optional<Bytes> header = headerNaming(reading);
    if (header.isPresent()) {
      WfdbReader.read(header.get(), reading);
    } else if (isNamed(reading, ".info")) {
      MatReader.read(reading.needed(reading.stem() + ".mat"), reading);
    } else if (WavReader.matches(head)) {
      WavReader.read(bytes, reading);
    } else if (EdfReader.matches(head)) {
      EdfReader.read(bytes, reading);
    } else if (MatFile.matches(head)) {
      MatReader.read(bytes, reading);
    } else if (WfdbHeader.matches(head) || isNamed(reading, ".hea")) {
      WfdbReader.read(bytes, reading);
    } else {
      TextReader.read(text(bytes, reading), reading);
    }
    return reading.finish();
  }

  /** The contents as delimited text, from a workbook or from any encoding. */
  static Bytes text(Bytes bytes, Reading reading) {
    byte[] head = bytes.head(HEAD_BYTES);
    if (Workbook.matches(head)) {
      return Workbook.asText(bytes, reading);
    }
    String start = new String(head, StandardCharsets.ISO_8859_1);
    REFUSED.forEach(
        (mark, what) -> {
          if (start.startsWith(mark)) {
            throw new BadInputException(reading.file() + " is " + what);
          }
        });
    Bytes text = Encodings.asciiCompatible(bytes);
    byte[] narrow = text.head(HEAD_BYTES);
    int controls = 0;
    for (byte b : narrow) {
      controls += b >= 0 && b < ' ' && b != '\t' && b != '\n' && b != '\r' ? 1 : 0;
    }
    if (controls > narrow.length / 16) {
      throw new BadInputException(
          reading.file()
              + (isNamed(reading, ".dat")
                  ? " is binary, and no WFDB header " + reading.stem() + ".hea is beside it. "
                  : " is binary, in a format that is not known. ")
              + ACCEPTED);
    }
    return text;
  }

  /** The WFDB header beside a signal file, if it names that file. */
  private static Optional<Bytes> headerNaming(Reading reading) {
    if (isNamed(reading, ".hea") || !Reading.isBareName(reading.stem())) {
      return Optional.empty();
    }
    String file = reading.file().replaceFirst("\\.gz$", "");
    return reading
        .beside(reading.stem() + ".hea")
        .filter(
            header -> {
              byte[] head = header.head(HEAD_BYTES);
              return Cells.decode(head, 0, head.length)
                  .lines()
                  .anyMatch(l -> l.startsWith(file + " "));
            });
  }

  private static boolean isNamed(Reading reading, String extension) {
    return reading.file().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "").endsWith(extension);
  }
}
