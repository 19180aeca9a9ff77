package dev.pleth.plot.internal.paint;

import dev.pleth.core.Text;
import dev.pleth.plot.internal.PageFormat;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.text.Label;
import dev.pleth.plot.internal.text.TextRun;
import dev.pleth.plot.internal.text.Type;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A page as SVG. Its text is text, in a font that has the widths of Arial and Helvetica. */
public final class Svg {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";
  private static final String XLINK = "http://www.w3.org/1999/xlink";
  private static final String FONTS = "'Liberation Sans', Arial, Helvetica, sans-serif";

  private Svg() {}

  public static void write(Layout layout, OutputStream out) throws IOException {
    Document document;
    try {
      document = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    SVGGraphics2D g = new Drawing(document);
    g.getGeneratorContext().setComment(null);
    g.getGeneratorContext().setImageHandler(new EmbeddedPng());
    g.getGeneratorContext().setPrecision(3);
    new PagePainter(g, layout).paintShapes(new Lines(document));
    Element root = g.getRoot();
    root.setAttribute("width", length(layout.width(), layout));
    root.setAttribute("height", length(layout.height(), layout));
    root.setAttribute("viewBox", "0 0 " + number(layout.width()) + " " + number(layout.height()));
    Element texts = document.createElementNS(NAMESPACE, "g");
    texts.setAttribute("font-family", FONTS);
    texts.setAttribute("stroke", "none");
    texts.setAttribute("style", "font-kerning:none;white-space:pre");
    layout.labels().forEach(label -> texts.appendChild(text(document, label)));
    root.appendChild(texts);
    // Batik's own writer indents, which would put spaces into the text.
    try {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(out));
    } catch (TransformerException e) {
      throw new IOException(e);
    }
  }

  private static Element text(Document document, Label label) {
    double em = label.type().em();
    AffineTransform place = label.placement();
    String colour = String.format(Locale.ROOT, "#%06x", label.ink().getRGB() & 0xFFFFFF);
    String start = number(place.getTranslateX()) + " " + number(place.getTranslateY());
    Element text = document.createElementNS(NAMESPACE, "text");
    text.setAttribute("x", number(place.getTranslateX()));
    text.setAttribute("y", number(place.getTranslateY()));
    text.setAttribute("font-size", number(em));
    text.setAttribute("fill", colour);
    if (label.degrees() != 0) {
      text.setAttribute("transform", "rotate(" + number(-label.degrees()) + " " + start + ")");
    }
    if (label.type().bold()) {
      text.setAttribute("stroke", colour);
      text.setAttribute("stroke-width", number(Type.BOLD_STROKE * em));
      text.setAttribute("stroke-linejoin", "round");
    }
    double rise = 0;
    for (TextRun run : TextRun.of(label.text())) {
      if (run.rise() == 0 && rise == 0) {
        text.appendChild(document.createTextNode(run.text()));
      } else {
        Element span = document.createElementNS(NAMESPACE, "tspan");
        span.setAttribute("dy", number((rise - run.rise()) * em));
        span.setAttribute("font-size", number(run.scale() * em));
        span.setTextContent(run.text());
        text.appendChild(span);
      }
      rise = run.rise();
    }
    return text;
  }

  private static String length(double pixels, Layout layout) {
    return layout.isForPrint()
        ? number(pixels / PageFormat.PIXELS_PER_POINT) + "pt"
        : number(pixels);
  }

  private static String number(double value) {
    return Text.number(Math.rint(1000 * value) / 1000);
  }

  /** Batik's canvas, which also takes a ready element and gives it the current pen and clip. */
  private static final class Drawing extends SVGGraphics2D {
    Drawing(Document document) {
      super(document);
    }

    private Drawing(Drawing parent) {
      super(parent);
    }

    @Override
    public Graphics create() {
      return new Drawing(this);
    }

    void add(Element element) {
      domGroupManager.addElement(element);
    }
  }

  /** Writes its own numbers, since Batik's formatting would take most of the time. */
  private static final class Lines extends VectorPainter {
    private final Document document;
    private int markers;

    Lines(Document document) {
      this.document = document;
    }

    @Override
    void stroke(Graphics2D g, Path2D line) {
      StringBuilder data = new StringBuilder();
      double[] at = new double[6];
      for (PathIterator i = line.getPathIterator(null); !i.isDone(); i.next()) {
        data.append(i.currentSegment(at) == PathIterator.SEG_MOVETO ? 'M' : 'L');
        append(append(data, at[0]).append(' '), at[1]);
      }
      Element path = document.createElementNS(NAMESPACE, "path");
      path.setAttribute("d", data.toString());
      path.setAttribute("fill", "none");
      Element group = document.createElementNS(NAMESPACE, "g");
      group.appendChild(path);
      ((Drawing) g).add(group);
    }

    @Override
    void stamp(Graphics2D g, Consumer<Graphics2D> mark, double reach, List<Point2D> places) {
      SVGGraphics2D original = new SVGGraphics2D(((Drawing) g).getGeneratorContext(), false);
      original.setRenderingHints(g.getRenderingHints());
      mark.accept(original);
      String id = "marker" + markers++;
      Element marker = original.getTopLevelGroup(false);
      marker.setAttribute("id", id);
      Element group = document.createElementNS(NAMESPACE, "g");
      group.appendChild(document.createElementNS(NAMESPACE, "defs")).appendChild(marker);
      // Declared here, the prefix is not declared again on each copy.
      group.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:xlink", XLINK);
      String link = "#" + id;
      for (Point2D place : places) {
        Element copy = document.createElementNS(NAMESPACE, "use");
        copy.setAttributeNS(XLINK, "xlink:href", link);
        copy.setAttribute("x", append(new StringBuilder(), place.getX()).toString());
        copy.setAttribute("y", append(new StringBuilder(), place.getY()).toString());
        group.appendChild(copy);
      }
      // A copy inherits the pen, so the line's dashes must not be left in it.
      g.setStroke(original.getStroke());
      ((Drawing) g).add(group);
    }

    private static StringBuilder append(StringBuilder text, double pixels) {
      long steps = Math.round(Math.abs(pixels) * STEPS_PER_PIXEL);
      text.append(pixels < 0 ? "-" : "").append(steps / STEPS_PER_PIXEL).append('.');
      return text.append(steps / 10 % 10).append(steps % 10);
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
}
