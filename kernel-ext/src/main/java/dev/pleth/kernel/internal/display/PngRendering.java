package dev.pleth.kernel.internal.display;

import dev.pleth.plot.Figure;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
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
    return MimeBundle.picture(
        figure.png(),
        figure.width(),
        figure.height(),
        figure.title(),
        figure.altText(),
        figure.fingerprint());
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
    return MimeBundle.picture(png(image), width, height, title, alt, Integer.toHexString(hash));
  }

  static MimeBundle of(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int hash = Arrays.hashCode(image.getRGB(0, 0, width, height, null, 0, width));
    String alt = "Image of " + width + " by " + height + " pixels";
    return MimeBundle.picture(png(image), width, height, "", alt, Integer.toHexString(hash));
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

  private static byte[] png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
