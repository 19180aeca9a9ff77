package dev.pleth.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pleth.plot.internal.LineDecimation;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VectorTest {
  private static final double[] X = {0, 1, 2, 3, 4, 5, 6};
  private static final double[] GAPPED = {0, 2, Double.NaN, 1, Double.NaN, 3, 0};
  private static final Figure EMPTY = Figure.of("Title", "x", "y").sized(400, 300);

  @TempDir Path folder;

  @Test
  void aSimplifiedLinePassesNearEveryPointAndKeepsItsGaps() {
    double[] x = IntStream.range(0, 1000).mapToDouble(i -> 100 * Math.sin(i / 90.0)).toArray();
    double[] y = IntStream.range(0, 1000).mapToDouble(i -> i < 300 ? 0 : i % 70).toArray();
    Arrays.fill(y, 600, 620, Double.NaN);
    Shape near =
        new BasicStroke(0.22f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
            .createStrokedShape(LineDecimation.simplified(x, y, 0.1));
    assertThat(IntStream.range(0, x.length))
        .allMatch(i -> Double.isNaN(y[i]) || near.contains(x[i], y[i]));
    assertThat(near.contains((x[599] + x[620]) / 2, (y[599] + y[620]) / 2)).isFalse();
  }

  @Test
  void anSvgHasOnePathForALineAndADotForALonePoint() throws Exception {
    Path file = folder.resolve("f.svg");
    EMPTY.line("", X, GAPPED).save(file);
    assertThat(Files.readString(file))
        .containsPattern("d=\"(M[\\d. ]+L[\\d. ]+){2}\"")
        .containsOnlyOnce("<use ")
        .containsOnlyOnce("id=\"marker0\"")
        .containsOnlyOnce("href=\"#marker0\"");
  }

  @Test
  void aPdfHasItsLinesAndMarkersWhereAPictureHasThem() throws Exception {
    Figure figure =
        EMPTY
            .line("", X, GAPPED)
            .lineWidth(3)
            .colour("#ff0000")
            .points("", X, X)
            .marker(MarkerShape.TRIANGLE, 12)
            .colour("#ff0000");
    figure.save(folder.resolve("f.pdf"));
    figure.save(folder.resolve("f.png"), 96);
    BufferedImage picture = ImageIO.read(folder.resolve("f.png").toFile());
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("f.pdf").toFile())) {
      BufferedImage drawing = new PDFRenderer(pdf).renderImageWithDPI(0, 96);
      int both = 0;
      int either = 0;
      for (int y = 0; y < drawing.getHeight(); y++) {
        for (int x = 0; x < drawing.getWidth(); x++) {
          both += isRed(picture, x, y) && isRed(drawing, x, y) ? 1 : 0;
          either += isRed(picture, x, y) || isRed(drawing, x, y) ? 1 : 0;
        }
      }
      assertThat(both).isGreaterThan(1000).isGreaterThan(either * 8 / 10);
    }
  }

  @Test
  void aPdfTakesAFewBytesForEachMarker() throws Exception {
    double[] x = new Random(1).doubles(5000).toArray();
    EMPTY.points("", x, new Random(2).doubles(5000).toArray()).save(folder.resolve("f.pdf"));
    assertThat(Files.size(folder.resolve("f.pdf"))).isLessThan(15L * x.length);
  }

  private static boolean isRed(BufferedImage image, int x, int y) {
    int rgb = image.getRGB(x, y);
    return (rgb >> 16 & 0xff) - (rgb & 0xff) > 127;
  }
}
