package dev.pleth.signal.internal;

import com.google.common.collect.Lists;
import dev.pleth.internal.dsp.Gaps;
import dev.pleth.internal.dsp.Stats;
import dev.pleth.plot.Dash;
import dev.pleth.plot.Figure;
import dev.pleth.plot.internal.Page;
import java.util.List;

/** Many channels on one pair of axes, each in a row of its own, as an EEG is drawn. */
public final class Montage {
  private static final int WIDTH_PIXELS = 880;
  private static final int ROW_PIXELS = 30;
  private static final int MARGIN_PIXELS = 110;

  /** The share of its row that a trace fills. */
  private static final double FILLED = 0.9;

  private Montage() {}

  /** One row for each name, from the top down; each trace is its times and then its values. */
  public static Figure of(List<String> names, List<double[][]> traces) {
    Figure figure =
        Page.edit(
            Figure.of("", "Time (s)", "Channel, each scaled to its row"),
            page -> page.withEachPanel(p -> p.withY(p.y().withCategories(Lists.reverse(names)))));
    for (int i = 0; i < traces.size(); i++) {
      double[] y = traces.get(i)[1];
      double low = Stats.min(Gaps.present(y));
      double high = Stats.max(Gaps.present(y));
      double[] scaled = Stats.affine(y, (low + high) / 2, high > low ? FILLED / (high - low) : 0);
      int row = traces.size() - 1 - i;
      figure =
          figure
              .line("", traces.get(i)[0], Stats.affine(scaled, -row, 1))
              .colour(i % 2 == 0 ? "blue" : "green")
              .dash(Dash.SOLID)
              .lineWidth(0.6);
    }
    return figure.sized(WIDTH_PIXELS, MARGIN_PIXELS + ROW_PIXELS * names.size());
  }
}
