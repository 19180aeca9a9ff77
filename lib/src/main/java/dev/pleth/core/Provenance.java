package dev.pleth.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What this process has drawn on, for a report's footer. Lists are sorted, so reports repeat. */
public final class Provenance {
  private static final Set<Path> FILES = ConcurrentHashMap.newKeySet();
  private static final Set<String> SEEDS = ConcurrentHashMap.newKeySet();
  private static final Set<String> CITATIONS = ConcurrentHashMap.newKeySet();

  private Provenance() {}

  /** Notes that a file was read. */
  public static void read(Path file) {
    FILES.add(file.toAbsolutePath().normalize());
  }

  /** Notes that {@code purpose} drew random numbers from {@code seed}. */
  public static void seeded(String purpose, long seed) {
    SEEDS.add(purpose + ": " + seed);
  }

  /** Notes that a method or a data set was used. An empty citation is ignored. */
  public static void cite(String citation) {
    if (!citation.isEmpty()) {
      CITATIONS.add(citation);
    }
  }

  /** The files that were read. */
  public static List<Path> files() {
    return FILES.stream().sorted().toList();
  }

  /** Each seed, after its purpose. */
  public static List<String> seeds() {
    return SEEDS.stream().sorted().toList();
  }

  /** The citations of the methods and data sets that were used. */
  public static List<String> citations() {
    return CITATIONS.stream().sorted().toList();
  }

  /** Forgets everything noted so far. */
  public static void clear() {
    FILES.clear();
    SEEDS.clear();
    CITATIONS.clear();
  }
}
