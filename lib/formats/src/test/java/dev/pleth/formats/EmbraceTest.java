package dev.pleth.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.io.Recordings;
import dev.pleth.io.testing.Damage;
import dev.pleth.signal.Recording;
import dev.pleth.testing.Corruptions;
import dev.pleth.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbraceTest {
  private static final String SAMPLE = "made/embraceplus.avro";

  @TempDir Path folder;

  private static String fastavro(Object... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Needs.program("python3").toString(),
                Needs.root().resolve("lib/formats/src/test/python/peer_avro.py").toString()));
    Arrays.stream(arguments).forEach(argument -> command.add(argument.toString()));
    Process python = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(python.getInputStream().readAllBytes(), UTF_8);
    Needs.that(!output.contains("ModuleNotFoundError"), "install fastavro for python3");
    assertThat(python.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void samplesAreThoseThatFastavroReads() throws Exception {
    Recording embrace = Recordings.read(Needs.sample(SAMPLE));
    double[] theirs =
        fastavro(Needs.sample(SAMPLE), folder).lines().mapToDouble(Double::parseDouble).toArray();
    assertThat(embrace.ppg().values()).hasSize(5760).containsExactly(theirs);
    assertThat(embrace.ppg().fs()).isEqualTo(64);
    assertThat(embrace.channel("ACC z").get(0)).isEqualTo(2028 / 2048.0);
    assertThat(embrace.channel("ACC z").startSeconds()).isCloseTo(0.011, within(1e-6));
    assertThat(embrace.annotations()).containsExactly(new Recording.Annotation(40, 0, "tag"));
  }

  @Test
  void damageBombsAndEndlessRecordsEndInOurOwnError() throws Exception {
    fastavro(Needs.sample(SAMPLE), folder);
    assertThatThrownBy(() -> Recordings.read(folder.resolve("bomb.avro")))
        .hasMessageContaining("decompression bomb");
    assertThatThrownBy(() -> Recordings.read(folder.resolve("nulls.avro")))
        .hasMessageContaining("more values than bytes");
    Path small = folder.resolve("small.avro");
    assertThat(Recordings.read(small).ppg().length()).isEqualTo(200);
    assertThat(Damage.refusals(small, small)).isBetween(1, Corruptions.COUNT - 1);
  }
}
