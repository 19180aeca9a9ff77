package dev.pleth.learn;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.learn.PredictorCodec;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The built-in predictors as bytes: the part of a model file that holds one fitted model. The
 * file's own version covers it, and docs/learning.md lays it out.
 */
@SuppressWarnings("EnumOrdinal") // The format fixes the order of the kernels and bases.
final class PredictorFormat {
  private static final int SCALED = 1;
  private static final int POLYNOMIAL = 2;
  private static final int FOREST = 3;
  private static final int SUPPORT_VECTORS = 4;
  private static final int GRNN = 5;
  private static final int PERCEPTRON = 6;
  private static final int PROCESS = 7;
  private static final int DEEPEST = 32;

  private PredictorFormat() {}

  /** Writes a predictor that one of {@link Regressors} fitted. */
  static void write(Predictor predictor, DataOutput out) throws IOException {
    if (predictor instanceof Scaled scaled) {
      out.writeByte(SCALED);
      put(out, scaled.scaling());
      write(scaled.inner(), out);
    } else if (predictor instanceof Polynomial terms) {
      out.writeByte(POLYNOMIAL);
      out.writeDouble(terms.intercept());
      put(out, terms.weights());
      put(out, terms.first());
      put(out, terms.second());
    } else if (predictor instanceof Forest forest) {
      out.writeByte(FOREST);
      out.writeDouble(forest.intercept());
      out.writeDouble(forest.weight());
      out.writeInt(forest.trees().size());
      for (Forest.Tree tree : forest.trees()) {
        put(out, tree.value());
        put(out, tree.feature());
        put(out, tree.right());
      }
    } else if (predictor instanceof SupportVectors svr) {
      out.writeByte(SUPPORT_VECTORS);
      out.writeInt(svr.degree());
      out.writeDouble(svr.gamma());
      out.writeDouble(svr.intercept());
      put(out, svr.vectors());
      put(out, svr.weights());
    } else if (predictor instanceof Grnn grnn) {
      out.writeByte(GRNN);
      out.writeDouble(grnn.spread());
      put(out, grnn.rows());
      put(out, grnn.targets());
    } else if (predictor instanceof Perceptron network) {
      out.writeByte(PERCEPTRON);
      out.writeDouble(network.intercept());
      out.writeDouble(network.scale());
      put(out, network.units());
    } else if (predictor instanceof GpFit process) {
      out.writeByte(PROCESS);
      put(out, process);
    } else {
      throw new BadInputException(
          "A predictor of your own can't be saved. Train with one from Regressors.");
    }
  }

  private static void put(DataOutput out, GpFit process) throws IOException {
    put(out, process.scaling);
    out.writeByte(process.covariance.kernel().ordinal());
    put(out, process.covariance.lengths());
    out.writeDouble(process.covariance.shape());
    out.writeDouble(process.covariance.nugget());
    out.writeByte(process.basis.ordinal());
    put(out, process.rows);
    put(out, process.solution.trend());
    put(out, process.solution.weights());
    out.writeDouble(process.solution.variance());
    out.writeDouble(process.solution.logLikelihood());
  }

  private static void put(DataOutput out, Scaling scaling) throws IOException {
    put(out, scaling.offsets());
    put(out, scaling.gains());
    put(out, scaling.columns());
  }

  private static void put(DataOutput out, double[][] rows) throws IOException {
    out.writeInt(rows.length);
    for (double[] row : rows) {
      put(out, row);
    }
  }

