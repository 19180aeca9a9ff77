package dev.pleth.bench;

import dev.pleth.maths.Matrix;
import dev.pleth.maths.PartialFractions;
import dev.pleth.maths.Sequence;
import dev.pleth.signal.ComplexSignal;
import dev.pleth.signal.Filter;
import dev.pleth.signal.Filters;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.util.Arrays;
import java.util.function.Function;

/** The workloads for complex signals, channels and algebra; course_peers.py has the peers. */
final class CourseJobs {
  private static final double[] B = {1, 2, 3};
  private static final double[] A = {1, -0.9, 0.64, -0.2, 0.05};

  private CourseJobs() {}

  /** Two records stand in for I and Q. */
  static Workload.Job complex(Function<ComplexSignal, double[]> work) {
    ComplexSignal z = Signal.complex(Inputs.record(), Inputs.records("bidmc").get(1));
    return () -> new double[][] {work.apply(z)};
  }

  static Workload.Job channels() {
    Recording all = Recording.of("8", Inputs.records("bidmc").subList(0, 8).toArray(Signal[]::new));
    return () -> new double[][] {all.bandPass(1, 40).channel(8).values()};
  }

  /** On a matrix of full rank whose entries follow a formula. */
  static Workload.Job matrix(int rows, int columns, Function<Matrix, double[]> work) {
    Matrix m = Matrix.of(rows, columns, (r, c) -> Math.sin((r + 1.0) * (c + 2.0) * (r + c + 3.0)));
    return () -> new double[][] {work.apply(m)};
  }

  static double[] ones(Matrix m) {
    double[] ones = new double[m.rowCount()];
    Arrays.fill(ones, 1);
    return ones;
  }

  static double[] sequences(Signal ppg) {
    Sequence x = Sequence.of(ppg.slice(0, 64));
    return x.filtered(Filters.of(B, A, 1), 1, 2)
        .correlate(x)
        .convolve(x, 64)
        .dft(64)
        .real()
        .values();
  }

  static double[] residues() {
    return PartialFractions.of(B, A).terms().stream()
        .mapToDouble(term -> term.residue().abs())
        .sorted()
        .toArray();
  }

  static double[] fromAnalogue() {
    Filter both = Filters.bilinear(B, A, 2).then(Filters.impulseInvariant(B, A, 2));
    return both.denominator();
  }
}
