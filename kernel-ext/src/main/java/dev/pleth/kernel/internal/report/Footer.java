package dev.pleth.kernel.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.core.Provenance;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.Version;
import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.notebook.MachinePaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What someone needs to repeat a report. It has no date, so that a repeat is the same file. */
final class Footer {
  private static final int MAX_UNFOLDED = 12;

  private Footer() {}

  static String html(Path source, Map<String, String> parameters) {
    MachinePaths paths = new MachinePaths();
    List<String> settings =
        settings(parameters).stream()
            .map(setting -> "<code>" + Html.escape(setting) + "</code>")
            .toList();
    List<String> files =
        Provenance.files().stream()
            .map(file -> Html.escape(paths.apply(file.toString())) + checksum(file))
            .toList();
    return "<footer>\n<h2 id=\"provenance\">Provenance</h2>\n<dl>\n"
        + entry(
            "Notebook (SHA-256)",
            List.of(Html.escape("" + source.getFileName()) + checksum(source)),
            "")
        + entry("Software", escaped(List.of(software())), "")
        + entry(
            "Parameters",
            settings.isEmpty() ? settings : List.of(String.join(" ", settings)),
            "None")
        + entry("Seeds", escaped(Provenance.seeds()), "None drawn by Pleth")
        + entry("Files (SHA-256)", files, "None read by Pleth")
        + entry("Methods and data", escaped(Provenance.citations()), "None cited")
        + "</dl>\n</footer>\n";
  }

  private static String software() {
    return "Pleth %s on Java %s (%s)"
        .formatted(
            Version.current(),
            System.getProperty("java.version"),
            System.getProperty("java.vendor"));
  }

  private static List<String> settings(Map<String, String> parameters) {
    MachinePaths paths = new MachinePaths();
    return parameters.entrySet().stream()
        .map(each -> each.getKey() + " = " + paths.apply(each.getValue()))
        .toList();
  }

  /** The same for a paper, in plain text. The checksums would fill pages, so they go beside it. */
  static String paragraph(Path source, Map<String, String> parameters, Path paper) {
    Path sums =
        paper.resolveSibling(
            String.valueOf(paper.getFileName()).replaceFirst("\\.\\w+$", ".sha256"));
    MachinePaths paths = new MachinePaths();
    String lines =
        Stream.concat(Stream.of(source), Provenance.files().stream())
            .map(
                file ->
                    sha256(file).orElse("# No longer there to be summed:")
                        + "  "
                        + (file.equals(source) ? file.getFileName() : paths.apply(file.toString()))
                        + "\n")
            .collect(Collectors.joining());
    AtomicFile.write(sums, out -> out.write(lines.getBytes(UTF_8)));
    return "This paper was made from %s by %s. %s%s%s has the SHA-256 of the notebook and of each file that it read."
        .formatted(
            source.getFileName(),
            software(),
            parameters.isEmpty()
                ? ""
                : "Parameters: " + String.join("; ", settings(parameters)) + ". ",
            Provenance.seeds().isEmpty()
                ? ""
                : "Seeds: " + String.join("; ", Provenance.seeds()) + ". ",
            sums.getFileName());
  }

  private static List<String> escaped(List<String> items) {
    return items.stream().map(Html::escape).toList();
  }

  private static String entry(String name, List<String> items, String ifNone) {
    String body =
        items.isEmpty()
            ? ifNone
            : items.stream().collect(Collectors.joining("</li>\n<li>", "<ul><li>", "</li></ul>"));
    if (items.size() > MAX_UNFOLDED) {
      body = "<details><summary>" + items.size() + " in all</summary>" + body + "</details>";
    }
    return "<dt>" + name + "</dt><dd>" + body + "</dd>\n";
  }

  private static String checksum(Path file) {
    return sha256(file)
        .map(sum -> " <code class=\"checksum\">" + sum + "</code>")
        .orElse(" (no longer there to be summed)");
  }

  private static Optional<String> sha256(Path file) {
    // A pipe can't be read twice, and a temporary file may be gone.
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return Optional.of(HexFormat.of().formatHex(digest.digest()));
    } catch (IOException | NoSuchAlgorithmException e) {
      return Optional.empty();
    }
  }
}
