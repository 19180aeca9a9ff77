package dev.pleth.io.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Simulated recordings with awkward names, rates, starts, gaps and events. */
public final class RandomRecordings {
  private static final double[] RATES = {1, 25, 51.2, 64.0052, 100 / 3.0, 125, 1000};
  private static final List<String> TEXTS =
      List.of(
          "PPG",
          "ppg",
          "=1+1",
          "-5 min",
          "'+CO2",
          "a \"b\", c; d",
          "Zo\u00e9 \u8108\ud83d\udc93",
          "007",
          "time_s",
          "fs",
          "pleth",
          "x_fs",
          "rr",
          "_x0041_",
          "<b>&amp;",
          "Columns",
          "z/real",
          "z/imag",
          "1/2/2024",
          "TRUE");

  private RandomRecordings() {}

  /** A recording, whose channels share a rate, start and length in about half of the seeds. */
  public static Recording seeded(int seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    Signal[] channels = new Signal[1 + random.nextInt(4)];
    boolean aligned = random.nextBoolean();
    boolean simulated = random.nextBoolean();
    for (int c = 0; c < channels.length; c++) {
      boolean asFirst = c > 0 && (aligned || random.nextBoolean());
      double fs = asFirst ? channels[0].fs() : RATES[random.nextInt(RATES.length)];
      double scale = Math.pow(10, random.nextInt(-2, 5));
      double[] values =
          random
              .doubles(asFirst ? channels[0].length() : 20 + random.nextInt(200))
              .map(value -> scale * (value - 0.3))
              .toArray();
      int gap = random.nextInt(values.length - 8);
      Arrays.fill(values, gap, gap + random.nextInt(2) * 8, Double.NaN);
      channels[c] =
          Signal.of(values, fs)
              .startingAt(asFirst ? channels[0].startSeconds() : random.nextInt(-1, 3) * 1.25)
              .named(text(random))
              .withUnit(List.of("", "mV", "\u00b5S", "m/s^2").get(random.nextInt(4)))
              .simulated(simulated);
    }
    Recording recording =
        Recording.of("random", channels)
            .withAnnotations(
                random
                    .doubles(random.nextInt(4), 0, 5)
                    .sorted()
                    .mapToObj(
                        seconds ->
                            new Recording.Annotation(
                                seconds, random.nextInt(3) / 4.0, text(random)))
                    .toList());
    return random.nextBoolean()
        ? recording
        : recording.withStart(Instant.ofEpochSecond(1_700_000_000, random.nextInt(1000) * 1000));
  }

  private static String text(Random random) {
    return TEXTS.get(random.nextInt(TEXTS.size()));
  }

  /** Holds a recording to every sample, name, unit, time, event and stamp of another. */
  public static void assertSame(Recording found, Recording expected) {
    assertThat(described(found)).containsExactlyInAnyOrderElementsOf(described(expected));
    assertThat(found.start()).isEqualTo(expected.start());
    assertThat(found.annotations())
        .zipSatisfy(
            expected.annotations(),
            (one, other) -> {
              assertThat(one.seconds()).isCloseTo(other.seconds(), within(1e-9));
              assertThat(List.of(one.label(), one.durationSeconds()))
                  .containsExactly(other.label(), other.durationSeconds());
            });
  }

  private static List<String> described(Recording recording) {
    return recording.channels().stream()
        .map(
            each ->
                List.of(
                        each.name(),
                        each.unit(),
                        each.fs(),
                        each.startSeconds(),
                        each.isSimulated(),
                        Arrays.toString(each.values()))
                    .toString())
        .toList();
  }

  /** A table with every kind of column, missing cells, and text that looks like something else. */
  public static Table table() {
    return Table.create(
        "Rates (simulated)",
        StringColumn.create("who", "=1+1", "007", "Zo\u00e9\n\"x\"", ""),
        DoubleColumn.create("mae (bpm)", 0.1, Double.NaN, 1e-300, -2),
        IntColumn.create("n", 1, 2, 3).appendMissing());
  }

  /** Two rates, with a gap, an event and a start. The peers' scripts know these numbers. */
  public static Recording known() {
    double[] ramp =
        IntStream.range(0, 40_000).mapToDouble(i -> i == 7 ? Double.NaN : i / 3.0).toArray();
    return Recording.of(
            "known",
            Signal.of(ramp, 125).named("PPG").withUnit("mV").simulated(true),
            Signal.of(new double[] {1, 2, 4}, 4).named("skin \u00b5").startingAt(2))
        .withStart(Instant.parse("2024-03-05T10:00:00.250Z"))
        .withAnnotations(List.of(new Recording.Annotation(1.5, 2, "=r\u00e9st")));
  }
}
