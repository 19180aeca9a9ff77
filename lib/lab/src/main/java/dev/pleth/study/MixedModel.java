package dev.pleth.study;

import dev.pleth.core.Tabular;
import dev.pleth.eval.PairedTest;
import dev.pleth.eval.internal.EffectSize;
import dev.pleth.internal.ColumnNames;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Markup;
import dev.pleth.learn.internal.Matrices;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Style;
import dev.pleth.study.internal.DesignMatrix;
import dev.pleth.study.internal.Formula;
import dev.pleth.study.internal.Formula.Variable;
import dev.pleth.study.internal.Reml;
import dev.pleth.study.internal.Reml.Effect;
import dev.pleth.study.internal.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A linear model of some measures, with a random intercept if its formula has one. It gives the
 * answers of R's lmerTest: restricted maximum likelihood, and Satterthwaite's degrees of freedom.
 * Immutable.
 */
public final class MixedModel implements Tabular {
  private final Formula formula;
  private final DesignMatrix design;
  private final Reml fit;
  private final int leftOut;
  private final boolean simulated;

  MixedModel(Table table, String text) {
    formula = Formula.parse(text);
    design = new DesignMatrix(formula, table);
    fit =
        new Reml(
            design.matrix(),
            design.response(),
            design.groups(),
            formula.group().isPresent(),
            design.names());
    leftOut = table.rowCount() - design.rows().length;
    simulated = ColumnNames.isSimulated(table);
  }

  private String title(String what) {
    return SimulatedStamp.on(what + formula, simulated);
  }

