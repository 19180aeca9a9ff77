package dev.pleth.bench;

import dev.pleth.core.Notices;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Answers compare.py, a line for a line, so that a warm JVM and a peer can take turns.
 *
 * <pre>
 * time WORKLOAD SECONDS   the seconds that the quickest run took, of those that fit in SECONDS
 * answer WORKLOAD         its result, as big-endian doubles in Base64
 * input NAME              an input, in the same form
 * file NAME               the path of an input file
 * </pre>
 */
public final class Stopwatch {
  private final Map<Workload, Workload.Job> jobs = new EnumMap<>(Workload.class);

  /** Kept, so that the compiler can't drop the work. */
  private double[][] latest = {};

  private final LongSupplier nanos;

  private Stopwatch(LongSupplier nanos) {
    this.nanos = nanos;
  }

  /** With the argument {@code cpu}, it counts only the time that its thread is running. */
  public static void main(String[] args) throws IOException {
    Notices.listen((level, text) -> {});
    Stopwatch stopwatch =
        new Stopwatch(
            Arrays.asList(args).contains("cpu")
                ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime
                : System::nanoTime);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(stopwatch.reply(line.split(" ", -1)));
    }
  }

  private String reply(String[] words) {
    return switch (words[0]) {
      case "time" -> Double.toString(quickestSeconds(words[1], Double.parseDouble(words[2])));
      case "answer" -> {
        quickestSeconds(words[1], 0);
        yield encoded(latest);
      }
      case "input" -> encoded(input(words[1]));
      case "file" ->
          String.valueOf(
              words[1].equals("wfdb")
                  ? Inputs.wfdb()
                  : Inputs.csv(words[1].equals("day") ? 24 : 1));
      default -> throw new IllegalArgumentException("There is no request " + words[0] + ".");
    };
  }

  private double quickestSeconds(String workload, double budgetSeconds) {
    Workload.Job job = jobs.computeIfAbsent(Workload.valueOf(workload), Workload::prepare);
    long quickest = Long.MAX_VALUE;
    long first = System.nanoTime();
    do {
      long start = nanos.getAsLong();
      latest = job.run();
      quickest = Math.min(quickest, nanos.getAsLong() - start);
    } while (System.nanoTime() - first < budgetSeconds * 1e9);
    return quickest / 1e9;
  }

  private static double[][] input(String name) {
    return switch (name) {
      case "window" -> new double[][] {Inputs.window().values()};
      case "slow-window" -> new double[][] {Inputs.slowWindow().values()};
      case "study" -> new double[][] {Inputs.joined(Inputs.studyChannels())};
      case "beats" -> new double[][] {Inputs.dayOfBeats()};
      case "noise" -> new double[][] {Inputs.noise()};
      case "table" -> Inputs.table();
      default -> new double[][] {Inputs.joined(Inputs.records(name))};
    };
  }

  private static String encoded(double[][] rows) {
    double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
