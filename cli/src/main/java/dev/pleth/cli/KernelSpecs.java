package dev.pleth.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.pleth.core.PlethException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.kernel.Cells;
import dev.pleth.kernel.internal.display.Resources;
import dev.pleth.kernel.internal.engine.ClassPath;
import dev.pleth.kernel.internal.jupyter.Kernel;
import dev.pleth.kernel.internal.notebook.Notebook;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the files that tell Jupyter how to start a kernel. */
final class KernelSpecs {
  static final String IJAVA_TITLE = "Java (IJava with Pleth)";
  private static final String FALLBACK_LOCALE = "C.UTF-8";
  private static final String CONNECTION_FILE = "{connection_file}";
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private KernelSpecs() {}

  /** Installs Pleth's own kernel under a Jupyter data folder, and returns the kernel's folder. */
  static Path installOwn(Path jupyterData) {
    return write(jupyterData, Notebook.KERNEL_NAME, Notebook.KERNEL_TITLE, ownCommand(), locale());
  }

  /** The command that starts Pleth's kernel with this Java, its options and its class path. */
  static List<String> ownCommand() {
    ClassArchive.refresh();
    return JavaProcess.command(Kernel.class, ClassArchive.options());
  }

  /** The locale that the launcher gave this process, if it gave one, as Jupyter has no launcher. */
  static Map<String, String> locale() {
    return FALLBACK_LOCALE.equals(System.getenv("LC_ALL"))
        ? Map.of("LC_ALL", FALLBACK_LOCALE)
        : Map.of();
  }

  /** Installs a second entry for an IJava that is already there, which starts with Pleth loaded. */
  static Path installOnIjava(Path jupyterData) {
    // IJava's jar holds old copies of these, which would shadow the ones that Pleth needs.
    List<Path> classPath = new ArrayList<>(ClassPath.expanded());
    classPath.removeIf(
        jar ->
            !String.valueOf(jar.getFileName()).matches("(gson|commons-lang3|commons-io)-.*\\.jar"));
    classPath.add(findIjava(jupyterData));
    List<String> command = JavaProcess.java();
    command.addAll(
        List.of(
            "-Djava.awt.headless=true",
            "-cp",
            ClassPath.join(classPath),
            "io.github.spencerpark.ijava.IJava"));
    Map<String, String> environment =
        Map.of(
            "IJAVA_CLASSPATH",
            ClassPath.join(ClassPath.given()),
            "IJAVA_STARTUP_SCRIPT",
            Cells.class.getName() + ".install();");
    return write(jupyterData, Notebook.KERNEL_NAME + "-ijava", IJAVA_TITLE, command, environment);
  }

  private static Path write(
      Path jupyterData,
      String name,
      String title,
      List<String> command,
      Map<String, String> environment) {
    Path folder = jupyterData.resolve("kernels").resolve(name);
    Map<String, Object> spec =
        Map.of(
            "argv",
            Stream.concat(command.stream(), Stream.of(CONNECTION_FILE)).toList(),
            "display_name",
            title,
            "language",
            "java",
            "interrupt_mode",
            "message",
            "env",
            new TreeMap<>(environment));
    write(folder.resolve("kernel.json"), GSON.toJson(new TreeMap<>(spec)) + "\n");
    write(folder.resolve("logo-svg.svg"), Resources.text("dev/pleth/cli/logo.svg"));
    return folder;
  }

  private static void write(Path file, String text) {
    AtomicFile.write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  private static Path findIjava(Path jupyterData) {
    List<Path> places = new ArrayList<>(List.of(jupyterData));
    places.addAll(Platform.folders("JUPYTER_PATH"));
    places.add(Platform.jupyterData());
    Platform.folders("CONDA_PREFIX").forEach(prefix -> places.add(prefix.resolve("share/jupyter")));
    Platform.program("jupyter")
        .ifPresent(file -> places.add(file.resolveSibling("../share/jupyter").normalize()));
    Platform.folders("PROGRAMDATA").forEach(folder -> places.add(folder.resolve("jupyter")));
    places.addAll(List.of(Path.of("/usr/local/share/jupyter"), Path.of("/usr/share/jupyter")));
    return places.stream()
        .map(place -> place.resolve("kernels").toFile().listFiles(File::isDirectory))
        .flatMap(kernels -> kernels == null ? Stream.empty() : Stream.of(kernels).sorted())
        .flatMap(kernel -> ijavaJar(kernel.toPath()).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new PlethException(
                    "IJava is not among Jupyter's kernels. Install it (conda install -c conda-forge"
                        + " ijava), or leave out --ijava to get Pleth's own kernel."));
  }

  private static Optional<Path> ijavaJar(Path kernel) {
    try {
      JsonObject spec =
          GSON.fromJson(Files.readString(kernel.resolve("kernel.json")), JsonObject.class);
      String[] command = spec == null ? null : GSON.fromJson(spec.get("argv"), String[].class);
      return Stream.of(command == null ? new String[0] : command)
          .filter(
              word ->
                  word.matches("(?i).*ijava[^/\\\\]*\\.jar") && !word.contains(File.pathSeparator))
          .map(word -> Path.of(word.replace("{resource_dir}", kernel.toString())))
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (IOException | JsonParseException notAKernel) {
      return Optional.empty();
    }
  }
}
