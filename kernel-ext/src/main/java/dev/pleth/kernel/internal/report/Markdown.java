package dev.pleth.kernel.internal.report;

import dev.pleth.core.Notices;
import dev.pleth.kernel.internal.display.Html;
import java.io.IOException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Renders one report's Markdown, and keeps its headings for the contents list. */
final class Markdown implements References.Notation {
  /** A heading, as text and as HTML that has its formulas. */
  record Section(int level, String id, String text, String html) {}

  private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());
  private static final Parser PARSER = Parser.builder().extensions(EXTENSIONS).build();

  private final IdentityHashMap<Node, String> anchors = new IdentityHashMap<>();
  private final HtmlRenderer renderer =
      HtmlRenderer.builder()
          .extensions(EXTENSIONS)
          .attributeProviderFactory(context -> (node, tag, attributes) -> anchor(node, attributes))
          .build();
  private final Maths maths = new Maths();
  private final List<Section> sections = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();
  private final Path folder;
  private final References references;

  /** Pictures that the Markdown names are looked for from {@code folder}. */
  Markdown(Path folder, References references) {
    this.folder = folder;
    this.references = references;
  }

  static Node parse(String markdown) {
    return PARSER.parse(markdown);
  }

  @Override
  public String citation(List<Bibliography.Entry> works, List<Integer> numbers, String note) {
    return numbers.stream()
        .map(number -> "<a href=\"#reference-%s\">%s</a>".formatted(number, number))
        .collect(
            Collectors.joining(", ", "[", (note.isEmpty() ? "" : ", " + Html.escape(note)) + "]"));
  }

  @Override
  public HtmlInline node() {
    return new HtmlInline();
  }

  @Override
  public String pointer(String kind, String label) {
    return Captions.pointer(label);
  }

  /** A picture that the Markdown names, unless it would need the network or is missing. */
  static Optional<String> dataUri(
      String destination, Map<String, String> attachments, Path folder) {
    String place = destination.replace("%20", " ");
    String attached =
        place.startsWith("data:")
            ? destination
            : attachments.get(place.replaceFirst("^attachment:", ""));
    if (attached != null) {
      return Optional.of(attached);
    }
    String type = Objects.requireNonNullElse(URLConnection.guessContentTypeFromName(place), "");
    try {
      if (!type.startsWith("image/")) {
        throw new IOException(place + " is not a picture");
      }
      return Optional.of(
          "data:"
              + type
              + ";base64,"
              + Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve(place))));
    } catch (IOException | InvalidPathException e) {
      Notices.warn("The picture " + place + " is not a file here, so the report links to it.");
      return Optional.empty();
    }
  }

  String html(String markdown, Map<String, String> attachments) {
    Node document = parse(maths.hide(markdown));
    document.accept(new Preparation(attachments));
    references.resolve(document, this);
    return maths.restoreAsHtml(renderer.render(document));
  }

  /** Plain text, but for the maths in it. */
  String caption(String text) {
    return maths.restoreAsHtml(Html.escape(maths.hide(text)));
  }

  List<Section> sections() {
    return sections;
  }

  boolean hasMaths() {
    return maths.isUsed();
  }

  private void anchor(Node node, Map<String, String> attributes) {
    if (anchors.containsKey(node)) {
      attributes.put("id", anchors.get(node));
    }
    attributes.replaceAll((name, value) -> maths.restoreAsText(value));
  }

  static String text(Node node) {
    StringBuilder text = new StringBuilder();
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      text.append(
          child instanceof Text words
              ? words.getLiteral()
              : child instanceof Code code ? code.getLiteral() : text(child));
    }
    return text.toString();
  }

  private final class Preparation extends AbstractVisitor {
    private final Map<String, String> attachments;

    Preparation(Map<String, String> attachments) {
      this.attachments = attachments;
    }

    @Override
    public void visit(Heading heading) {
      String hidden = text(heading);
      String text = maths.restoreAsText(hidden);
      // Jupyter's own anchors, so that links within a notebook work in its report.
      String id = text.replace(' ', '-');
      for (int repeat = 2; !ids.add(id); repeat++) {
        id = text.replace(' ', '-') + "-" + repeat;
      }
      anchors.put(heading, id);
      sections.add(
          new Section(heading.getLevel(), id, text, maths.restoreAsHtml(Html.escape(hidden))));
      visitChildren(heading);
    }

    @Override
    public void visit(IndentedCodeBlock block) {
      block.setLiteral(maths.restoreAsText(block.getLiteral()));
    }

    @Override
    public void visit(FencedCodeBlock block) {
      if ("java".equals(block.getInfo())) {
        HtmlBlock highlighted = new HtmlBlock();
        highlighted.setLiteral(
            "<pre><code>" + Highlighter.html(block.getLiteral()) + "</code></pre>");
        block.insertBefore(highlighted);
        block.unlink();
      }
    }

    /** Embeds a picture, or leaves a link where it would need the network or is missing. */
    @Override
    public void visit(Image image) {
      Optional<String> embedded = dataUri(image.getDestination(), attachments, folder);
      if (embedded.isPresent()) {
        image.setDestination(embedded.get());
      } else {
        Link link = new Link(image.getDestination(), null);
        link.appendChild(new Text(text(image).isEmpty() ? image.getDestination() : text(image)));
        image.insertBefore(link);
        image.unlink();
      }
    }
  }
}
