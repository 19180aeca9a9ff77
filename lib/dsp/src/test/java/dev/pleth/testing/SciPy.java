package dev.pleth.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.signal.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** SciPy's answers for a simulated input. */
public final class SciPy {
  public static final double FS = 25;
  private static final Map<String, double[]> CASES = new HashMap<>();

  static {
    CASES.putAll(load("dsp.txt"));
    CASES.putAll(load("transforms.txt"));
    CASES.putAll(load("filters.txt"));
    CASES.putAll(load("study.txt"));
    CASES.putAll(load("course.txt"));
  }

  private SciPy() {}

  public static double[] get(String name) {
    return CASES.get(name).clone();
  }

  public static Signal input() {
    return Signal.of(get("x"), FS);
  }

  public static void agrees(String name, double... actual) {
    assertThat(actual).as(name).containsExactly(get(name), within(1e-9));
  }

  public static void agrees(String name, Signal actual) {
    agrees(name, actual.values());
  }

  private static Map<String, double[]> load(String file) {
    try (InputStream in = SciPy.class.getResourceAsStream("/scipy/" + file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split(" "))
          .collect(
              Collectors.toMap(
                  cells -> cells[0],
                  cells ->
                      Arrays.stream(cells).skip(1).mapToDouble(Double::parseDouble).toArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
