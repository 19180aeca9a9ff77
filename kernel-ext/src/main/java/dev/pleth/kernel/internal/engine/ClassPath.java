package dev.pleth.kernel.internal.engine;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** This process's class path. */
public final class ClassPath {
  private ClassPath() {}

  /** The entries that Java was started with, as absolute paths. */
  public static List<Path> given() {
    List<Path> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        entries.add(Path.of(entry).toAbsolutePath().normalize());
      }
    }
    return entries;
  }

  /** Those entries and the ones that their manifests name. */
  public static List<Path> expanded() {
    List<Path> entries = new ArrayList<>();
    for (Path entry : given()) {
      entries.add(entry);
      for (String link : links(entry)) {
        entries.add(Path.of(entry.toUri().resolve(link)));
      }
    }
    return entries.stream().filter(Files::exists).distinct().toList();
  }

  public static String join(List<Path> entries) {
    return String.join(File.pathSeparator, entries.stream().map(Path::toString).toList());
  }

  private static List<String> links(Path entry) {
    try (JarFile jar = new JarFile(entry.toFile())) {
      Manifest manifest = jar.getManifest();
      String links =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      return links == null ? List.of() : List.of(links.strip().split(" +"));
    } catch (IOException notAJar) {
      return List.of();
    }
  }
}
