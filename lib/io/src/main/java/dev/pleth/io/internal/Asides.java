package dev.pleth.io.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tells the files that lie among recordings and are none of their own. */
public final class Asides {
  private static final List<Format> FORMATS = Format.fromOtherJars().toList();

  private Asides() {}

  /** The names of the headers that would stand for a file of this name. */
  public static Stream<String> headersOf(String name) {
    return Stream.of(
            name.replaceFirst("\\.fdt$", ".set"),
            name.replaceFirst("\\.(?:eeg|vmrk|dat)$", ".vhdr"))
        .filter(header -> !header.equals(name));
  }

  /** Whether a file is read as a part of another, or holds no physiology, as BIDS eye tracking. */
  public static boolean isAside(Path file) {
    return headersOf(String.valueOf(file.getFileName()))
            .anyMatch(header -> Files.exists(file.resolveSibling(header)))
        || FORMATS.stream().anyMatch(format -> format.isAside(file));
  }
}
