package dev.pleth.eval;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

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
