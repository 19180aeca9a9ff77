package dev.pleth.io;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Brings text to an encoding in which digits and separators are single ASCII bytes. */
final class Encodings {
  private Encodings() {}

  /** UTF-16 and UTF-32 become UTF-8; anything else stays as it is. */
  static Bytes asciiCompatible(Bytes bytes) {
    Optional<Charset> wide = wide(bytes.head(Formats.HEAD_BYTES));
    if (wide.isEmpty()) {
      return bytes;
    }
    Scratch narrow = new Scratch(bytes.name());
    try (Reader in = new InputStreamReader(bytes.stream(), wide.get())) {
      char[] block = new char[1 << 16];
      for (int count = in.read(block); count > 0; count = in.read(block)) {
        byte[] utf8 = new String(block, 0, count).getBytes(StandardCharsets.UTF_8);
        narrow.append(utf8, utf8.length);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return narrow;
  }

  /** Where the text starts, after any UTF-8 byte-order marks. */
  static int start(Bytes bytes) {
    String head = new String(bytes.head(12), StandardCharsets.ISO_8859_1);
    int at = 0;
    while (head.startsWith("\u00ef\u00bb\u00bf", at)) {
      at += 3;
    }
    return at;
  }

  /** Told by where the zero bytes fall, so that no byte-order mark is needed. */
  private static Optional<Charset> wide(byte[] head) {
    int[] zeros = new int[4];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 4] += head[i] == 0 ? 1 : 0;
    }
    StringBuilder pattern = new StringBuilder();
    for (int count : zeros) {
      pattern.append(count > head.length / 8 ? '0' : 'x');
    }
    return switch (pattern.toString()) {
      case "x0x0" -> Optional.of(StandardCharsets.UTF_16LE);
      case "0x0x" -> Optional.of(StandardCharsets.UTF_16BE);
      case "x000" -> Optional.of(Charset.forName("UTF-32LE"));
      case "000x" -> Optional.of(Charset.forName("UTF-32BE"));
      default -> Optional.empty();
    };
  }
}
