package dev.pleth.kernel.internal.report;

import dev.pleth.core.Provenance;
import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.display.Resources;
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
import java.util.stream.Collectors;

/** What someone needs to repeat a report. It has no date, so that a repeat is the same file. */
final class Footer {
  private static final int MAX_UNFOLDED = 12;

  private Footer() {}

  static String html(Path source, Map<String, String> parameters) {
    MachinePaths paths = new MachinePaths();
    String software =
        "Pleth %s on Java %s (%s)"
            .formatted(
                Resources.version(),
                System.getProperty("java.version"),
                System.getProperty("java.vendor"));
    List<String> settings =
        parameters.entrySet().stream()
            .map(each -> each.getKey() + " = " + paths.apply(each.getValue()))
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
        + entry("Software", escaped(List.of(software)), "")
        + entry(
            "Parameters",
            settings.isEmpty() ? settings : List.of(String.join(" ", settings)),
            "None")
        + entry("Seeds", escaped(Provenance.seeds()), "None drawn by Pleth")
        + entry("Files (SHA-256)", files, "None read by Pleth")
        + entry("Methods and data", escaped(Provenance.citations()), "None cited")
        + "</dl>\n</footer>\n";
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
    // A pipe can't be read twice, and a temporary file may be gone.
    if (!Files.isRegularFile(file)) {
      return " (no longer there to be summed)";
    }
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return " <code class=\"checksum\">" + HexFormat.of().formatHex(digest.digest()) + "</code>";
    } catch (IOException | NoSuchAlgorithmException e) {
      return " (could not be read again)";
    }
  }
}
