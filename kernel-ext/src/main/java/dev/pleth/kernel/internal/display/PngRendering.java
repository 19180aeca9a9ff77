package dev.pleth.kernel.internal.display;

import dev.pleth.plot.Figure;
import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.paint.Png;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Objects;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.AxesChartSeriesCategory;
import org.knowm.xchart.internal.series.AxesChartSeriesNumericalNoErrorBars;
import org.knowm.xchart.internal.series.Series;

/** Figures, charts and images as PNG, which stays small however many points were drawn. */
final class PngRendering {
  /** Device pixels to a CSS pixel, for sharp screens and print. */
  private static final int SCALE = 2;

  private PngRendering() {}

  static MimeBundle of(Figure figure) {
    Layout layout = Layout.of(Page.of(figure));
    layout.warn();
    MimeBundle picture =
        MimeBundle.picture(
            Png.forScreen(layout),
            (int) Math.round(layout.width()),
            (int) Math.round(layout.height()),
            figure.title(),
            figure.altText(),
            figure.fingerprint());
    return ReportForms.addTo(picture, figure, layout);
  }

  static MimeBundle of(Chart<?, ?> chart) {
    int width = chart.getWidth();
    int height = chart.getHeight();
    BufferedImage image =
        new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.scale(SCALE, SCALE);
      chart.paint(graphics, width, height);
    } finally {
      graphics.dispose();
    }
    String title = Objects.requireNonNullElse(chart.getTitle(), "");
    String alt = "Chart of " + String.join(", ", chart.getSeriesMap().keySet());
    int hash = title.hashCode();
    for (Series series : chart.getSeriesMap().values()) {
      hash = 31 * hash + hash(series);
    }
    return MimeBundle.picture(
        Png.bytes(image), width, height, title, alt, Integer.toHexString(hash));
  }

  static MimeBundle of(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int hash = Arrays.hashCode(image.getRGB(0, 0, width, height, null, 0, width));
    String alt = "Image of " + width + " by " + height + " pixels";
    return MimeBundle.picture(Png.bytes(image), width, height, "", alt, Integer.toHexString(hash));
  }

  private static int hash(Series series) {
    if (series instanceof AxesChartSeriesNumericalNoErrorBars points) {
      return Objects.hash(
          series.getName(), Arrays.hashCode(points.getXData()), Arrays.hashCode(points.getYData()));
    } else if (series instanceof AxesChartSeriesCategory bars) {
      return Objects.hash(
          series.getName(),
          Arrays.toString(bars.getXData().toArray()),
          Arrays.hashCode(bars.getYData().toArray()));
    }
    return series.getName().hashCode();
  }
}
