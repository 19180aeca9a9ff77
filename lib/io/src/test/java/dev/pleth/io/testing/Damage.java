package dev.pleth.io.testing;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.io.Recordings;
import dev.pleth.testing.Corruptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Reads a recording again and again, with one of its files corrupted. */
public final class Damage {
  private Damage() {}

  /** How often it was refused. Any error but Pleth's own fails the test. */
  public static int refusals(Path damaged, Path opened) throws IOException {
    byte[] sound = Files.readAllBytes(damaged);
    Notices.Listener before = Notices.listen((level, message) -> {});
    int refused = 0;
    for (int seed = 0; seed < Corruptions.COUNT; seed++) {
      Files.write(damaged, Corruptions.corrupted(sound, new Random(seed * 0x9e3779b97f4a7c15L)));
      try {
        Recordings.read(opened)
            .channels()
            .forEach(channel -> channel.slice(0, Math.min(channel.length(), 1000)).values());
      } catch (BadInputException ours) {
        refused++;
      }
    }
    Files.write(damaged, sound);
    Notices.listen(before);
    return refused;
  }
}
