package dev.pleth.kernel.internal.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Text that ships in Pleth's jars. */
public final class Resources {
  private Resources() {}

  public static String text(String path) {
    return find(path).orElseThrow(() -> new IllegalStateException(path + " is not in the build"));
  }

  public static Optional<String> find(String path) {
    try (InputStream in = Resources.class.getClassLoader().getResourceAsStream(path)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
