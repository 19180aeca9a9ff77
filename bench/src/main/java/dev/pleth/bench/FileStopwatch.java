package dev.pleth.bench;

import dev.pleth.core.Notices;
import dev.pleth.io.Recordings;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Answers formats.py, a line for a line, with the CPU seconds of the quickest run in a budget.
 *
 * <pre>
 * load FILE            keeps the file's channels in memory, to be written
 * read FILE SECONDS    reads every sample
 * write FILE SECONDS   writes what was loaded
 * </pre>
 */
public final class FileStopwatch {
  private FileStopwatch() {}

  /** Its fields are divided by tabs. */
  public static void main(String[] args) throws IOException {
    Notices.listen((level, text) -> {});
    System.setProperty("pleth.threads", "1");
    List<Signal> loaded = List.of();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split("\t", -1);
      String file = words[1];
      if (words[0].equals("load")) {
        loaded =
            Recordings.read(file).channels().stream()
                .map(each -> Signal.of(each.values(), each.fs()).named(each.name()))
                .toList();
        System.out.println(0);
      } else {
        Signal[] channels = loaded.toArray(Signal[]::new);
        Runnable work =
            words[0].equals("read")
                ? () -> Recordings.read(file).channels().forEach(Signal::values)
                : () -> Recordings.overwrite(Recording.of("bench", channels), file);
        System.out.println(quickestSeconds(work, Double.parseDouble(words[2])));
      }
    }
  }

  private static double quickestSeconds(Runnable work, double budgetSeconds) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long quickest = Long.MAX_VALUE;
    long first = clock.getCurrentThreadCpuTime();
    do {
      long start = clock.getCurrentThreadCpuTime();
      work.run();
      quickest = Math.min(quickest, clock.getCurrentThreadCpuTime() - start);
    } while (clock.getCurrentThreadCpuTime() - first < budgetSeconds * 1e9);
    return quickest / 1e9;
  }
}
