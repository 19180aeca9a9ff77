package dev.pleth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.testing.Damage;
import dev.pleth.io.testing.Python;
import dev.pleth.io.testing.RandomRecordings;
import dev.pleth.signal.ComplexSignal;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Span;
import dev.pleth.testing.Corruptions;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files go to SciPy and NumPy and come back, and come from MNE's formats and from XDF. */
class ExchangeTest extends Fixtures {
  @TempDir static Path folder;

  @BeforeAll
  static void peersReadWhatPlethWritesAndWriteTheirOwn() throws Exception {
    for (String extension : List.of(".mat", ".npz")) {
      Recordings.write(RandomRecordings.known(), folder.resolve("known" + extension));
      Recordings.write(RandomRecordings.table(), folder.resolve("table" + extension));
      Recordings.write(
          Signal.complex(Signal.of(new double[] {1, 2}, 8), Signal.of(new double[] {3, 4}, 8))
              .named("z"),
          folder.resolve("z" + extension));
    }
    Python.run(
        "lib/io/src/test/python/exchange.py",
        folder,
        Needs.sample("made"),
        Needs.sample("xdf/test-13-clock.xdf"));
  }

  private static double[] expected(String name) throws IOException {
    return Python.numbers(folder.resolve(name + ".f64"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eeglab.set",
        "inside.set",
        "loose.set",
        "brainvision.vhdr",
        "int16.vhdr",
        "vectorized.vhdr"
      })
  void samplesRatesNamesAndEventsAreThoseOfMne(String name) throws IOException {
    Recording run = Recordings.read(folder.resolve(name));
    assertThat(run.channels()).extracting(Signal::name).containsExactly("PPG", "RESP");
    double[] ours =
        Stream.of(
                DoubleStream.of(run.channel(1).fs()),
                run.annotations().stream().mapToDouble(Recording.Annotation::seconds),
                run.channels().stream()
                    .flatMapToDouble(
                        channel ->
                            Arrays.stream(channel.values())
                                .map(value -> value * (channel.unit().equals("mV") ? 1e3 : 1))))
            .flatMapToDouble(part -> part)
            .toArray();
    assertThat(ours).containsExactly(expected(name), within(1e-4));
    assertThat(run.annotations().get(0).label()).isIn("task", "S  1");
  }

  @Test
  void whatEeglabCutOutIsAGapAndEpochsAreRefused() {
    Recording run = Recordings.read(folder.resolve("cut.set"));
    assertThat(run.channel(1).gaps()).containsExactly(new Span(1, 3));
    assertThat(run.annotations())
        .containsExactly(
            new Recording.Annotation(1, 2, "boundary"), new Recording.Annotation(3.5, 0, "7"));
    assertThatThrownBy(() -> Recordings.read(folder.resolve("epochs.set")))
        .hasMessageContaining("cut into epochs");
  }

  /**
   * Each sample of these streams holds its own number, so its value says which one lies at a time.
   */
  @ParameterizedTest
  @ValueSource(strings = {"drift.xdf", "reset.xdf"})
  void xdfSamplesAndMarkersAreWithinAMillisecondOfPyxdfsRules(String name) throws IOException {
    Recording run = Recordings.read(folder.resolve(name));
    double[] times = expected(name);
    double[] numbers = run.channel(1).values();
    double origin = run.annotations().get(0).seconds();
    double worst = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i])) {
        int before = (int) Math.min(numbers[i], times.length - 2);
        double due = times[before] + (numbers[i] - before) * (times[before + 1] - times[before]);
        worst = Math.max(worst, Math.abs(run.channel(1).timeAt(i) - origin - due));
      }
    }
    assertThat(worst).isLessThan(1e-3);
    assertThat(Arrays.stream(numbers).filter(Double::isFinite).map(Math::rint).distinct().count())
        .isCloseTo(times.length, within(10L));
    assertThat(run.annotations().stream().mapToDouble(event -> event.seconds() - origin).toArray())
        .containsExactly(expected(name + ".markers"), within(1e-3));
  }

  @Test
  void realXdfStreamsLastAsLongAndLieAsFarApartAsByPyxdfsRules() throws IOException {
    Recording run = Recordings.read(Needs.sample("xdf/test-13-clock.xdf"));
    Signal pulse = run.channel("PULSEOXI3");
    Signal optics = run.channel("OPTICS_RI_AMB");
    assertThat(
            new double[] {
              pulse.timeAt(pulse.length() - 1) - pulse.startSeconds(),
              optics.startSeconds() - pulse.startSeconds(),
              optics.timeAt(optics.length() - 1) - pulse.startSeconds()
            })
        .containsExactly(expected("real.xdf"), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"complex4.mat", "complex5.mat", "complex73.mat", "complex.npz", "complex64.npy"})
  void complexVectorsAreRead(String name) {
    String file = folder.resolve(name).toString();
    ComplexSignal z =
        name.endsWith("npy") ? Recordings.readComplex(file, 8) : Recordings.readComplex(file);
    assertThat(z.fs()).isEqualTo(8);
    assertThat(z.i().values()).containsExactly(1, -2, 5, 0);
    assertThat(z.q().values()).containsExactly(3, 4, -1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {".mat", ".npz"})
  void fileSavedAgainIsTheSameUnlessItsSamplesOrItsVersionHaveChanged(String extension) {
    RandomRecordings.assertSame(
        Recordings.read(folder.resolve("again" + extension)), RandomRecordings.known());
    Signal halved = Recordings.read(folder.resolve("halved" + extension)).channel("PPG");
    assertThat(List.of(halved.fs(), halved.length(), halved.isSimulated()))
        .containsExactly(62.5, 20_000, true);
    assertThat(warnings).anyMatch(warning -> warning.contains("changed since"));
    assertThatThrownBy(() -> Recordings.read(folder.resolve("newer" + extension)))
        .hasMessageContaining("newer Pleth");
  }

  @ParameterizedTest
  @CsvSource({
    "inside.set, inside.set",
    "cut.set, cut.set",
    "int16.vhdr, int16.vhdr",
    "int16.vmrk, int16.vhdr",
    "z.mat, z.mat",
    "z.npz, z.npz",
    "complex5.mat, complex5.mat"
  })
  void damageEndsInAResultOrInOurOwnError(String damaged, String opened) throws IOException {
    assertThat(Damage.refusals(folder.resolve(damaged), folder.resolve(opened)))
        .isLessThan(Corruptions.COUNT);
  }
}
