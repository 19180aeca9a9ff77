package dev.pleth.io.internal.zip;

import dev.pleth.internal.MissingSettingException;
import dev.pleth.io.internal.Archive;
import dev.pleth.io.internal.Asides;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Format;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A zip archive that holds one recording, in any format, with the files that go with it. */
public final class ZipFormat implements Format {
  private static final Pattern NOT_SAMPLES =
      Pattern.compile(
          "(?i)(?:readme|licen[cs]e|changes|info|records|annotators|sha256sums|participants|thumbs)(?:\\..*)?|.*(?:\\.(?:json|md|pdf|png|jpe?g|html?|docx?|xml|ini|info|py|m)|_events\\.tsv|_physioevents\\.tsv\\.gz|_Info\\.log)");

  /** What the files of one recording differ in. */
  private static final Pattern PART =
      Pattern.compile(
          "(?:_(?:PULS|RESP|ECG|EXT)\\.log|\\.(?:puls|resp|ecg|ext2?)|_recording-[^_]+_physio\\.tsv)(?:\\.gz)?$");

  @Override
  public String name() {
    return "zip";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.SIGNATURE.when(Archive.isZip(bytes));
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    Archive archive = new Archive(bytes, reading.guard());
    Optional<String> wanted = reading.takeWhere("file"::equalsIgnoreCase);
    List<String> found =
        wanted
            .map(
                name ->
                    archive.members().stream()
                        .filter(path -> path.equals(name) || path.endsWith("/" + name))
                        .toList())
            .orElseGet(() -> recordings(archive));
    if (found.size() != 1) {
      List<String> offered = found.isEmpty() ? archive.members() : found;
      String example = Quoting.printable(offered.get(0));
      throw new MissingSettingException(
          "%s is a zip archive with %s: %s. Pick a file."
              .formatted(
                  reading.file(),
                  found.isEmpty() ? "no such recording. It has" : "more than one recording",
                  Quoting.listed(offered)),
          "where",
          "file=" + example,
          "read(file, ReadOptions.defaults().where(\"file\", \"" + example + "\"))");
    }
    reading.note("Reading " + Quoting.quoted(found.get(0)) + " in the archive.");
    reading.readMember(archive, found.get(0));
  }

  private static List<String> recordings(Archive archive) {
    List<String> files =
        archive.members().stream()
            .filter(path -> !NOT_SAMPLES.matcher(Archive.fileName(path)).matches())
            .filter(path -> Asides.headersOf(path).noneMatch(archive.members()::contains))
            .toList();
    List<String> headers = files.stream().filter(path -> path.endsWith(".hea")).toList();
    if (!headers.isEmpty()) {
      // The header of a WFDB record in segments has a slash after its name.
      List<String> masters =
          headers.stream()
              .filter(
                  path ->
                      headers.size() > 1
                          && archive.unpack(path).head().matches("(?s)[\\w-]+/\\d.*"))
              .toList();
      return masters.isEmpty() ? headers : masters;
    }
    Map<String, String> byRecording = new LinkedHashMap<>();
    files.forEach(path -> byRecording.putIfAbsent(PART.matcher(path).replaceFirst(""), path));
    return List.copyOf(byRecording.values());
  }
}
