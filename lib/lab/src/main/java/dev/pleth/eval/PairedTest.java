package dev.pleth.eval;

import dev.pleth.core.BadInputException;
import dev.pleth.eval.internal.EffectSize;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** A two-sided test of whether paired values differ. Pairs with a NaN are left out. */
public record PairedTest(double statistic, double p) {
  private static final int MOST_EXACT = 50;
  private static final int MOST_EXACT_WITH_TIES = 13;

  /** Student's paired t test. */
  public static PairedTest t(double[] first, double[] second) {
    double[] steps = differences(first, second);
    double t = Stats.mean(steps) / Stats.sampleSd(steps) * Math.sqrt(steps.length);
    if (Double.isNaN(t)) {
      return new PairedTest(t, Double.NaN);
    }
    return new PairedTest(
        t, 2 * new TDistribution(steps.length - 1.0).cumulativeProbability(-Math.abs(t)));
  }

  /**
   * Wilcoxon's signed-rank test, with SciPy's defaults: zeros dropped, and exact where that is
   * quick.
   */
  public static PairedTest wilcoxon(double[] first, double[] second) {
    double[] all = differences(first, second);
    double[] steps = Arrays.stream(all).filter(step -> step != 0).toArray();
    if (steps.length == 0) {
      return new PairedTest(Double.NaN, Double.NaN);
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(steps).map(Math::abs).toArray());
    double total = Arrays.stream(ranks).sum();
    double positive =
        IntStream.range(0, steps.length).filter(i -> steps[i] > 0).mapToDouble(i -> ranks[i]).sum();
    double smaller = Math.min(positive, total - positive);
    boolean tied = Arrays.stream(ranks).distinct().count() < all.length;
    double tail =
        all.length <= (tied ? MOST_EXACT_WITH_TIES : MOST_EXACT)
            ? exactTail(ranks, smaller)
            : new NormalDistribution(total / 2, Math.sqrt(Stats.dot(ranks, ranks)) / 2)
                .cumulativeProbability(smaller);
    return new PairedTest(smaller, Math.min(1, 2 * tail));
  }

  /**
   * The 95 % interval of the mean of first less second, by Student's t. NaN for under two pairs.
   */
  public static Score.Interval interval(double[] first, double[] second) {
    double[] steps = differences(first, second);
    double half =
        steps.length < 2
            ? Double.NaN
            : new TDistribution(steps.length - 1.0).inverseCumulativeProbability(0.975)
                * Stats.sampleSd(steps)
                / Math.sqrt(steps.length);
    return new Score.Interval(Stats.mean(steps) - half, Stats.mean(steps) + half);
  }

  /** P values adjusted by Holm's step-down method, in the order given. A NaN is not counted. */
  public static double[] holm(double... p) {
    int[] rising =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] adjusted = p.clone();
    double highest = 0;
    for (int rank = 0; rank < rising.length; rank++) {
      highest =
          Math.max(
              highest,
              (rising.length - rank) * Require.between("A p value", p[rising[rank]], 0, 1));
      adjusted[rising[rank]] = Math.min(1, highest);
    }
    return adjusted;
  }

  /**
   * A family of comparisons, with Holm's correction over them.
   *
   * @param labels columns that name each comparison, which the result starts with
   * @param pairs for each, the subjects' first values and their second
   */
  public static Table table(Table labels, List<double[][]> pairs) {
    if (labels.rowCount() != pairs.size() || pairs.stream().anyMatch(pair -> pair.length != 2)) {
      throw new BadInputException("Give one row of labels and two arrays for each comparison.");
    }
    List<Score.Interval> intervals =
        pairs.stream().map(pair -> interval(pair[0], pair[1])).toList();
    double[] t = pairs.stream().mapToDouble(pair -> t(pair[0], pair[1]).p()).toArray();
    double[] ranks = pairs.stream().mapToDouble(pair -> wilcoxon(pair[0], pair[1]).p()).toArray();
    List<EffectSize> sizes = pairs.stream().map(pair -> dz(pair[0], pair[1])).toList();
    return labels
        .copy()
        .addColumns(
            IntColumn.create(
                "subjects", pairs.stream().mapToInt(pair -> differences(pair[0], pair[1]).length)),
            DoubleColumn.create(
                "first_mean", pairs.stream().mapToDouble(pair -> meanWhereBoth(pair[0], pair[1]))),
            DoubleColumn.create(
                "second_mean", pairs.stream().mapToDouble(pair -> meanWhereBoth(pair[1], pair[0]))),
            DoubleColumn.create(
                "difference",
                pairs.stream().mapToDouble(pair -> Stats.mean(differences(pair[0], pair[1])))),
            DoubleColumn.create(
                "difference_low", intervals.stream().mapToDouble(Score.Interval::low)),
            DoubleColumn.create(
                "difference_high", intervals.stream().mapToDouble(Score.Interval::high)),
            DoubleColumn.create("t_p", t),
            DoubleColumn.create("t_holm_p", holm(t)),
            DoubleColumn.create("wilcoxon_p", ranks),
            DoubleColumn.create("wilcoxon_holm_p", holm(ranks)),
            DoubleColumn.create("dz", sizes.stream().mapToDouble(EffectSize::value)),
            DoubleColumn.create("dz_low", sizes.stream().mapToDouble(EffectSize::low)),
            DoubleColumn.create("dz_high", sizes.stream().mapToDouble(EffectSize::high)));
  }

  /** The mean difference over the differences' standard deviation. */
  private static EffectSize dz(double[] first, double[] second) {
    int pairs = differences(first, second).length;
    return EffectSize.ofT(t(first, second).statistic, pairs - 1.0, 1 / Math.sqrt(pairs));
  }

  private static double meanWhereBoth(double[] own, double[] other) {
    return IntStream.range(0, own.length)
        .filter(i -> !Double.isNaN(own[i] + other[i]))
        .mapToDouble(i -> own[i])
        .average()
        .orElse(Double.NaN);
  }

  /** The chance that random signs give a rank sum up to {@code sum}. Ranks are whole or halves. */
  private static double exactTail(double[] ranks, double sum) {
    double[] chance = new double[(int) (2 * sum) + 1];
    chance[0] = 1;
    for (double rank : ranks) {
      int step = (int) (2 * rank);
      for (int s = chance.length - 1; s >= 0; s--) {
        chance[s] = (chance[s] + (s >= step ? chance[s - step] : 0)) / 2;
      }
    }
    return Arrays.stream(chance).sum();
  }

  private static double[] differences(double[] first, double[] second) {
    if (first.length != second.length) {
      throw new BadInputException(
          "Can't pair "
              + first.length
              + " values with "
              + second.length
              + ". Give as many of each.");
    }
    return Gaps.present(
        IntStream.range(0, first.length).mapToDouble(i -> first[i] - second[i]).toArray());
  }
}
