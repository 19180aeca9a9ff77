package dev.pleth.cli;

import static dev.pleth.cli.Run.pleth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.Recordings;
import dev.pleth.signal.Recording;
import dev.pleth.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.csv",
        "a.edf",
        "a.hea",
        "a.mat",
        "a.npz",
        "a.parquet",
        "a.wav",
        "a.xlsx",
        "sub-1_recording-a_physio.tsv.gz"
      })
  void wristbandWithSeveralUnroundRatesGoesToEveryFormat(String name) {
    Path in = Needs.sample("made/embraceplus.avro");
    Run run = pleth("convert", in, folder.resolve(name));
    assertThat(run.status()).as(run.err()).isZero();
    Recording before = Recordings.read(in);
    Recording after = Recordings.read(folder.resolve(name));
    assertThat(after.channels()).hasSameSizeAs(before.channels());
    assertThat(after.annotations()).hasSameSizeAs(before.annotations());
    assertThat(pulseHz(after)).isCloseTo(pulseHz(before), within(1e-3));
  }

  private static double pulseHz(Recording recording) {
    return recording.ppg().seconds(10, 50).spectrum().band(0.7, 3).interpolatedPeak().perMinute()
        / 60;
  }

  @Test
  void someoneElsesFileIsReplacedOnlyWhenAsked() throws IOException {
    Path in = Needs.sample("made/eeglab.set");
    Path out = Files.writeString(folder.resolve("a.mat"), "mine");
    assertThat(pleth("convert", in, out).err()).contains("--overwrite");
    assertThat(pleth("convert", in, folder.resolve("a.doc")).err()).contains(".parquet");
    assertThat(out).hasContent("mine");
    assertThat(pleth("convert", in, out, "--overwrite").status()).isZero();
    assertThat(Recordings.read(out).annotations()).hasSize(1);
  }

  @Test
  void rowsKeptAsParquetScoreAsThoseThatArePrinted() {
    List<Object> command = List.of("evaluate", "simulated", "--method", "resonator", "--step", 60);
    Object[] kept =
        Stream.concat(command.stream(), Stream.of("--format", "parquet", "--out", folder))
            .toArray();
    assertThat(pleth(kept).out()).isEqualTo(pleth(command.toArray()).out()).isNotEmpty();
    assertThat(folder).isDirectoryContaining("glob:**.parquet");
    assertThat(pleth("estimate", Needs.sample("made/eeglab.set"), "--format", "parquet").err())
        .contains("--out FOLDER");
  }
}
