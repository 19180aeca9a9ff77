package dev.pleth.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.AtomicFile;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** Writes a page as PNG, SVG or PDF. */
final class Export {
  /** Sizes are in CSS pixels, of which an inch has 96. */
  static final double SCREEN_DPI = 96;

  private static final double MOST_PIXELS = 200e6;
  private static final String PNG_METADATA = "javax_imageio_png_1.0";

  private Export() {}

  static void save(Page page, Path file, double dpi) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".png")) {
      AtomicFile.write(file, out -> png(page, dpi, false, out));
    } else if (name.endsWith(".svg")) {
      AtomicFile.write(file, out -> Svg.write(page, out));
    } else if (name.endsWith(".pdf")) {
      AtomicFile.write(file, out -> Pdf.write(page, out));
    } else {
      throw new BadInputException(
          "Can't tell the format of " + file + ". End its name in .png, .svg or .pdf.");
    }
  }

  /** A {@code compact} picture has an indexed palette, which keeps notebooks small. */
  static void png(Page page, double dpi, boolean compact, OutputStream out) throws IOException {
    double scale = dpi / SCREEN_DPI;
    if (!(dpi >= 10) || page.width() * scale * page.height() * scale > MOST_PIXELS) {
      throw new BadInputException(
          "Can't draw at "
              + Text.number(dpi)
              + " dots an inch. Give at least 10, and stay under 200 million pixels.");
    }
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(page.width() * scale),
            (int) Math.round(page.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale((double) image.getWidth() / page.width(), (double) image.getHeight() / page.height());
    page.paint(g);
    g.dispose();
    encode(compact ? PaletteQuantiser.of(image, coloursNeeded(page)) : image, dpi, out);
  }

  /** Greys for the text, and a few shades of each colour for its smooth edges. */
  private static int coloursNeeded(Page page) {
    if (page.panels().stream().anyMatch(panel -> panel.heat().isPresent())) {
      return 256;
    }
    return (int)
        Math.min(
            256,
            14
                + 5
                    * page.panels().stream()
                        .flatMap(panel -> Palette.of(panel).stream())
                        .distinct()
                        .count());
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

  /** This is a class of its own, so that Batik loads only when it is used. */
  private static final class Svg {
    static void write(Page page, OutputStream out) throws IOException {
      try {
        SVGGraphics2D g =
            new SVGGraphics2D(
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
        g.getGeneratorContext().setComment(null);
        g.getGeneratorContext().setImageHandler(new EmbeddedPng());
        g.getGeneratorContext().setPrecision(3);
        g.setSVGCanvasSize(new Dimension(page.width(), page.height()));
        page.paint(g);
        org.w3c.dom.Element root = g.getRoot();
        root.setAttribute("viewBox", "0 0 " + page.width() + " " + page.height());
        Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        g.stream(root, writer, true, false);
        writer.flush();
      } catch (ParserConfigurationException e) {
        throw new IOException(e);
      }
    }
  }

  /** Batik's own encoder needs a codec jar; Java's does as well. */
  private static final class EmbeddedPng extends org.apache.batik.svggen.ImageHandlerBase64Encoder {
    @Override
    public void encodeImage(java.awt.image.RenderedImage image, OutputStream out) {
      try {
        ImageIO.write(image, "png", out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** This is a class of its own, so that PDFBox loads only when it is used. */
  private static final class Pdf {
    static void write(Page page, OutputStream out) throws IOException {
      float pointsPerPixel = (float) (72 / SCREEN_DPI);
      try (PDDocument document = new PDDocument()) {
        PDPage sheet =
            new PDPage(
                new PDRectangle(page.width() * pointsPerPixel, page.height() * pointsPerPixel));
        document.addPage(sheet);
        document.getDocumentInformation().setTitle(page.heading());
        PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, page.width(), page.height());
        page.paint(g);
        g.dispose();
        try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
          content.transform(Matrix.getScaleInstance(pointsPerPixel, pointsPerPixel));
          content.drawForm(g.getXFormObject());
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        document.save(bytes);
        bytes.writeTo(out);
      }
    }
  }
}
