package dev.pleth.io.internal.text;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.WritableFormat;
import dev.pleth.signal.Recording;
import java.nio.file.Path;
import java.util.Map;

/** Delimited text. It has no signature, so it takes every file that no other format claims. */
public final class TextFormat implements WritableFormat {
  /** Names and units lie well within this, and the samples after them are ASCII. */
  private static final int ENCODING_SAMPLE_BYTES = 1 << 14;

  /** Files that people try to open by mistake, by their first bytes. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0",
          "an old Excel file or a locked workbook. Save it as xlsx or CSV.",
          "%PDF",
          "a PDF document. Export the samples as CSV.",
          "\u0089PNG",
          "a picture. Export the samples as CSV.",
          "PAR1",
          "a Parquet file. Put pleth-formats on the class path to read it.",
          "Obj\u0001",
          "an Avro file. Put pleth-formats on the class path to read Empatica's.",
          "7z\u00bc\u00af",
          "a 7-Zip archive. Unpack it first.",
          "\u0080\u0004\u0095",
          "a Python pickle, which can run code and is never read. Save it with numpy.save.",
          "fLaC",
          "FLAC with no WFDB header beside it. Put the .hea file there, or save it as WAV.",
          "version https://git-lfs",
          "a Git LFS pointer. Fetch the file that it stands for.");

  @Override
  public String name() {
    return "delimited text";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.FALLBACK;
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    TextReader.read(asUtf8(bytes, reading), reading);
  }

  /** As {@link #asUtf8(Bytes, int, Reading)}, for a file of samples. */
  public static Bytes asUtf8(Bytes bytes, Reading reading) {
    return asUtf8(bytes, ENCODING_SAMPLE_BYTES, reading);
  }

  /** As {@link Encodings#asUtf8}, but a file that is not text is refused. */
  public static Bytes asUtf8(Bytes bytes, int examinedBytes, Reading reading) {
    REFUSED.forEach(
        (magic, what) -> {
          if (bytes.has(0, magic)) {
            throw new BadInputException(reading.file() + " is " + what);
          }
        });
    if (reading.isNamed(".adicht")) {
      throw new BadInputException(
          reading.file()
              + " is in LabChart's own format, which is closed. Export it as text or for MATLAB.");
    }
    Bytes text = Encodings.asUtf8(bytes, examinedBytes, reading);
    long controls = text.head().chars().filter(c -> c < ' ' && "\t\n\r".indexOf(c) < 0).count();
    if (controls > text.head().length() / 16) {
      throw new BadInputException(
          reading.file()
              + (reading.isNamed(".dat")
                  ? " is binary, and no WFDB header " + reading.stem() + ".hea is beside it. "
                  : " is binary, in a format that is not known. ")
              + reading.formatsAccepted());
    }
    return text;
  }

  @Override
  public String extension() {
    return "csv";
  }

  @Override
  public void write(Recording recording, Path file) {
    CsvWriter.write(recording, file);
  }
}
