package dev.pleth.kernel.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Markup;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.ReportForms;
import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.notebook.Notebook;
import dev.pleth.kernel.internal.report.Bibliography.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A notebook that has just been run, as LaTeX with a folder of figures and a .bib beside it. */
final class LatexPaper {
  private static final Pattern PICTURE = Pattern.compile("data:image/(png|jpeg);base64,");

  private final Path file;
  private final String stem;
  private final References references;
  private final LatexProse prose;
  private final StringBuilder body = new StringBuilder();
  private final Set<String> labelled = new HashSet<>();
  private boolean authorNumbers;
  private int pictures;

  private LatexPaper(Notebook notebook, Path source, Path file) {
    this.file = file;
    // LaTeX and BibTeX stumble over most other characters in a name.
    stem =
        String.valueOf(file.getFileName())
            .replaceFirst("\\.\\w+$", "")
            .replaceAll("[^A-Za-z\\d-]", "-");
    references = new References(source, notebook.cells());
    prose = new LatexProse(references, source.toAbsolutePath().resolveSibling(""), this::saveUri);
  }

  static void write(Notebook notebook, Path source, Map<String, String> parameters, Path file) {
    LatexPaper paper = new LatexPaper(notebook, source, file);
    notebook.cells().stream().filter(cell -> !cell.hasTag("remove-cell")).forEach(paper::add);
    paper.references.faults().forEach(Notices::warn);
    List<Entry> works = paper.references.all();
    String bibName = paper.bibName();
    String bib =
        Bibliography.WRITTEN
            + works.stream().map(Entry::bibtex).collect(Collectors.joining("\n", "\n", ""));
    String text =
        Banners.of(notebook).stream()
                .map(banner -> "\\plethbanner{" + Markup.pdfLatex(banner.text()) + "}\n\n")
                .collect(Collectors.joining())
            + paper.body
            + "\\section*{Reproducibility}\n\n"
            + Markup.pdfLatex(Footer.paragraph(source, parameters, file))
            + "\n\n"
            + (works.isEmpty()
                ? ""
                : "\\nocite{*}\n\\bibliographystyle{unsrt}\n\\bibliography{" + bibName + "}\n");
    String title =
        paper.prose.title().isEmpty()
            ? Markup.pdfLatex(String.valueOf(source.getFileName()))
            : paper.prose.title();
    String page =
        Template.fill(
            "paper.tex",
            Map.of(
                "characters",
                fallbacks(title + text + bib),
                "captions",
                paper.authorNumbers ? "\\captionsetup{labelformat=empty}\n" : "",
                "title",
                title,
                "body",
                text));
    AtomicFile.write(file.resolveSibling(bibName + ".bib"), out -> out.write(bib.getBytes(UTF_8)));
    AtomicFile.write(file, out -> out.write(page.getBytes(UTF_8)));
  }

  /** The author's own .bib may have the paper's name. */
  private String bibName() {
    String name = stem;
    while (Bibliography.isSource(file.resolveSibling(name + ".bib"))) {
      name += "-cited";
    }
    return name;
  }

  /** pdfLaTeX stops at a character that it doesn't know, so each gets a stand-in. */
  private static String fallbacks(String text) {
    return text.codePoints()
        .filter(c -> c > 0x7f)
        .distinct()
        .sorted()
        .mapToObj(c -> "\\plethcharacter{%s}{%04X}\n".formatted(Character.toString(c), c))
        .collect(Collectors.joining());
  }

  private void add(Cell cell) {
    if (cell.isMarkdown()) {
      body.append(prose.of(cell.source(), cell.attachments()));
    } else if (cell.isCode() && !cell.source().isBlank()) {
      if (!cell.hasTag("remove-input") && !cell.hasTag("hide-input")) {
        body.append(LatexProse.typed(cell.source()));
      }
      cell.outputs().forEach(output -> body.append(output(cell, output)));
    }
  }

  private String output(Cell cell, CellOutput output) {
    if (output instanceof CellOutput.Shown shown) {
      MimeBundle bundle = shown.bundle();
      Map<String, String> forms = bundle.data();
      if (Report.isAside(bundle, true)) {
        return "";
      } else if (bundle.isPicture()) {
        return figure(cell, bundle);
      } else if (forms.containsKey(ReportForms.PRINTED_TEX)) {
        return table(cell, bundle, forms.get(ReportForms.PRINTED_TEX));
      } else if (forms.containsKey(MimeBundle.MARKDOWN)) {
        return prose.of(forms.get(MimeBundle.MARKDOWN), Map.of());
      }
    }
    String text = Report.plainText(output);
    return text.isEmpty() ? "" : LatexProse.typed(text);
  }

  private String figure(Cell cell, MimeBundle bundle) {
    String drawing = bundle.data().get(ReportForms.PDF);
    String name =
        drawing == null
            ? save(bundle.data().getOrDefault(MimeBundle.PNG, ""), "png")
            : save(drawing, "pdf");
    String words =
        cell.caption().isEmpty()
            ? Markup.pdfLatex(Captions.ownTitle(bundle))
            : prose.caption(cell.caption());
    return "\\begin{figure}[H]\n\\centering\n\\plethpicture{%s}\n\\caption%s\\end{figure}\n\n"
        .formatted(name, caption(cell, "fig", words));
  }

  private String table(Cell cell, MimeBundle bundle, String tabular) {
    String name = bundle.data().getOrDefault(ReportForms.PRINTED_NAME, "");
    String words =
        cell.caption().isEmpty() || Report.hasFigure(cell)
            ? Markup.pdfLatex(name)
            : SimulatedStamp.on(prose.caption(cell.caption()), SimulatedStamp.isOn(name));
    String head = words.isEmpty() ? "" : "\\captionof{table}" + caption(cell, "tbl", words);
    return tabular.contains("\\begin{longtable}")
        ? "\\plethlongtable{%s}{%s}\n\n".formatted(head, tabular)
        : "\\begin{table}[H]\n\\centering\n%s%s\\end{table}\n\n".formatted(head, tabular);
  }

  private String caption(Cell cell, String kind, String words) {
    authorNumbers |= Captions.hasOwnNumber(words);
    return "{"
        + words
        + "}\n"
        + References.label(cell, kind)
            .filter(labelled::add)
            .map(label -> "\\label{" + label + "}\n")
            .orElse("");
  }

  private Optional<String> saveUri(String uri) {
    Matcher type = PICTURE.matcher(uri);
    return type.lookingAt()
        ? Optional.of(save(uri.substring(type.end()), type.group(1)))
        : Optional.empty();
  }

  private String save(String base64, String extension) {
    String name = "%s-figures/figure-%s.%s".formatted(stem, ++pictures, extension);
    Path folder = file.resolveSibling(stem + "-figures");
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "Can't make " + folder + " for the figures. Write the paper elsewhere.", e);
    }
    AtomicFile.write(
        file.resolveSibling(name), out -> out.write(Base64.getMimeDecoder().decode(base64)));
    return name;
  }
}
