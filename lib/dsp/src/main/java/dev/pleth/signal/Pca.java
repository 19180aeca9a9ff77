package dev.pleth.signal;

import dev.pleth.core.Tabular;
import dev.pleth.internal.Decompositions;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The principal components of signals that share a time axis, strongest first. Immutable. */
public final class Pca implements Plottable, Tabular {
  private final List<Signal> components;

  private Pca(List<Signal> components) {
    this.components = components;
  }

  /** Each signal is one variable, about its mean. A component's largest loading is positive. */
  public static Pca of(List<Signal> signals) {
    Require.positive("The number of signals", signals.size());
    // Adding them up checks that their rates and lengths agree, and carries the simulated label.
    Signal template =
        signals.stream()
            .reduce((sum, next) -> sum.plus(next.startingAt(sum.startSeconds())))
            .orElseThrow()
            .withUnit("");
    double[][] rows =
        signals.stream()
            .map(signal -> Stats.demean(Gaps.refused(signal.samples(), "PCA")))
            .toArray(double[][]::new);
    double total =
        Arrays.stream(rows).mapToDouble(row -> Stats.dot(row, row)).sum() + Double.MIN_NORMAL;
    double[][] covariance = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        covariance[i][j] = Stats.dot(rows[i], rows[j]) / total;
      }
    }
    double[][] weakestFirst = Decompositions.eigenvectors(covariance);
    List<Signal> components = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      double[] loadings = weakestFirst[rows.length - 1 - k];
      double sign = Stats.max(loadings) >= -Stats.min(loadings) ? 1 : -1;
      double[] scores = new double[template.length()];
      for (int i = 0; i < rows.length; i++) {
        for (int n = 0; n < scores.length; n++) {
          scores[n] += sign * loadings[i] * rows[i][n];
        }
      }
      components.add(template.holding(scores).named("Component " + (k + 1)));
    }
    return new Pca(List.copyOf(components));
  }

  public List<Signal> components() {
    return components;
  }

  /** The variance of each component, with divisor n. */
  public double[] variances() {
    return components.stream().mapToDouble(component -> Math.pow(component.sd(), 2)).toArray();
  }

  @Override
  public Figure figure() {
    return Figure.stack(components).titled("Principal components");
  }

  @Override
  public Table table() {
    double[] variances = variances();
    return Table.create(
        components.get(0).labels().tableName("Principal components"),
        IntColumn.indexColumn("component", variances.length, 1),
        DoubleColumn.create("variance", variances),
        DoubleColumn.create(
            "share", Stats.affine(variances, 0, 1 / Arrays.stream(variances).sum())));
  }
}
