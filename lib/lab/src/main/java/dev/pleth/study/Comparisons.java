package dev.pleth.study;

import dev.pleth.eval.PairedTest;
import dev.pleth.eval.Score;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.learn.internal.Matrices;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The statistics of groups and of paired conditions, as tables. */
final class Comparisons {
  private Comparisons() {}

  static Table summary(Table labels, List<String> names, List<double[]> samples) {
    List<Score.Interval> intervals =
        samples.stream().map(x -> PairedTest.interval(x, new double[x.length])).toList();
    return labels.addColumns(
        StringColumn.create("measure", names),
        IntColumn.create("n", samples.stream().mapToInt(x -> x.length)),
        numbers("mean", samples, Stats::mean),
        numbers("sd", samples, x -> x.length < 2 ? Double.NaN : Stats.sampleSd(x)),
        numbers("mean_low", intervals, Score.Interval::low),
        numbers("mean_high", intervals, Score.Interval::high),
        numbers("q1", samples, x -> Stats.quantile(x, 0.25)),
        numbers("median", samples, Stats::median),
        numbers("q3", samples, x -> Stats.quantile(x, 0.75)));
  }

  static Table paired(String title, String first, String second, Map<String, double[][]> pairs) {
    return PairedTest.table(
        Table.create(
            title,
            StringColumn.create("measure", pairs.keySet()),
            StringColumn.create("first", Collections.nCopies(pairs.size(), first)),
            StringColumn.create("second", Collections.nCopies(pairs.size(), second))),
        List.copyOf(pairs.values()));
  }

  /** For each measure, the subjects' values in each condition. */
  static Table friedman(String title, Map<String, List<double[]>> measures) {
    List<Friedman> tests = measures.values().stream().map(Friedman::of).toList();
    double[] p = tests.stream().mapToDouble(Friedman::p).toArray();
    return Table.create(
        title,
        StringColumn.create("measure", measures.keySet()),
        IntColumn.create("subjects", tests.stream().mapToInt(Friedman::subjects)),
        numbers("chi2", tests, Friedman::chi2),
        IntColumn.create("df", tests.stream().mapToInt(Friedman::df)),
        DoubleColumn.create("p", p),
        DoubleColumn.create("holm_p", PairedTest.holm(p)),
        numbers("kendall_w", tests, test -> test.chi2 / test.subjects / test.df));
  }

  /** The test on the subjects who have every condition, corrected for ties. */
  private record Friedman(int subjects, double chi2, int df) {
    static Friedman of(List<double[]> conditions) {
      double[] sums = new double[conditions.size()];
      double squares = 0;
      int subjects = 0;
      for (int subject = 0; subject < conditions.get(0).length; subject++) {
        int at = subject;
        double[] own = conditions.stream().mapToDouble(all -> all[at]).toArray();
        if (Gaps.count(own) == 0) {
          double[] ranks = Stats.demean(new NaturalRanking().rank(own));
          Matrices.add(sums, 1, ranks);
          squares += Stats.dot(ranks, ranks);
          subjects++;
        }
      }
      int df = sums.length - 1;
      return new Friedman(
          subjects, subjects < 2 ? Double.NaN : df * Stats.dot(sums, sums) / squares, df);
    }

    double p() {
      return Gamma.regularizedGammaQ(df / 2.0, chi2 / 2);
    }
  }

  private static <T> DoubleColumn numbers(String name, List<T> items, ToDoubleFunction<T> value) {
    return DoubleColumn.create(name, items.stream().mapToDouble(value));
  }
}
