package dev.pleth.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.signal.Filter;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Signal;
import dev.pleth.testing.Needs;
import dev.pleth.testing.Waves;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CHeaderTest {
  private static final double FS = 125;
  private static final List<Filter> FILTERS =
      List.of(
          Filters.elliptic(3, 0.5, 40).bandPass(3, 20, FS).named("Ends */ early @name@ \\"),
          Filters.chebyshev2(5, 40).lowPass(20, FS).directForm(),
          Filters.firLowPass(10, 31, FS),
          Filters.fir(new double[] {1.5, -0.25, 0.125}, FS));

  @TempDir Path folder;

  @Test
  void everyExportCompilesWithNoWarningAndGivesTheFiltersOutput() throws Exception {
    Signal input = Waves.chirp(1, 40, 4, FS).times(0.2).quantised(Math.scalb(1.0, -15));
    StringBuilder includes = new StringBuilder("#include <stdio.h>\n");
    StringBuilder calls = new StringBuilder();
    int[] words = {0, 16, 32};
    for (int f = 0; f < FILTERS.size(); f++) {
      for (int bits : words) {
        String name = "filter" + f + "_" + bits;
        Files.writeString(
            folder.resolve(name + ".h"),
            bits == 0 ? FILTERS.get(f).toC(name) : FILTERS.get(f).toC(name, bits));
        includes.append("#include \"" + name + ".h\"\n");
        calls.append(
            "{ static %1$s_state s; for (int i = 0; i < %2$s; i++) { printf(\"%%.17g\\n\", %1$s_step(&s, x[i] * %3$s) / %3$s); } }\n"
                .formatted(name, input.length(), bits == 0 ? 1.0 : Math.scalb(1.0, bits - 1)));
      }
    }
    String samples =
        Arrays.stream(input.values()).mapToObj(Double::toString).collect(Collectors.joining(","));
    Files.writeString(
        folder.resolve("main.c"),
        includes
            + "static const double x[] = {"
            + samples
            + "};\nint main(void) {\n"
            + calls
            + "return 0; }\n");
    run(
        Needs.program("gcc").toString(),
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Werror",
        "main.c",
        "-o",
        "main");
    double[] output =
        run(folder.resolve("main").toString()).lines().mapToDouble(Double::parseDouble).toArray();
    int at = 0;
    for (Filter filter : FILTERS) {
      for (int bits : words) {
        assertThat(Arrays.copyOfRange(output, at, at + input.length()))
            .as("%s in %d bits", filter, bits)
            .containsExactly(
                filter.fromRest(input).values(),
                within(bits == 0 ? 1e-5 : bits == 16 ? 3e-3 : 1e-7));
        at += input.length();
      }
    }
  }

  @Test
  void coefficientsAreInTheLayoutOfCmsisDsp() {
    Filter biquad = Filters.of(new double[] {0.5, 0.25, 0.125}, new double[] {1, -1.5, 0.75}, FS);
    assertThat(biquad.toC("f", 16))
        .contains("F_POST_SHIFT 1", "8192, 0, 4096, 2048, 24576, -12288,");
    assertThat(biquad.toC("f", 32))
        .contains("536870912, 268435456, 134217728, 1610612736, -805306368,");
    assertThat(biquad.toC("f")).contains("1.25000000e-01f, 1.50000000e+00f, -7.50000000e-01f,");
    assertThat(Filters.fir(new double[] {0.5, 0.25, 0.125}, FS).toC("f", 16))
        .contains("F_TAPS 4", "0, 4096, 8192, 16384,");
  }

  @Test
  void overflowSaturatesAndTheSafeInputJustAvoidsIt() throws Exception {
    Filter band = FILTERS.get(0);
    Files.writeString(folder.resolve("band.h"), band.toC("band", 32));
    Files.writeString(
        folder.resolve("loud.h"),
        Filters.fir(new double[] {0.9, 0.9, 0.9, 0.9}, FS).toC("loud", 32));
    // The signs of the impulse response, backwards, drive the output as far as any input can.
    Signal worst = band.impulseResponse(8).reversed().map(Math::signum);
    Files.writeString(
        folder.resolve("main.c"),
        """
        #include <stdio.h>
        #include "band.h"
        #include "loud.h"
        static const double x[] = {%s};
        int main(void) {
          static band_state band;
          static loud_state loud;
          int32_t y = 0, z = 0;
          for (unsigned i = 0; i < sizeof x / sizeof *x; i++) {
            y = band_step(&band, band_limited(x[i] * INT32_MAX));
            z = loud_step(&loud, INT32_MAX);
          }
          printf("%%d\\n%%d\\n%%d\\n", BAND_SAFE_INPUT, y, z);
        }
        """
            .formatted(Arrays.toString(worst.values()).replaceAll("[\\[\\]]", "")));
    run(Needs.program("gcc").toString(), "-std=c99", "main.c", "-o", "main");
    double[] words =
        run(folder.resolve("main").toString()).lines().mapToDouble(Double::parseDouble).toArray();
    assertThat(words[1])
        .isCloseTo(words[0] * band.fromRest(worst).get(worst.length() - 1), within(1e3))
        .isBetween(0.9 * Integer.MAX_VALUE, Integer.MAX_VALUE - 1.0);
    assertThat(words[2]).as("a sum of 3.6, which wraps 64 bits").isEqualTo(Integer.MAX_VALUE);
    assertThat(band.toC("band", 32)).contains("CMSIS-DSP wraps");
    assertThat(Filters.of(new double[] {1}, new double[] {1, -1}, FS).toC("sum", 32))
        .contains("rings too long")
        .doesNotContain("SAFE_INPUT");
  }

  @Test
  void heliumGetsWholeVectorsAndItsOwnCall() {
    Filter fir = Filters.firLowPass(10, 9, FS);
    assertThat(fir.toC("f"))
        .contains("F_TAPS 9", "f_coefficients[12]", "F_BUFFER(block_size) (12 +");
    assertThat(fir.toC("f", 16)).contains("F_TAPS 10", "f_coefficients[16]");
    assertThat(FILTERS.get(0).toC("f")).contains("arm_biquad_cascade_df1_mve_init_f32");
  }

  @Test
  void anExportThatWouldNotWorkIsRefused() {
    Filter narrow = Filters.lowPass(0.05, 4, FS);
    assertThatThrownBy(() -> narrow.toC("f", 16)).hasMessageContaining("toC(name, 32)");
    assertThatThrownBy(() -> narrow.toC("f", 12)).hasMessageContaining("Q15");
    assertThatThrownBy(() -> narrow.toC("2 words")).hasMessageContaining("name in C");
  }

  private String run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
