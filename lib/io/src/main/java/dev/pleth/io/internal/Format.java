package dev.pleth.io.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A kind of file that can be read as a recording.
 *
 * <p>Pleth's own are listed in {@code dev.pleth.io.Formats}. Another jar lists its own in {@code
 * META-INF/services/dev.pleth.io.internal.Format}. An instance is shared, so it keeps no state.
 */
public interface Format {
  /** How strong a format's claim to a file is. The strongest wins, and then the first listed. */
  enum Match {
    /** The file is not in this format. */
    NO,
    /** It may be, if no other format claims it. */
    FALLBACK,
    /** It has this format's magic bytes or extension. */
    SIGNATURE,
    /** It has one device's layout inside a general format, such as text, MAT, HDF5 or zip. */
    DEVICE,
    /** A file beside it describes it, which overrules what its own bytes look like. */
    SIDECAR;

    /** This claim if {@code holds}, and otherwise {@link #NO}. */
    public Match when(boolean holds) {
      return holds ? this : NO;
    }
  }

  /** What messages call the format, such as "EDF". */
  String name();

  /**
   * Whether the file looks like this format. Every format is asked about every file, so look no
   * further than {@link Bytes#head()} and the files beside it, and add nothing to the reading.
   *
   * @param bytes the file's contents, with any gzip taken off
   */
  Match match(Bytes bytes, Reading reading);

  /**
   * Adds the file's channels, annotations and notes to {@code reading}.
   *
   * @throws dev.pleth.core.BadInputException if the file is damaged; see {@link Bytes#damaged}
   */
  void read(Bytes bytes, Reading reading);

  /**
   * Whether a file of this format holds no recording of its own, so that a folder passes it over.
   */
  default boolean isAside(Path file) {
    return false;
  }

  /** A notebook's {@code %jars} are seen only by the thread's loader, and Pleth only by its own. */
  static Stream<Format> fromOtherJars() {
    Set<String> seen = new HashSet<>();
    return Stream.of(Format.class.getClassLoader(), Thread.currentThread().getContextClassLoader())
        .distinct()
        .flatMap(loader -> ServiceLoader.load(Format.class, loader).stream())
        .filter(provider -> seen.add(provider.type().getName()))
        .map(ServiceLoader.Provider::get);
  }
}
