package dev.pleth.plot.internal.paint;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.plot.internal.Geometry;
import dev.pleth.plot.internal.Ink;
import dev.pleth.plot.internal.PageFormat;
import dev.pleth.plot.internal.layout.Layout;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A page as a PNG. */
public final class Png {
  /** A screen's picture has two dots for each pixel, which keeps it sharp on any display. */
  private static final double SCREEN_DPI = 2 * PageFormat.PIXELS_PER_INCH;

  private static final double MOST_PIXELS = 200e6;
  private static final String PNG_METADATA = "javax_imageio_png_1.0";

  private Png() {}

  static void write(Layout layout, double dpi, OutputStream out) throws IOException {
    encode(draw(layout, dpi), dpi, out);
  }

  /** A picture with an indexed palette, which keeps notebooks small. */
  public static byte[] forScreen(Layout layout) {
    return bytes(PaletteQuantiser.of(draw(layout, SCREEN_DPI), coloursNeeded(layout)));
  }

  /** Any image as a PNG. */
  public static byte[] bytes(BufferedImage image) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      encode(image, SCREEN_DPI, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static BufferedImage draw(Layout layout, double dpi) {
    double scale = dpi / PageFormat.PIXELS_PER_INCH;
    if (!(dpi >= 10) || layout.width() * scale * layout.height() * scale > MOST_PIXELS) {
      throw new BadInputException(
          "Can't draw at "
              + Text.number(dpi)
              + " dots an inch. Give at least 10, and stay under 200 million pixels.");
    }
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(layout.width() * scale),
            (int) Math.round(layout.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(image.getWidth() / layout.width(), image.getHeight() / layout.height());
    PagePainter painter = new PagePainter(g, layout);
    double detail = Math.max(2, scale);
    painter.paintShapes((on, series, ink, view) -> Charts.paint(on, series, ink, view, detail));
    painter.paintOutlines(run -> true);
    g.dispose();
    return image;
  }

  /** Greys for the text, and a few shades of each colour for its smooth edges. */
  private static int coloursNeeded(Layout layout) {
    if (layout.page().panels().stream().anyMatch(panel -> panel.has(Geometry.Heat.class))) {
      return 256;
    }
    long inks =
        layout.panels().stream()
            .flatMap(p -> p.inks().stream())
            .map(Ink::colour)
            .distinct()
            .count();
    return (int) Math.min(256, 18 + 6 * inks);
  }

  private static void encode(BufferedImage image, double dpi, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(dpi / 0.0254));
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(PNG_METADATA);
    root.appendChild(resolution);
    metadata.mergeTree(PNG_METADATA, root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, metadata), settings);
    } finally {
      writer.dispose();
    }
  }
}
