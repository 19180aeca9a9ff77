package dev.pleth.plot.internal.paint;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DPaintApplier;
import dev.pleth.plot.internal.PageFormat;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.text.Fonts;
import dev.pleth.plot.internal.text.Label;
import dev.pleth.plot.internal.text.TextRun;
import dev.pleth.plot.internal.text.Type;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.shading.PDShading;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A page as PDF. Its text is text, with the glyphs that it uses embedded. Only words in a script
 * that needs a font of this computer are drawn as outlines.
 */
public final class Pdf {
  private Pdf() {}

  public static void write(Layout layout, OutputStream out) throws IOException {
    float width = (float) layout.width();
    float height = (float) layout.height();
    float pointsPerPixel = (float) (1 / PageFormat.PIXELS_PER_POINT);
    try (PDDocument document = new PDDocument();
        InputStream file = Fonts.open()) {
      PDPage sheet = new PDPage(new PDRectangle(width * pointsPerPixel, height * pointsPerPixel));
      document.addPage(sheet);
      document.getDocumentInformation().setTitle(layout.page().heading());
      // The id would otherwise come from the clock, and one figure should give one file.
      document.setDocumentId(0L);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, new PDRectangle(width, height));
      PagePainter painter = new PagePainter(g, layout);
      painter.paintShapes(new Lines(document, g, height));
      painter.paintOutlines(TextRun::shaped);
      g.dispose();
      PDFont font = PDType0Font.load(document, file);
      try (PDPageContentStream content = new PDPageContentStream(document, sheet)) {
        content.saveGraphicsState();
        content.transform(Matrix.getScaleInstance(pointsPerPixel, pointsPerPixel));
        content.drawForm(g.getXFormObject());
        content.restoreGraphicsState();
        content.setLineJoinStyle(1);
        for (Label label : layout.labels()) {
          write(content, font, label, height);
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      bytes.writeTo(out);
    }
  }

  /** Text is set in points with no scaling, so that a journal's check reads its true size. */
  private static void write(PDPageContentStream content, PDFont font, Label label, double height)
      throws IOException {
    double points = label.type().em() / PageFormat.PIXELS_PER_POINT;
    AffineTransform place = label.placement();
    content.setNonStrokingColor(label.ink());
    content.setStrokingColor(label.ink());
    content.setLineWidth((float) (Type.BOLD_STROKE * points));
    content.beginText();
    content.setRenderingMode(label.type().bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    double along = 0;
    for (TextRun run : TextRun.of(label.text())) {
      if (!run.shaped()) {
        Matrix start =
            Matrix.getRotateInstance(
                Math.toRadians(label.degrees()),
                (float) (place.getTranslateX() / PageFormat.PIXELS_PER_POINT),
                (float) ((height - place.getTranslateY()) / PageFormat.PIXELS_PER_POINT));
        start.translate((float) (along * points), (float) (run.rise() * points));
        content.setFont(font, (float) (run.scale() * points));
        content.setTextMatrix(start);
        content.showText(run.text());
      }
      along += run.width();
    }
    content.endText();
  }

  /** A marker is a form, which is drawn after a step from the place before. */
  private static final class Lines extends VectorPainter {
    private final PDDocument document;
    private final float height;
    private @Nullable PDPageContentStream stream;

    Lines(PDDocument document, PdfBoxGraphics2D page, float height) {
      this.document = document;
      this.height = height;
      // The canvas shows its stream only to what applies a colour, as it first does for the paper.
      page.setPaintApplier(
          new PdfBoxGraphics2DPaintApplier() {
            @Override
            public @Nullable PDShading applyPaint(
                Paint paint, PDPageContentStream content, AffineTransform place, IPaintEnv canvas)
                throws IOException {
              stream = content;
              return super.applyPaint(paint, content, place, canvas);
            }
          });
    }

    @Override
    void stroke(Graphics2D g, Path2D line) {
      g.draw(line);
    }

    @Override
    void stamp(Graphics2D g, Consumer<Graphics2D> mark, double reach, List<Point2D> places) {
      PDPageContentStream content = Objects.requireNonNull(stream);
      try {
        float side = (float) (2 * reach);
        PdfBoxGraphics2D original = new PdfBoxGraphics2D(document, side, side);
        original.translate(reach, reach);
        mark.accept(original);
        original.dispose();
        PDFormXObject marker = original.getXFormObject();
        content.saveGraphicsState();
        Point2D last = new Point2D.Double(reach, height - reach);
        for (Point2D place : places) {
          content.transform(
              Matrix.getTranslateInstance(
                  (float) (place.getX() - last.getX()), (float) (last.getY() - place.getY())));
          content.drawForm(marker);
          last = place;
        }
        content.restoreGraphicsState();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
