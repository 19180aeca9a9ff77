package dev.pleth.io;

import dev.pleth.internal.io.Format;
import dev.pleth.internal.io.WritableFormat;
import dev.pleth.internal.io.edf.EdfFormat;
import dev.pleth.internal.io.mat.MatFormat;
import dev.pleth.internal.io.text.TextFormat;
import dev.pleth.internal.io.wav.WavFormat;
import dev.pleth.internal.io.wfdb.WfdbFormat;
import dev.pleth.internal.io.xlsx.XlsxFormat;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/** The one list of file formats. */
final class Formats {
  private Formats() {}

  /** A line here makes a format readable everywhere. */
  private static Stream<Format> builtIn() {
    return Stream.of(
        new TextFormat(),
        new XlsxFormat(),
        new WavFormat(),
        new EdfFormat(),
        new MatFormat(),
        new WfdbFormat());
  }

  /** A notebook's {@code %jars} are seen only by the thread's loader, and Pleth only by its own. */
  private static Stream<Format> fromOtherJars() {
    Set<String> seen = new HashSet<>();
    return Stream.of(Format.class.getClassLoader(), Thread.currentThread().getContextClassLoader())
        .distinct()
        .flatMap(loader -> ServiceLoader.load(Format.class, loader).stream())
        .filter(provider -> seen.add(provider.type().getName()))
        .map(ServiceLoader.Provider::get);
  }

  static List<Format> all() {
    return Stream.concat(builtIn(), fromOtherJars()).toList();
  }

  static List<WritableFormat> writable() {
    return all().stream()
        .filter(WritableFormat.class::isInstance)
        .map(WritableFormat.class::cast)
        .toList();
  }
}
