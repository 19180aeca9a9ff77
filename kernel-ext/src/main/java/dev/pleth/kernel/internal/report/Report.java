package dev.pleth.kernel.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Notices;
import dev.pleth.internal.AtomicFile;
import dev.pleth.kernel.internal.display.Html;
import dev.pleth.kernel.internal.display.MimeBundle;
import dev.pleth.kernel.internal.display.ReportForms.Medium;
import dev.pleth.kernel.internal.display.Resources;
import dev.pleth.kernel.internal.display.Scripts;
import dev.pleth.kernel.internal.notebook.Cell;
import dev.pleth.kernel.internal.notebook.CellOutput;
import dev.pleth.kernel.internal.notebook.Notebook;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A notebook that has just been run, as one HTML file that needs no network, or as a paper. */
public final class Report {
  private static final String MATHJAX =
      "META-INF/resources/webjars/mathjax/3.2.2/es5/tex-svg-full.js";
  private static final int DEEPEST_LISTED_HEADING = 3;

  private final Markdown markdown;
  private final StringBuilder body = new StringBuilder();

  private final Notebook notebook;
  private final Path source;
  private final boolean forPaper;
  private final References references;
  private final Captions captions;

  private Report(Notebook notebook, Path source, boolean forPaper) {
    this.notebook = notebook;
    this.source = source;
    this.forPaper = forPaper;
    references = new References(source, notebook.cells());
    markdown = new Markdown(source.toAbsolutePath().resolveSibling(""), references);
    captions = new Captions(forPaper);
  }

  /**
   * Refuses, before any cell runs, a paper that can't be printed or that cites what isn't there.
   */
  public static void check(Notebook notebook, Path source, Medium medium) {
    if (medium == Medium.PDF) {
      Chrome.find(System.getenv());
    }
    Report draft = new Report(notebook, source, true);
    for (Cell cell : notebook.cells()) {
      if (cell.isMarkdown() && !cell.hasTag("remove-cell")) {
        draft.references.resolve(Markdown.parse(new Maths().hide(cell.source())), draft.markdown);
      }
    }
    if (medium != Medium.HTML && !draft.references.faults().isEmpty()) {
      throw new BadInputException(String.join("\n", draft.references.faults()));
    }
  }

  /**
   * Writes the report as its name ends, with this process's provenance.
   *
   * @param source the notebook's file
   */
  public static void write(
      Notebook notebook, Path source, Map<String, String> parameters, Path file) {
    Medium medium = Medium.of(file).orElse(Medium.HTML);
    if (medium == Medium.TEX) {
      LatexPaper.write(notebook, source, parameters, file);
    } else if (medium == Medium.PDF) {
      Supplier<String> footer =
          () ->
              "<h2>Reproducibility</h2>\n<p>"
                  + Html.escape(Footer.paragraph(source, parameters, file))
                  + "</p>\n";
      Chrome.find(System.getenv()).print(new Report(notebook, source, true).page(footer, ""), file);
    } else {
      write(notebook, source, parameters, file, "");
    }
  }

  /**
   * Writes the report of somebody else's notebook, in which none of that notebook's scripts run.
   */
  public static void writeWithoutItsScripts(Notebook notebook, Path source, Path file) {
    write(notebook, source, Map.of(), file, UUID.randomUUID().toString());
  }

  /**
   * With a {@code nonce}, a browser runs only the scripts that carry it, which are the page's own.
   */
  private static void write(
      Notebook notebook, Path source, Map<String, String> parameters, Path file, String nonce) {
    String page =
        new Report(notebook, source, false).page(() -> Footer.html(source, parameters), nonce);
    AtomicFile.write(file, out -> out.write(page.getBytes(UTF_8)));
  }

  private String page(Supplier<String> footer, String nonce) {
    notebook.cells().stream().filter(cell -> !cell.hasTag("remove-cell")).forEach(this::add);
    if (references.isInUse()) {
      references.faults().forEach(Notices::warn);
    }
    String title =
        markdown.sections().stream()
            .findFirst()
            .map(Markdown.Section::text)
            .orElse("" + source.getFileName());
    return Template.fill(
        "report.html",
        Map.of(
            "title",
            Html.escape(title),
            "allowed",
            nonce.isEmpty() ? "unsafe-inline" : "nonce-" + nonce,
            "nonce",
            nonce.isEmpty() ? "" : " nonce=\"" + nonce + "\"",
            "style",
            Template.text("report.css")
                + (forPaper ? Template.text("paper.css") : "")
                + (captions.hasZoom() ? Scripts.styles() : ""),
            "script",
            Scripts.module("report.js") + (captions.hasZoom() ? zoomScript() : ""),
            "mathjax",
            markdown.hasMaths() ? Resources.text(MATHJAX).replace("</script", "<\\/script") : "",
            "contents",
            contents(),
            "banners",
            Banners.of(notebook).stream()
                .map(
                    each ->
                        "<p class=\"banner "
                            + each.style()
                            + "\" role=\"alert\">"
                            + Html.escape(each.text())
                            + "</p>\n")
                .collect(Collectors.joining()),
            "cells",
            captions.finish(body.toString()),
            "footer",
            forPaper
                ? footer.get() + listed(references.all())
                : listed(references.cited()) + footer.get()));
  }

