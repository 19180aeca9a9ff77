package dev.pleth.io.internal.brainvision;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.text.TextFormat;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The keys and values of a BrainVision header or marker file, by section, whatever their case. */
final class Sections {
  private final Map<String, Map<String, String>> sections = new HashMap<>();

  Sections(Bytes bytes, Reading reading) {
    if (bytes.size() > Limits.HEADER_BYTES) {
      throw bytes.damaged("a header or a list of markers can't be over 8 MB");
    }
    Bytes text = TextFormat.asUtf8(bytes, Limits.HEADER_BYTES, reading);
    Map<String, String> section = new HashMap<>();
    for (String line :
        (Iterable<String>)
            Encodings.utf8(text.read(0, (int) text.size())).lines().map(String::strip)::iterator) {
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.endsWith("]")) {
        section =
            sections.computeIfAbsent(
                key(line.substring(1, line.length() - 1)), name -> new LinkedHashMap<>());
      } else if (equals > 0 && !line.startsWith(";")) {
        section.put(key(line.substring(0, equals)), line.substring(equals + 1).strip());
      }
    }
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  String text(String section, String name, String otherwise) {
    String value = sections.getOrDefault(key(section), Map.of()).getOrDefault(key(name), "");
    return value.isEmpty() ? otherwise : value;
  }

  double number(String section, String name, double otherwise) {
    return number(text(section, name, ""), otherwise);
  }

  /** The number in a field, which is NaN if it holds anything else. */
  static double number(String field, double ifEmpty) {
    return field.isEmpty() ? ifEmpty : Numbers.parse(field.replace(',', '.'));
  }

  Collection<String> values(String section) {
    return sections.getOrDefault(key(section), Map.of()).values();
  }

  /**
   * The first {@code count} fields of a value. A comma inside one is written as a backslash and 1.
   */
  static List<String> fields(String value, int count) {
    return Stream.concat(Arrays.stream(value.split(",", count + 1)), Stream.generate(() -> ""))
        .limit(count)
        .map(field -> field.replace("\\1", ",").strip())
        .toList();
  }
}
