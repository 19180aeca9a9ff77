package dev.pleth.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Phasors;
import dev.pleth.testing.SciPy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class ComplexSignalTest {
  private static final Signal X = SciPy.input().slice(0, 101);
  private static final ComplexSignal Z = Signal.complex(X, X.reversed().map(v -> v * v));

  private static double[] parts(int count, IntFunction<Complex> value) {
    return IntStream.range(0, count)
        .mapToObj(value)
        .flatMapToDouble(z -> DoubleStream.of(z.getReal(), z.getImaginary()))
        .toArray();
  }

  private static double[] parts(ComplexSignal z) {
    return parts(z.length(), z::get);
  }

  private static ComplexSignal tone(double hz, double seconds) {
    return Signal.generate(seconds, 64, t -> 1).mix(hz);
  }

  @Test
  void arithmeticAndMixingEqualNumPys() {
    SciPy.agrees("z.mix", parts(Z.each(part -> part.startingAt(7)).mix(-3.3)));
    SciPy.agrees("z.real.mix", parts(X.mix(4)));
    ComplexSignal sum =
        Z.times(Z.conjugate()).times(new Complex(2, -1)).plus(Z).minus(Z.times(Z).times(3));
    SciPy.agrees("z.arithmetic", parts(sum.times(0.01)));
    SciPy.agrees("z.polar", parts(ComplexSignal.polar(2, X)));
    SciPy.agrees("z.magnitude", Z.magnitude());
    SciPy.agrees("z.frequency", Z.mix(-3).frequencyHz());
  }

  @Test
  void filtersEqualSciPys() {
    SciPy.agrees("z.lowPass", parts(Z.lowPass(2)));
    SciPy.agrees("z.bandPass", parts(Z.bandPass(-5, -1)));
    SciPy.agrees("z.matched", parts(Z.matched(Z.seconds(0.8, 2)).times(0.01)));
  }

  @Test
  void spectraEqualSciPys() {
    SciPy.agrees("z.spectrum", Z.spectrum(Taper.HANN).values());
    for (int length : new int[] {25, 50}) {
      Spectrum welch = Z.welch(Windows.of(length / SciPy.FS, 0.4), Taper.HANN);
      SciPy.agrees("z.welch." + length, welch.values());
      SciPy.agrees("z.hz." + length, welch.frequenciesHz());
    }
    double[][] rows = Z.spectrogram(1, 1).values();
    SciPy.agrees(
        "z.spectrogram", List.of(rows).stream().flatMapToDouble(DoubleStream::of).toArray());
    for (int points : new int[] {101, 120}) {
      SciPy.agrees("z.fft." + points, parts(points, Z.fft(points)::get));
    }
  }

  @Test
  void anyFftInvertsAndKeepsTheEnergy() {
    Random random = new Random(1);
    for (int length = 1; length < 40; length++) {
      ComplexSignal z =
          Signal.complex(
              Signal.of(random.doubles(length).toArray(), 8),
              Signal.of(random.doubles(length).toArray(), 8));
      assertThat(parts(z.fft().complexInverse())).containsExactly(parts(z), within(1e-12));
      Spectrum whole = z.welch(Windows.of(length / 8.0, 1), Taper.NONE);
      assertThat(whole.area()).isCloseTo(Math.pow(z.magnitude().rms(), 2), within(1e-12));
    }
  }

  @Test
  void negativeFrequenciesAreTheirOwn() {
    ComplexSignal z = tone(-10, 8).plus(tone(4, 8).times(0.5));
    assertThat(z.spectrum().peak()).hasToString("-10.000 Hz");
    assertThat(z.spectrum().peak().height()).isCloseTo(1, within(1e-12));
    assertThat(z.spectrum().band(-5, 20).decibels().interpolatedPeak().hz())
        .isCloseTo(4, within(0.02));
    assertThat(z.welch(2).band(-100, 0).area()).isCloseTo(1, within(1e-9));
    assertThat(z.spectrogram(2, 1).band(-20, -1).ridge().mean()).isCloseTo(-10, within(0.01));
    assertThat(z.fft().at(-10).abs()).isCloseTo(512, within(1e-9));
    assertThat(parts(z.fft().keep(-12, -8).complexInverse()))
        .containsExactly(parts(tone(-10, 8)), within(1e-12));
    assertThat(z.mix(10).spectrum().peak().hz()).as("a carrier at 0 Hz").isZero();
    assertThat(z.resample(32).spectrum().peak().hz()).isEqualTo(-10);
  }

  @Test
  void theFastAngleIsAtan2() {
    Random random = new Random(2);
    double[] edges = {0, -0.0, 1, -1, 1e-300, 1e300, Double.NaN};
    double[] x = new double[20_000];
    double[] y = new double[x.length];
    Arrays.setAll(x, n -> n < 49 ? edges[n % 7] : random.nextGaussian());
    Arrays.setAll(y, n -> n < 49 ? edges[n / 7] : random.nextGaussian());
    double[] angles = Phasors.angles(x, y);
    for (int n = 0; n < x.length; n++) {
      assertThat(angles[n])
          .as("%s, %s", x[n], y[n])
          .isCloseTo(Math.atan2(y[n], x[n]), within(1e-15));
    }
  }

  @Test
  void mixingDoesNotDriftOverAMillionSamples() {
    Complex last = tone(15, 16_000).get(1_023_999);
    assertThat(last.getArgument()).isCloseTo(-2 * Math.PI * 15 / 64, within(1e-12));
  }

  @Test
  void matchedFilterPeaksAtTheDelay() {
    ComplexSignal chirp = ComplexSignal.polar(1, Signal.generate(1, 64, t -> 90 * t * t));
    Signal match = chirp.each(part -> part.startingAt(2.5)).matched(chirp).magnitude();
    assertThat(match.at(2.5)).isCloseTo(64, within(1e-9));
  }

  @Test
  void gapInEitherPartIsSkippedOrRefused() {
    ComplexSignal whole = tone(-10, 8);
    ComplexSignal z = Signal.complex(whole.i(), whole.q().without(List.of(new Span(1, 1.1))));
    assertThat(z.welch(2).area()).isCloseTo(1, within(1e-9));
    assertThat(z.spectrogram(2, 2).values()[0][0]).isNaN();
    assertThat(z.mix(1).i().gaps()).hasSize(1);
    assertThatThrownBy(z::spectrum).hasMessageContaining("bridge(seconds)");
    assertThatThrownBy(() -> z.welch(8)).hasMessageContaining("Every segment");
  }

  @Test
  void figuresAndTablesKeepTheSimulatedMark() {
    ComplexSignal z = Signal.complex(Signal.of(new double[64], 64), tone(1, 1).q()).named("Radio");
    assertThat(List.of(z, z.plane(), z.spectrum().band(-3, 2), z.spectrogram(0.5, 0.25), z.fft()))
        .allMatch(shown -> shown.figure().isSimulated());
    assertThat(z.table().name()).isEqualTo("Radio (simulated)");
    assertThat(tone(16, 400).plane().title()).contains("20000 of 25600");
  }

  @Test
  void mistakesNameTheRemedy() {
    assertThatThrownBy(() -> Signal.complex(X, X.slice(0, 9))).hasMessageContaining("one length");
    assertThatThrownBy(() -> Signal.complex(X, X.resample(50))).hasMessageContaining("resample");
    assertThatThrownBy(() -> Z.fft().inverse()).hasMessageContaining("complexInverse()");
    assertThatThrownBy(() -> Z.bandPass(-20, 1)).hasMessageContaining("-12.5 to 12.5");
    assertThatThrownBy(() -> Z.spectrum().band(3, -3)).hasMessageContaining("lower edge first");
    assertThatThrownBy(() -> Z.mix(Double.NaN)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> X.spectrum().band(-1, 1)).hasMessageContaining("from 0 up");
  }
}