  private static String listed(List<Bibliography.Entry> works) {
    return works.isEmpty()
        ? ""
        : IntStream.range(0, works.size())
            .mapToObj(
                i ->
                    "<li id=\"reference-%s\">%s</li>\n"
                        .formatted(i + 1, Html.escape(works.get(i).text())))
            .collect(
                Collectors.joining(
                    "",
                    "<h2 id=\"references\">References</h2>\n<ol class=\"references\">\n",
                    "</ol>\n"));
  }

  private static String zoomScript() {
    return Scripts.uPlot()
        + Scripts.module("dom.js", "clock.js", "panel.js", "timeplot.js", "zoom.js");
  }

  private String contents() {
    StringBuilder list = new StringBuilder();
    for (Markdown.Section section : markdown.sections()) {
      if (section.level() <= DEEPEST_LISTED_HEADING) {
        list.append(
            "<li class=\"level%s\"><a href=\"#%s\">%s</a></li>\n"
                .formatted(section.level(), Html.escape(section.id()), section.html()));
      }
    }
    return list.toString();
  }

  private void add(Cell cell) {
    if (cell.isMarkdown()) {
      body.append(markdown.html(cell.source(), cell.attachments()));
    } else if (cell.isCode() && !cell.source().isBlank()) {
      body.append("<section class=\"cell\">\n").append(code(cell));
      cell.outputs().forEach(output -> body.append(output(cell, output)).append('\n'));
      body.append("</section>\n");
    }
  }

  private static String code(Cell cell) {
    return cell.hasTag("remove-input")
        ? ""
        : "<details class=\"code\"%s><summary>Code</summary><pre><code>%s</code></pre></details>\n"
            .formatted(cell.hasTag("hide-input") ? "" : " open", Highlighter.html(cell.source()));
  }

  private String output(Cell cell, CellOutput output) {
    if (output instanceof CellOutput.Printed printed) {
      return preformatted(printed.stream(), output);
    } else if (output instanceof CellOutput.Failed) {
      return preformatted("error", output);
    }
    MimeBundle bundle = ((CellOutput.Shown) output).bundle();
    Map<String, String> forms = bundle.data();
    if (isAside(bundle, forPaper)) {
      return "";
    } else if (bundle.isPicture()) {
      return captions.figure(
          bundle, markdown.caption(cell.caption()), References.label(cell, "fig"));
    } else if (Captions.isTable(bundle)) {
      return captions.table(
          bundle,
          hasFigure(cell) ? "" : markdown.caption(cell.caption()),
          References.label(cell, "tbl"));
    } else if (forms.containsKey(MimeBundle.HTML)) {
      return "<div class=\"output\">" + forms.get(MimeBundle.HTML) + "</div>";
    } else if (forms.containsKey(MimeBundle.MARKDOWN)) {
      return markdown.html(forms.get(MimeBundle.MARKDOWN), Map.of());
    }
    return preformatted("value", output);
  }

  /** A hint is for the one who types, and so on paper is a notice that warns of nothing. */
  static boolean isAside(MimeBundle bundle, boolean forPaper) {
    return bundle.fact("kind").equals("hint") || (forPaper && bundle.fact("kind").equals("info"));
  }

  static boolean hasFigure(Cell cell) {
    return cell.outputs().stream()
        .anyMatch(each -> each instanceof CellOutput.Shown shown && shown.bundle().isPicture());
  }

  /** An output's text, without a terminal's colours. */
  static String plainText(CellOutput output) {
    String text =
        output instanceof CellOutput.Printed printed
            ? printed.text()
            : output instanceof CellOutput.Failed failed
                ? failed.failure().text()
                : ((CellOutput.Shown) output).bundle().plainText();
    return text.replaceAll("\u001b\\[[\\d;]*m", "").stripTrailing();
  }

  private static String preformatted(String style, CellOutput output) {
    String plain = plainText(output);
    return plain.isEmpty()
        ? ""
        : "<pre class=\"output " + style + "\">" + Html.escape(plain) + "</pre>";
  }
}