  private static void put(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  private static void put(DataOutput out, int[] values) throws IOException {
    for (int value : values) {
      out.writeInt(value);
    }
  }

  static Predictor read(ByteBuffer in, int width) throws IOException {
    try {
      return read(in, width, 0);
    } catch (BufferUnderflowException e) {
      throw new IOException("it ends early", e);
    }
  }

  private static Predictor read(ByteBuffer in, int width, int depth) throws IOException {
    check(depth < DEEPEST);
    return switch (in.get()) {
      case SCALED -> {
        Scaling scaling = scaling(in, width);
        yield new Scaled(scaling, read(in, scaling.columns().length, depth + 1));
      }
      case POLYNOMIAL -> {
        double intercept = number(in);
        double[] weights = numbers(in);
        int[] first = indices(in, weights.length, 0, width);
        yield new Polynomial(intercept, first, indices(in, weights.length, -1, width), weights);
      }
      case FOREST -> new Forest(number(in), number(in), trees(in, width));
      case SUPPORT_VECTORS -> {
        int degree = in.getInt();
        double gamma = number(in);
        double intercept = number(in);
        double[][] vectors = rows(in, width);
        yield new SupportVectors(degree, gamma, intercept, vectors, numbers(in, vectors.length));
      }
      case GRNN -> {
        double spread = number(in);
        double[][] rows = rows(in, width);
        check(spread > 0 && rows.length > 0);
        yield new Grnn(spread, rows, numbers(in, rows.length));
      }
      case PERCEPTRON -> new Perceptron(number(in), number(in), rows(in, width + 2));
      case PROCESS -> process(in, width);
      default -> throw new IOException("it holds an unknown kind of model");
    };
  }

  private static GpFit process(ByteBuffer in, int width) throws IOException {
    Scaling scaling = scaling(in, width);
    int used = scaling.columns().length;
    Covariance covariance =
        new Covariance(oneOf(in, Gp.Kernel.values()), numbers(in, used), number(in), number(in));
    Gp.Basis basis = oneOf(in, Gp.Basis.values());
    double[][] rows = rows(in, used);
    check(rows.length > 0 && rows.length <= Gp.MOST_ROWS && covariance.nugget() > 0);
    Kriging.Solution solution =
        new Kriging.Solution(
            numbers(in, basis.at(rows[0]).length),
            numbers(in, rows.length),
            number(in),
            number(in));
    return new GpFit(scaling, covariance, basis, rows, solution);
  }

  private static List<Forest.Tree> trees(ByteBuffer in, int width) throws IOException {
    List<Forest.Tree> trees = new ArrayList<>();
    for (int left = count(in); left > 0; left--) {
      double[] values = numbers(in);
      int[] features = indices(in, values.length, -1, width);
      int[] right = indices(in, values.length, 0, values.length);
      check(values.length > 0);
      for (int node = 0; node < values.length; node++) {
        check(features[node] < 0 || right[node] > node);
      }
      trees.add(new Forest.Tree(features, values, right));
    }
    return List.copyOf(trees);
  }

  private static Scaling scaling(ByteBuffer in, int width) throws IOException {
    double[] offsets = numbers(in);
    double[] gains = numbers(in, offsets.length);
    return new Scaling(width, indices(in, offsets.length, 0, width), offsets, gains);
  }

  private static <T> T oneOf(ByteBuffer in, T[] options) throws IOException {
    int index = in.get();
    check(index >= 0 && index < options.length);
    return options[index];
  }

  private static double[][] rows(ByteBuffer in, int width) throws IOException {
    double[][] rows = new double[count(in)][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = numbers(in, width);
    }
    return rows;
  }

  private static int[] indices(ByteBuffer in, int count, int least, int limit) throws IOException {
    int[] indices = new int[count];
    Arrays.setAll(indices, i -> in.getInt());
    check(Arrays.stream(indices).allMatch(index -> index >= least && index < limit));
    return indices;
  }

  private static double[] numbers(ByteBuffer in, int expected) throws IOException {
    double[] values = numbers(in);
    check(values.length == expected);
    return values;
  }

  private static double[] numbers(ByteBuffer in) throws IOException {
    double[] values = new double[count(in)];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(in);
    }
    return values;
  }

  private static double number(ByteBuffer in) throws IOException {
    double value = in.getDouble();
    check(Double.isFinite(value));
    return value;
  }

  private static int count(ByteBuffer in) throws IOException {
    int count = in.getInt();
    check(count >= 0 && count <= in.remaining() / Double.BYTES);
    return count;
  }

  private static void check(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("its parts don't fit together");
    }
  }

  /** Public only for {@link PredictorCodec#get}. */
  public static final class Codec implements PredictorCodec {
    @Override
    public void write(Predictor predictor, DataOutput out) throws IOException {
      PredictorFormat.write(predictor, out);
    }

    @Override
    public Predictor read(ByteBuffer in, int width) throws IOException {
      return PredictorFormat.read(in, width);
    }
  }
}
