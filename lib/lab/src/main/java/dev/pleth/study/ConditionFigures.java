package dev.pleth.study;

import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Style;
import dev.pleth.plot.internal.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One measure in several groups. Each group has a value for every subject, or NaN. */
record ConditionFigures(String label, List<String> groups, List<double[]> values) {
  private static final List<String> COLOURS = List.of("blue", "orange", "green", "pink");
  private static final int CLOUD_POINTS = 120;
  private static final double CLOUD_HEIGHT = 0.42;
  private static final double RAIN_DEPTH = 0.2;
  private static final double GOLDEN_RATIO = 1.618_033_988_75;

  /** A grey line for each subject, under the means. */
  Figure slopes() {
    double[] places = IntStream.range(0, groups.size()).asDoubleStream().toArray();
    List<Double> xs = new ArrayList<>();
    List<Double> ys = new ArrayList<>();
    for (int subject = 0; subject < values.get(0).length; subject++) {
      for (int group = 0; group <= groups.size(); group++) {
        xs.add(Math.min(group, groups.size() - 1.0));
        ys.add(group < groups.size() ? values.get(group)[subject] : Double.NaN);
      }
    }
    double[] x = xs.stream().mapToDouble(each -> each).toArray();
    double[] y = ys.stream().mapToDouble(each -> each).toArray();
    Figure figure =
        Figure.of(label, "", label)
            .series("Subject", x, y, Style.FAINT)
            .points("", x, y)
            .colour("#8a949e")
            .series(
                "Mean",
                places,
                values.stream().map(Gaps::present).mapToDouble(Stats::mean).toArray(),
                Style.LINE_AND_DOTS)
            .colour(COLOURS.get(0))
            .lineWidth(2.2);
    return Page.edit(
        figure, page -> page.withEachPanel(panel -> panel.withX(panel.x().withCategories(groups))));
  }

  /** For each group its density, over its quartiles and a dot for each subject. */
  Figure raincloud() {
    Figure figure = Figure.of(label, label, "");
    for (int group = 0; group < groups.size(); group++) {
      double[] x = Gaps.present(values.get(group));
      double row = groups.size() - 1.0 - group;
      String colour = COLOURS.get(group % COLOURS.size());
      double[] rain = new double[x.length];
      Arrays.setAll(rain, i -> row - 0.14 - RAIN_DEPTH * (i * GOLDEN_RATIO % 1));
      if (x.length > 1 && !Stats.isFlat(x)) {
        figure = cloud(figure, x, row).colour(colour).opacity(0.55);
      }
      figure =
          figure
              .points("", x, rain)
              .colour(colour)
              .points(
                  group == 0 ? "Median and quartiles" : "",
                  new double[] {Stats.median(x)},
                  new double[] {row - 0.05})
              .colour("black")
              .line(
                  "",
                  new double[] {Stats.quantile(x, 0.25), Stats.quantile(x, 0.75)},
                  new double[] {row - 0.05, row - 0.05})
              .colour("black");
    }
    List<String> upwards = new ArrayList<>(groups);
    Collections.reverse(upwards);
    return Page.edit(
        figure,
        page -> page.withEachPanel(panel -> panel.withY(panel.y().withCategories(upwards))));
  }

  /** A Gaussian kernel of Silverman's width, cut at the extremes so that it invents no values. */
  private static Figure cloud(Figure figure, double[] x, double row) {
    double quartiles = (Stats.quantile(x, 0.75) - Stats.quantile(x, 0.25)) / 1.34;
    double width =
        0.9
            * Math.min(Stats.sampleSd(x), quartiles > 0 ? quartiles : Double.MAX_VALUE)
            * Math.pow(x.length, -0.2);
    double least = Stats.min(x);
    double range = Stats.max(x) - least;
    double[] grid =
        IntStream.rangeClosed(0, CLOUD_POINTS)
            .mapToDouble(i -> least + range * i / CLOUD_POINTS)
            .toArray();
    double[] density =
        Arrays.stream(grid)
            .map(
                at -> Arrays.stream(x).map(v -> Math.exp(-Math.pow((v - at) / width, 2) / 2)).sum())
            .toArray();
    double tallest = Stats.max(density);
    double[] base = new double[grid.length];
    Arrays.fill(base, row);
    return figure.ribbon(
        "",
        grid,
        base,
        Arrays.stream(density).map(d -> row + CLOUD_HEIGHT * d / tallest).toArray());
  }
}
