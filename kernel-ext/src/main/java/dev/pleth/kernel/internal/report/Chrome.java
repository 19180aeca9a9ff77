package dev.pleth.kernel.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.core.BadInputException;
import dev.pleth.core.PlethException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An installed Chrome, Edge or Chromium, which prints a page to PDF. */
record Chrome(Path program) {
  private static final int MOST_MINUTES = 5;
  private static final List<String> NAMES =
      List.of(
          "google-chrome",
          "google-chrome-stable",
          "chromium",
          "chromium-browser",
          "microsoft-edge",
          "chrome.exe",
          "msedge.exe");

  static Chrome find(Map<String, String> environment) {
    String chosen = environment.getOrDefault("PLETH_BROWSER", "");
    return (chosen.isEmpty() ? usualPlaces(environment) : Stream.of(chosen))
        .map(File::new)
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> new Chrome(file.toPath()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    chosen.isEmpty()
                        ? "A PDF is printed by Chrome, Edge or Chromium, and none was found. Install one, or set PLETH_BROWSER to its path; or write .html or .tex."
                        : "PLETH_BROWSER is "
                            + chosen
                            + ", which is no program. Give the path of Chrome, Edge or Chromium."));
  }

  private static Stream<String> usualPlaces(Map<String, String> environment) {
    Stream<String> onPath =
        Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
            .filter(folder -> !folder.isEmpty())
            .flatMap(folder -> NAMES.stream().map(name -> folder + File.separator + name));
    Stream<String> onMac =
        Stream.of("Google Chrome", "Microsoft Edge", "Chromium")
            .map(name -> "/Applications/%s.app/Contents/MacOS/%s".formatted(name, name));
    Stream<String> onWindows =
        Stream.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")
            .filter(environment::containsKey)
            .map(environment::get)
            .flatMap(
                folder ->
                    Stream.of(
                        folder + "\\Google\\Chrome\\Application\\chrome.exe",
                        folder + "\\Microsoft\\Edge\\Application\\msedge.exe"));
    return Stream.of(onPath, onMac, onWindows).flatMap(places -> places);
  }

  /** It works beside the PDF, since a browser from a snap can't see the temporary folder. */
  void print(String page, Path pdf) {
    try {
      Path work =
          Files.createTempDirectory(pdf.toAbsolutePath().resolveSibling(""), "pleth-printing-");
      try {
        Path printed = run(Files.writeString(work.resolve("paper.html"), page));
        AtomicFile.write(pdf, out -> Files.copy(printed, out));
      } finally {
        Folders.deleteTree(work);
      }
    } catch (IOException e) {
      throw new PlethException(
          "Can't print "
              + pdf
              + " with "
              + program
              + ": "
              + e.getMessage()
              + ". Write .html, and print that.",
          e);
    }
  }

  private Path run(Path page) throws IOException {
    Path printed = page.resolveSibling("paper.pdf");
    Path log = page.resolveSibling("log");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--user-data-dir=" + page.resolveSibling("profile"),
                "--no-first-run",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--no-pdf-header-footer",
                // The maths is set after the page has loaded.
                "--virtual-time-budget=30000",
                "--print-to-pdf=" + printed));
    // Its sandbox refuses to start as root, which a container's user often is.
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Process browser =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      if (!browser.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException("it took over " + MOST_MINUTES + " minutes");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    if (!Files.isRegularFile(printed)) {
      String said =
          new String(Files.readAllBytes(log), UTF_8).strip().replaceFirst("(?s).*\\n", "");
      throw new IOException(
          "it wrote nothing" + (said.isEmpty() ? "" : ", and said \"" + said + "\""));
    }
    return printed;
  }
}
