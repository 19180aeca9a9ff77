package dev.pleth.kernel.internal.report;

import dev.pleth.io.internal.Markup;
import dev.pleth.kernel.internal.report.Bibliography.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;

/** Markdown as LaTeX. Formulas pass as they are, and all other text is escaped. */
final class LatexProse implements References.Notation {
  private static final List<String> SECTIONS =
      List.of("section", "section", "subsection", "subsubsection", "paragraph", "paragraph");
  private static final int LINE_CHARACTERS = 80;

  /** LaTeX that is written already, unlike the author's own HTML. */
  private static final class Written extends HtmlInline {}

  private final Maths maths = new Maths();
  private final References references;
  private final Path folder;
  private final Function<String, Optional<String>> pictures;
  private Map<String, String> attachments = Map.of();
  private String title = "";

  /** {@code pictures} saves a data URI, and gives its name if LaTeX can show it. */
  LatexProse(References references, Path folder, Function<String, Optional<String>> pictures) {
    this.references = references;
    this.folder = folder;
    this.pictures = pictures;
  }

  String of(String markdown, Map<String, String> attached) {
    attachments = attached;
    Node document = Markdown.parse(maths.hide(markdown));
    references.resolve(document, this);
    return maths.restoreAsLatex(inside(document));
  }

  /** Plain text, but for the maths in it. */
  String caption(String text) {
    return maths.restoreAsLatex(words(maths.hide(text)));
  }

  /** The first heading of the top level, which is left out of the text. */
  String title() {
    return maths.restoreAsLatex(title);
  }

  /** Line by line, since a verbatim environment can't wrap, and some text would end it. */
  static String typed(String text) {
    return text.stripTrailing()
        .replace("\t", "    ")
        .lines()
        .map(line -> "\\mbox{}" + breakable(line).replace(" ", "\\ "))
        .collect(Collectors.joining("\\par\n", "\\begin{typed}\n", "\n\\end{typed}\n\n"));
  }

  private static String breakable(String code) {
    return Markup.pdfLatex(code)
        .replace("--", "-{}-")
        .replaceAll("[.,/]|\\\\_", "$0\\\\allowbreak{}");
  }

  private static String words(String text) {
    return Markup.pdfLatex(text)
        .replaceAll("(?<![^\\s(])\"", "“")
        .replace('"', '”')
        .replaceAll("(?<=\\d) (?=\\\\%)", "~");
  }

  private static List<Node> children(Node node) {
    List<Node> children = new ArrayList<>();
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      children.add(child);
    }
    return children;
  }

  private String inside(Node node) {
    return children(node).stream().map(this::inline).collect(Collectors.joining());
  }

  private String inline(Node node) {
    if (node instanceof Text text) {
      return words(text.getLiteral());
    } else if (node instanceof Written written) {
      return written.getLiteral();
    } else if (node instanceof Code code) {
      return "\\texttt{" + breakable(code.getLiteral()) + "}";
    } else if (node instanceof Emphasis || node instanceof StrongEmphasis) {
      return (node instanceof Emphasis ? "\\emph{" : "\\textbf{") + inside(node) + "}";
    } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
      return node instanceof SoftLineBreak ? "\n" : "\\newline\n";
    } else if (node instanceof Link link
        && link.getDestination().matches("https?://[\\w./:?=&%#~+-]+")) {
      return "\\href{"
          + link.getDestination().replaceAll("[%#&]", "\\\\$0")
          + "}{"
          + inside(node)
          + "}";
    } else if (node instanceof Image image) {
      return Markdown.dataUri(image.getDestination(), attachments, folder)
          .flatMap(pictures)
          .map(name -> "\\plethpicture{" + name + "}")
          .orElseGet(() -> inside(node));
    }
    return node instanceof HtmlInline ? "" : block(node);
  }

  private String block(Node node) {
    if (node instanceof Paragraph) {
      return inside(node) + "\n\n";
    } else if (node instanceof Heading heading) {
      if (heading.getLevel() == 1 && title.isEmpty()) {
        title = inside(node);
        return "";
      }
      return "\\" + SECTIONS.get(heading.getLevel() - 1) + "*{" + inside(node) + "}\n\n";
    } else if (node instanceof BulletList
        || node instanceof OrderedList
        || node instanceof BlockQuote) {
      String name =
          node instanceof BulletList
              ? "itemize"
              : node instanceof OrderedList ? "enumerate" : "quote";
      return "\\begin{" + name + "}\n" + inside(node) + "\\end{" + name + "}\n\n";
    } else if (node instanceof ListItem) {
      return "\\item " + inside(node);
    } else if (node instanceof FencedCodeBlock code) {
      return typed(code.getLiteral());
    } else if (node instanceof IndentedCodeBlock code) {
      return typed(maths.restoreAsText(code.getLiteral()));
    } else if (node instanceof HtmlBlock html) {
      return words(
              html.getLiteral()
                  .replaceAll("(?s)<!--.*?-->|<(style|script).*?</\\1>|<[^>]*>", "")
                  .replaceAll("\\s+", " "))
          + "\n\n";
    }
    return node instanceof ThematicBreak
        ? "\\bigskip\n\n"
        : node instanceof TableBlock ? table(node) : inside(node);
  }

  /** If the cells don't fit on a line, each column wraps in a share that goes by its longest. */
  private String table(Node table) {
    List<List<Node>> rows =
        children(table).stream()
            .flatMap(part -> children(part).stream())
            .map(LatexProse::children)
            .toList();
    int[] longest =
        IntStream.range(0, rows.get(0).size())
            .map(
                c ->
                    rows.stream()
                        .mapToInt(
                            row ->
                                Math.min(
                                        60, maths.restoreAsText(Markdown.text(row.get(c))).length())
                                    + 4)
                        .max()
                        .orElse(0))
            .toArray();
    int total = IntStream.of(longest).sum();
    String layout =
        IntStream.range(0, longest.length)
            .mapToObj(
                c ->
                    total > LINE_CHARACTERS
                        ? ">{\\raggedright\\arraybackslash}p{\\dimexpr0.%03d\\linewidth-2\\tabcolsep}"
                            .formatted(999 * longest[c] / total)
                        : ((TableCell) rows.get(0).get(c)).getAlignment()
                                == TableCell.Alignment.RIGHT
                            ? "r"
                            : "l")
            .collect(Collectors.joining());
    List<String> lines =
        rows.stream()
            .map(
                row ->
                    row.stream().map(this::inside).collect(Collectors.joining(" & ")) + " \\\\\n")
            .toList();
    return "\\plethunnumbered{\\small\\begin{longtable}{%s}\n\\toprule\n%s\\midrule\n\\endhead\n%s\\bottomrule\n\\end{longtable}}\n\n"
        .formatted(layout, lines.get(0), String.join("", lines.subList(1, lines.size())));
  }

  @Override
  public String citation(List<Entry> works, List<Integer> numbers, String note) {
    return "\\cite"
        + (note.isEmpty() ? "" : "[" + words(note) + "]")
        + works.stream().map(Entry::key).collect(Collectors.joining(",", "{", "}"));
  }

  @Override
  public HtmlInline node() {
    return new Written();
  }

  @Override
  public String pointer(String kind, String label) {
    return kind + "~\\ref{" + label + "}";
  }
}
