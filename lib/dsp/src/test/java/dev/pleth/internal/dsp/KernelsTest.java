package dev.pleth.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The quick kernels against their definitions, on seeded random input. */
class KernelsTest {
  private final Random random = new Random(1);

  @Test
  void theMovingMedianIsTheMiddleOfEachSortedWindow() {
    for (int round = 0; round < 400; round++) {
      int levels = 1 + random.nextInt(round % 2 == 0 ? 4 : 1000);
      double[] x = random.ints(1 + random.nextInt(90), -levels, levels).asDoubleStream().toArray();
      int half = random.nextInt(round % 3 == 0 ? 100 : 8);
      double[] expected = new double[x.length];
      Arrays.setAll(
          expected,
          i ->
              IntStream.rangeClosed(i - half, i + half)
                  .mapToDouble(k -> x[Math.max(0, Math.min(x.length - 1, k))])
                  .sorted()
                  .toArray()[half]);
      assertThat(Smoothing.median(x, 2 * half + 1)).containsExactly(expected, within(0.0));
    }
  }

  @Test
  void correlationByTheFftIsTheSumAtAnyLengths() {
    for (int round = 0; round < 60; round++) {
      double[] x = random.doubles(200 + random.nextInt(900)).toArray();
      double[] y = random.doubles(200 + random.nextInt(900)).toArray();
      assertThat(Convolution.correlate(x, y)).containsExactly(sums(x, y), within(1e-9));
      assertThat(Convolution.autocorrelate(x, x.length))
          .containsExactly(
              Arrays.copyOfRange(sums(x, x), x.length - 1, 2 * x.length - 1), within(1e-9));
    }
  }

  private static double[] sums(double[] x, double[] y) {
    double[] sums = new double[x.length + y.length - 1];
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < y.length; k++) {
        sums[i - k + y.length - 1] += x[i] * y[k];
      }
    }
    return sums;
  }

  @Test
  void theHilbertTransformTurnsEachCosineIntoItsSineAtOddAndEvenLengths() {
    for (int n = 1; n < 40; n++) {
      for (int cycles = 0; 2 * cycles <= n; cycles++) {
        double step = 2 * Math.PI * cycles / n;
        assertThat(
                Fft.hilbert(IntStream.range(0, n).mapToDouble(i -> Math.cos(step * i)).toArray()))
            .containsExactly(
                IntStream.range(0, n).mapToDouble(i -> Math.sin(step * i)).toArray(),
                within(1e-12));
      }
    }
  }
}
