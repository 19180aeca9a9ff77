package dev.pleth.plot.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A panel with its scales settled, which takes its neighbours but no size.
 *
 * @param colours the scale of its heat layer
 */
public record Plot(
    Panel panel,
    Scale x,
    Scale y,
    @Nullable Scale right,
    @Nullable Scale colours,
    Shown xShown,
    Shown yShown) {
  /** How much of an axis is written out, which is less where a neighbour shares it. */
  public enum Shown {
    ALL,
    TICKS,
    NOTHING
  }

  /** An outline with fewer points in view than this would look coarse in print. */
  private static final int ENOUGH_POINTS = 20_000;

  public static List<Plot> of(Page page) {
    PanelGrid grid = page.grid();
    BiPredicate<Panel, Panel> shareX =
        (a, b) ->
            grid.has(PanelGrid.Trait.SHARED_X)
                ? alike(a.x(), b.x())
                : grid.has(PanelGrid.Trait.STACKED) && a.x().equals(b.x());
    BiPredicate<Panel, Panel> shareY =
        (a, b) -> grid.has(PanelGrid.Trait.SHARED_Y) && alike(a.y(), b.y());
    List<Scale> xs = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < page.panels().size(); i++) {
      List<Integer> group = group(page.panels(), i, shareX);
      Scale x =
          group.get(0) < i
              ? xs.get(group.get(0))
              : Scale.horizontal(
                  page.panels().get(i).x(),
                  group.stream().flatMap(k -> page.panels().get(k).layers().stream()).toList());
      xs.add(x);
      Panel panel = inDetail(page.panels().get(i), x);
      panels.add(x.log() || panel.y().log() ? StraightLines.traced(panel) : panel);
    }
    List<PanelGrid.Cell> cells = page.cells();
    List<Plot> plots = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      PanelGrid.Cell cell = cells.get(i);
      List<Integer> group = group(panels, i, shareY);
      Scale y =
          Scale.vertical(
              panels.get(group.get(0)).y(),
              group.stream().map(k -> side(panels.get(k), false)).toList(),
              group.stream().map(xs::get).toList());
      Axis second = panel.right();
      Scale right =
          second == null
              ? null
              : Scale.vertical(second, List.of(side(panel, true)), List.of(xs.get(i)));
      Scale colours =
          panel
              .first(Geometry.Heat.class)
              .map(layer -> Scale.colours((Geometry.Heat) layer.geometry()))
              .orElse(null);
      int below =
          cells.indexOf(new PanelGrid.Cell(cell.row() + 1, cell.column(), cell.lastColumn()));
      Shown inner = grid.has(PanelGrid.Trait.SHARED_X) ? Shown.NOTHING : Shown.TICKS;
      Shown xShown = below >= 0 && shareX.test(panel, panels.get(below)) ? inner : Shown.ALL;
      boolean beside = cell.column() > 0 && shareY.test(panel, panels.get(i - 1));
      plots.add(
          new Plot(
              panel, xs.get(i), y, right, colours, xShown, beside ? Shown.NOTHING : Shown.ALL));
    }
    return plots;
  }

  private static boolean alike(Axis a, Axis b) {
    return a.label().equals(b.label())
        && Objects.equals(a.ticking().ruler(), b.ticking().ruler())
        && a.log() == b.log()
        && a.categories().equals(b.categories());
  }

  private static List<Integer> group(List<Panel> panels, int own, BiPredicate<Panel, Panel> share) {
    return IntStream.range(0, panels.size())
        .filter(k -> k == own || share.test(panels.get(own), panels.get(k)))
        .boxed()
        .toList();
  }

  private static List<Layer> side(Panel panel, boolean right) {
    return panel.layers().stream().filter(layer -> layer.right() == right).toList();
  }

  /** A short stretch of a long signal is drawn from its samples, and not from its outline. */
  private static Panel inDetail(Panel panel, Scale x) {
    return panel.withLayers(
        panel.layers().stream()
            .map(
                layer ->
                    layer.geometry() instanceof Series series && series.detail() != null
                        ? layer.withGeometry(series.between(x.min(), x.max(), ENOUGH_POINTS))
                        : layer)
            .toList());
  }
}
