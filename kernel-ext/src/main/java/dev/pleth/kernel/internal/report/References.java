package dev.pleth.kernel.internal.report;

import com.google.common.base.Suppliers;
import dev.pleth.core.Provenance;
import dev.pleth.io.internal.Markup;
import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.report.Bibliography.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/**
 * A document's citations and its references to figures and tables, in Pandoc's notation: {@code
 * [@key]}, {@code [@one; @other, p. 3]}, and {@code @fig:name} for the cell with that tag.
 */
final class References {
  /** How a medium writes them. */
  interface Notation {
    /** Each work has its number in the list. The note, such as a page, may be empty. */
    String citation(List<Entry> works, List<Integer> numbers, String note);

    String pointer(String kind, String label);

    /** A node whose text passes into the medium as it is. */
    HtmlInline node();
  }

  private static final String LABEL = "(?:fig|tbl):[\\w-]+";
  private static final Pattern FOUND =
      Pattern.compile(
          "\\[@(?<boxed>"
              + LABEL
              + ")]|(?<!\\w)@(?<bare>"
              + LABEL
              + ")|\\[(?<keys>@[^\\s\\],;]++(?:; *@[^\\s\\],;]++){0,50})(?:, *(?<note>[^\\]@]*))?]");

  private final Supplier<Bibliography> bibliography;
  private final Set<String> labels;
  private final List<Entry> cited = new ArrayList<>();
  private final Set<String> faults = new LinkedHashSet<>();
  private boolean lacksBibliography;

  References(Path notebook, List<Cell> cells) {
    bibliography = Suppliers.memoize(() -> new Bibliography(notebook));
    labels =
        cells.stream()
            .flatMap(cell -> Stream.of("fig", "tbl").flatMap(kind -> label(cell, kind).stream()))
            .collect(Collectors.toSet());
  }

  /** The cell's tag that names its first figure, for "fig", or its first table, for "tbl". */
  static Optional<String> label(Cell cell, String kind) {
    return cell.tags().stream()
        .filter(tag -> tag.startsWith(kind) && tag.matches(LABEL))
        .findFirst();
  }

  /** Replaces each in a document's prose. One that leads nowhere stays as it was typed. */
  void resolve(Node document, Notation notation) {
    document.accept(
        new AbstractVisitor() {
          @Override
          public void visit(Text text) {
            String words = text.getLiteral();
            int done = 0;
            for (Matcher found = FOUND.matcher(words); found.find(); ) {
              Optional<String> markup = written(found, notation);
              if (markup.isPresent()) {
                HtmlInline node = notation.node();
                node.setLiteral(markup.get());
                text.insertBefore(new Text(words.substring(done, found.start())));
                text.insertBefore(node);
                done = found.end();
              }
            }
            text.setLiteral(words.substring(done));
          }
        });
  }

  private Optional<String> written(Matcher found, Notation notation) {
    String label = found.group("boxed") != null ? found.group("boxed") : found.group("bare");
    if (label != null) {
      if (!labels.contains(label)) {
        faults.add(
            "No cell has the tag "
                + label
                + ". Add it to the cell that makes that figure or table.");
        return Optional.empty();
      }
      return Optional.of(notation.pointer(label.startsWith("fig") ? "Figure" : "Table", label));
    }
    List<String> keys =
        Stream.of(found.group("keys").split("; *")).map(key -> key.substring(1)).toList();
    List<String> unknown =
        keys.stream().filter(key -> bibliography.get().find(key).isEmpty()).toList();
    if (!unknown.isEmpty()) {
      lacksBibliography = bibliography.get().isEmpty();
      faults.add(
          lacksBibliography
              ? "The notebook cites "
                  + unknown.get(0)
                  + ", and no .bib is beside it. Put one there."
              : "There is no "
                  + String.join(" or ", unknown)
                  + " in "
                  + bibliography.get()
                  + ". Add it, or correct the key.");
      return Optional.empty();
    }
    List<Entry> works =
        keys.stream().map(key -> bibliography.get().find(key).orElseThrow()).toList();
    works.stream().filter(work -> !cited.contains(work)).forEach(cited::add);
    return Optional.of(
        notation.citation(
            works,
            works.stream().map(work -> cited.indexOf(work) + 1).toList(),
            Objects.requireNonNullElse(found.group("note"), "")));
  }

  /** A sentence for each that leads nowhere. */
  List<String> faults() {
    return List.copyOf(faults);
  }

  /** Whether the notebook shows any sign of meaning to cite, beyond text that looks so. */
  boolean isInUse() {
    return !lacksBibliography || !labels.isEmpty();
  }

  /** The works in the order of their first citation. */
  List<Entry> cited() {
    return List.copyOf(cited);
  }

  /** Those, and then the sources of the methods and data that the run used. */
  List<Entry> all() {
    List<Entry> all = new ArrayList<>(cited);
    for (String citation : Provenance.citations()) {
      if (cited.stream().noneMatch(work -> work.isIn(citation))) {
        all.add(
            new Entry(
                "misc",
                "pleth-source-" + (all.size() + 1),
                Map.of("note", Markup.pdfLatex(citation)),
                citation));
      }
    }
    return all;
  }
}
