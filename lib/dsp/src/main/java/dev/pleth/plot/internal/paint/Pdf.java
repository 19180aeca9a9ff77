package dev.pleth.plot.internal.paint;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import dev.pleth.plot.internal.PageFormat;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.text.Fonts;
import dev.pleth.plot.internal.text.Label;
import dev.pleth.plot.internal.text.TextRun;
import dev.pleth.plot.internal.text.Type;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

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
      painter.paintShapes(Export.VECTOR_DETAIL);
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
}
