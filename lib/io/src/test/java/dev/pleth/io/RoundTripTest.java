package dev.pleth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Writers;
import dev.pleth.io.testing.RandomRecordings;
import dev.pleth.signal.ComplexSignal;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

class RoundTripTest extends Fixtures {
  private static final int SEEDS = Integer.getInteger("pleth.roundTrips", 40);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.mat", "a.npz"})
  void randomRecordingsComeBackTheSame(String name) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Recordings.write(RandomRecordings.seeded(seed), folder.resolve(name));
      RandomRecordings.assertSame(
          Recordings.read(folder.resolve(name)), RandomRecordings.seeded(seed));
    }
    assertThat(warnings).isEmpty();
  }

  /**
   * These formats round, and keep only one rate, so they get what {@code pleth convert} gives them.
   */
  @ParameterizedTest
  @CsvSource({"a.csv, 0", "a.wav, 1e-6", "a.hea, 1e-4", "a.edf, 1e-3"})
  void randomRecordingsComeBackWithinRoundingOrAreRefused(String name, double share) {
    int kept = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Recording written = Writers.onOneGrid(RandomRecordings.seeded(seed), name.endsWith("wav"));
      try {
        Recordings.write(written, folder.resolve(name));
      } catch (BadInputException refused) {
        continue;
      }
      kept++;
      Recording back = Recordings.read(folder.resolve(name));
      assertThat(back.channels())
          .as("seed %s", seed)
          .zipSatisfy(
              written.channels(),
              (found, expected) -> {
                double largest =
                    Arrays.stream(expected.values())
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                assertThat(found.fs()).isCloseTo(expected.fs(), within(1e-6 * expected.fs()));
                assertThat(found.isSimulated()).isEqualTo(expected.isSimulated());
                assertThat(distance(found.slice(0, expected.length()).values(), expected.values()))
                    .isLessThanOrEqualTo(share * largest);
              });
      assertThat(back.annotations())
          .zipSatisfy(
              written.annotations(),
              (found, expected) -> {
                assertThat(found.label()).isEqualTo(expected.label());
                assertThat(found.seconds())
                    .isCloseTo(
                        expected.seconds() - written.channel(1).startSeconds(), within(1e-6));
              });
    }
    assertThat(kept).isGreaterThan(SEEDS * 3 / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"z.mat", "z.npz", "z.csv"})
  void complexSignalComesBackWithItsRate(String name) {
    ComplexSignal tone = Signal.generate(1, 200, Fixtures::wave).named("tone").mix(30);
    Recordings.write(tone, folder.resolve(name).toString());
    ComplexSignal back = Recordings.readComplex(folder.resolve(name).toString());
    assertThat(List.of(back.name(), back.fs())).containsExactly(tone.name(), 200.0);
    assertThat(
            distance(back.i().values(), tone.i().values())
                + distance(back.q().values(), tone.q().values()))
        .isZero();
  }

  @Test
  void intervalsComeBackAsIntervals() {
    Recording strap = Recordings.read(Needs.sample("intervals/rest.txt"));
    Recordings.write(strap, folder.resolve("rr.mat"));
    assertThat(
            distance(
                Recordings.read(folder.resolve("rr.mat")).beats().orElseThrow().intervalsSeconds(),
                strap.beats().orElseThrow().intervalsSeconds()))
        .isLessThan(1e-9);
  }

  @Test
  void tableDoesNotReplaceSomeoneElsesFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mat"), "mine");
    assertThatThrownBy(() -> Recordings.write(RandomRecordings.table(), file))
        .hasMessageContaining("only copy");
    assertThat(file).hasContent("mine");
  }

  @Test
  void wholeNumbersTooLongForADoubleKeepTheirDigits() {
    Recordings.write(
        Table.create(LongColumn.create("ns", 1_709_632_800_000_000_001L)), folder.resolve("a.mat"));
    assertThat(MatFile.read(folder.resolve("a.mat")).text("ns/1")).isEqualTo("1709632800000000001");
  }
}