  /**
   * Each coefficient with its 95 % interval and t test. A level is set against that first in order.
   */
  @Override
  public Table table() {
    List<String> names = design.names();
    List<Effect> effects = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      double[] unit = new double[names.size()];
      unit[c] = 1;
      effects.add(fit.effect(unit));
    }
    return tested(Table.create(title(""), StringColumn.create("term", names)), effects)
        .setName(
            title("")
                + (leftOut == 0
                    ? ""
                    : ", without " + leftOut + " incomplete row" + (leftOut == 1 ? "" : "s")));
  }

  private static Table estimated(Table labels, List<Effect> effects) {
    return labels.addColumns(
        DoubleColumn.create("estimate", effects.stream().mapToDouble(Effect::estimate)),
        DoubleColumn.create("se", effects.stream().mapToDouble(Effect::se)),
        DoubleColumn.create("df", effects.stream().mapToDouble(Effect::df)));
  }

  private static Table withIntervals(Table table, List<Effect> effects) {
    return table.addColumns(
        DoubleColumn.create(
            "estimate_low", effects.stream().mapToDouble(e -> e.estimate() - margin(e))),
        DoubleColumn.create(
            "estimate_high", effects.stream().mapToDouble(e -> e.estimate() + margin(e))));
  }

  private static double margin(Effect effect) {
    return effect.se() * new TDistribution(effect.df()).inverseCumulativeProbability(0.975);
  }

  private static Table tested(Table labels, List<Effect> effects) {
    return withIntervals(
        estimated(labels, effects)
            .addColumns(
                DoubleColumn.create(
                    "p",
                    effects.stream()
                        .mapToDouble(e -> p(Math.pow(e.estimate() / e.se(), 2), 1, e.df()))),
                DoubleColumn.create("t", effects.stream().mapToDouble(e -> e.estimate() / e.se()))),
        effects);
  }

  /** The upper tail of F, which keeps its digits where it is tiny. */
  private static double p(double f, double df, double errorDf) {
    return Beta.regularizedBeta(errorDf / (errorDf + df * f), errorDf / 2, df / 2);
  }

  /** A type III F test of each term, which asks of a factor whether any of its levels differ. */
  public Table anova() {
    List<Reml.JointTest> tests =
        formula.terms().stream().map(design::hypothesis).map(fit::test).toList();
    return Table.create(
        title("Tests of the terms of "),
        StringColumn.create("term", formula.terms().stream().map(Formula::name)),
        DoubleColumn.create("f", tests.stream().mapToDouble(Reml.JointTest::f)),
        IntColumn.create("df", tests.stream().mapToInt(Reml.JointTest::df)),
        DoubleColumn.create("error_df", tests.stream().mapToDouble(Reml.JointTest::errorDf)),
        DoubleColumn.create("p", tests.stream().mapToDouble(t -> p(t.f(), t.df(), t.errorDf()))));
  }

  /**
   * The marginal mean at each level of some factors, with its 95 % interval. The levels of other
   * factors count alike, and covariates stand at their means.
   */
  public Table means(String... factors) {
    List<Variable> variables = Arrays.stream(factors).map(design::factor).distinct().toList();
    List<Map<Variable, Integer>> cells = cells(variables);
    List<Effect> effects = cells.stream().map(design::mean).map(fit::effect).toList();
    return withIntervals(
        estimated(labels(title("Marginal means of "), variables, cells), effects), effects);
  }

  /**
   * Each level's marginal mean less that of each level before it, within each level of any further
   * factors. Holm's correction covers the whole table. The effect size d is in standard deviations
   * of one observation, the groups' and the residual's together.
   */
  public Table contrasts(String factor, String... within) {
    Variable varied = design.factor(factor);
    List<Variable> held =
        Arrays.stream(within)
            .map(design::factor)
            .distinct()
            .filter(v -> !v.equals(varied))
            .toList();
    List<String> levels = design.levels(varied);
    List<Map<Variable, Integer>> cells = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Effect> effects = new ArrayList<>();
    for (Map<Variable, Integer> cell : cells(held)) {
      for (int earlier = 0; earlier < levels.size(); earlier++) {
        for (int later = earlier + 1; later < levels.size(); later++) {
          double[] weights = design.mean(with(cell, varied, later));
          Matrices.add(weights, -1, design.mean(with(cell, varied, earlier)));
          cells.add(cell);
          names.add(levels.get(later) + " − " + levels.get(earlier));
          effects.add(fit.effect(weights));
        }
      }
    }
    Table table =
        tested(
            labels(title("Contrasts in "), held, cells)
                .addColumns(StringColumn.create("contrast", names)),
            effects);
    double sd = Math.sqrt(fit.groupVariance() + fit.residualVariance());
    List<EffectSize> sizes =
        effects.stream()
            .map(e -> EffectSize.ofT(e.estimate() / e.se(), e.df(), e.se() / sd))
            .toList();
    return table.addColumns(
        DoubleColumn.create("holm_p", PairedTest.holm(table.doubleColumn("p").asDoubleArray())),
        DoubleColumn.create("d", sizes.stream().mapToDouble(EffectSize::value)),
        DoubleColumn.create("d_low", sizes.stream().mapToDouble(EffectSize::low)),
        DoubleColumn.create("d_high", sizes.stream().mapToDouble(EffectSize::high)));
  }

  private List<Map<Variable, Integer>> cells(List<Variable> factors) {
    List<Map<Variable, Integer>> cells = List.of(Map.of());
    for (Variable factor : factors) {
      cells =
          cells.stream()
              .flatMap(
                  cell ->
                      IntStream.range(0, design.levels(factor).size())
                          .mapToObj(level -> with(cell, factor, level)))
              .toList();
    }
    return cells;
  }

  private static Map<Variable, Integer> with(
      Map<Variable, Integer> cell, Variable factor, int level) {
    Map<Variable, Integer> longer = new HashMap<>(cell);
    longer.put(factor, level);
    return longer;
  }

  private Table labels(String title, List<Variable> factors, List<Map<Variable, Integer>> cells) {
    Table table = Table.create(title);
    for (Variable factor : factors) {
      table.addColumns(
          StringColumn.create(
              factor.column(),
              cells.stream().map(cell -> design.levels(factor).get(cell.getOrDefault(factor, 0)))));
    }
    return table;
  }

  /**
   * The standard deviation between the groups and of the residuals, and each one's share of the
   * variance.
   */
  public Table variances() {
    double[] variances = {fit.groupVariance(), fit.residualVariance()};
    Table table =
        Table.create(
            title("Variances of "),
            StringColumn.create("source", formula.group().orElse(""), "residual"),
            DoubleColumn.create("sd", Arrays.stream(variances).map(Math::sqrt)),
            DoubleColumn.create(
                "variance_pct", Stats.affine(variances, 0, 100 / (variances[0] + variances[1]))));
    return formula.group().isPresent() ? table : table.last(1);
  }

  /** The residuals against the fitted values, and against a normal distribution's quantiles. */
  public Figure residuals() {
    double[][] x = design.matrix();
    double[] y = design.response();
    double[] own = fit.intercepts();
    int[] groups = design.groups();
    double[] fitted =
        IntStream.range(0, y.length)
            .mapToDouble(i -> fit.estimate(x[i]) + own[groups[i]])
            .toArray();
    double[] left = IntStream.range(0, y.length).mapToDouble(i -> y[i] - fitted[i]).toArray();
    NormalDistribution normal = new NormalDistribution();
    double[] expected =
        IntStream.range(0, y.length)
            .mapToDouble(i -> normal.inverseCumulativeProbability((i + 0.5) / y.length))
            .toArray();
    double[] ends = {expected[0], expected[y.length - 1]};
    return Figure.grid(
            2,
            Figure.of("Against the fit", "Fitted " + formula.response(), "Residual")
                .points("", fitted, left)
                .horizontal("", 0),
            Figure.of("Against a normal distribution", "Normal quantile", "Residual")
                .points("", expected, Arrays.stream(left).sorted().toArray())
                .series("", ends, Stats.affine(ends, 0, Stats.sd(left)), Style.REFERENCE))
        .titled("Residuals of " + formula.response())
        .simulated(simulated);
  }

  /** What was fitted, to what and how, as Markdown for a paper's methods. */
  public String methodsText() {
    String rows = design.rows().length + " rows";
    String missing = leftOut == 0 ? "" : " A missing value left out " + leftOut + " more.";
    String model =
        (simulated ? "On simulated data, the" : "The")
            + " model "
            + Markup.code(formula.toString());
    return formula
        .group()
        .map(
            column ->
                "%s was fitted by restricted maximum likelihood to %s from %s levels of %s.%s Degrees of freedom are Satterthwaite's %s.%s"
                    .formatted(
                        model,
                        rows,
                        fit.intercepts().length,
                        Markup.code(column),
                        missing,
                        Source.cited(Source.SATTERTHWAITE, Source.LMER_TEST),
                        fit.groupVariance() == 0
                            ? " The variance between them was estimated as zero."
                            : ""))
        .orElse(model + " was fitted by least squares to " + rows + "." + missing);
  }

  @Override
  public String toString() {
    return table().printAll();
  }
}
