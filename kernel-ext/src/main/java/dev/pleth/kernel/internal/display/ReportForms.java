package dev.pleth.kernel.internal.display;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.pleth.internal.AtomicFile;
import dev.pleth.internal.MinMax;
import dev.pleth.io.PaperTable;
import dev.pleth.io.internal.PrintedTable;
import dev.pleth.plot.Figure;
import dev.pleth.plot.internal.Diagram;
import dev.pleth.plot.internal.Page;
import dev.pleth.plot.internal.PanelGrid;
import dev.pleth.plot.internal.Series;
import dev.pleth.plot.internal.layout.Layout;
import dev.pleth.plot.internal.paint.Pdf;
import dev.pleth.plot.internal.paint.Png;
import dev.pleth.plot.internal.paint.Svg;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The forms of an output that only a report uses: for a screen, a figure for a phone and its points
 * for zooming; for paper, a figure as a drawing and a table as it prints.
 */
public final class ReportForms {
  /** A kind of file that a run writes, by its extension. */
  public enum Medium {
    HTML,
    TEX,
    PDF;

    /** That of a file's name, if it is a report's. */
    public static Optional<Medium> of(Path file) {
      return Arrays.stream(values())
          .filter(medium -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + medium))
          .findFirst();
    }
  }

  public static final String SVG = MimeBundle.UNSTORED + "svg";
  public static final String PDF = MimeBundle.UNSTORED + "pdf";
  public static final String PRINTED_HTML = MimeBundle.UNSTORED + "printed-html";
  public static final String PRINTED_NAME = MimeBundle.UNSTORED + "printed-name";
  public static final String PRINTED_TEX = MimeBundle.UNSTORED + "printed-tex";
  public static final String PHONE = MimeBundle.UNSTORED + "phone-png";
  public static final String ZOOM = MimeBundle.UNSTORED + "time-plot";

  /** The most characters that one figure's zooming may add to a report. */
  public static final int MOST_CHARACTERS = 500_000;

  /** That many 32-bit numbers in Base64, less room for the rest. */
  private static final int MOST_NUMBERS = 90_000;

  private static final int PHONE_PIXELS = 360;
  private static final double READABLE_EM = 10;

  /** A longer table belongs in a file beside the paper. */
  private static final int MOST_PRINTED_ROWS = 200;

  private static volatile Set<Medium> wanted = Set.of();

  private ReportForms() {}

  /** Says for which media outputs get their forms from now on, as those take time to make. */
  public static void setWanted(Set<Medium> media) {
    wanted = media;
  }

  private static boolean forPaper() {
    return wanted.contains(Medium.PDF) || wanted.contains(Medium.TEX);
  }

  static MimeBundle addTo(MimeBundle view, Table table) {
    if (!forPaper()) {
      return view;
    }
    String name = Objects.requireNonNullElse(table.name(), "");
    return addTo(
        view,
        table.rowCount() <= MOST_PRINTED_ROWS
            ? PaperTable.of(table)
            : PaperTable.of(table.first(MOST_PRINTED_ROWS))
                .caption(
                    "%s (the first %s of %s rows)"
                        .formatted(name, MOST_PRINTED_ROWS, table.rowCount())));
  }

  static MimeBundle addTo(MimeBundle view, PaperTable table) {
    if (!forPaper()) {
      return view;
    }
    PrintedTable printed = PrintedTable.of(table);
    return view.with(PRINTED_HTML, printed.html())
        .with(PRINTED_NAME, printed.caption())
        .with(
            PRINTED_TEX,
            printed.latex(printed.isLong() ? "longtable" : "tabular", PrintedTable.A4));
  }

  static MimeBundle addTo(MimeBundle picture, Figure figure, Layout layout) {
    MimeBundle all =
        wanted.contains(Medium.HTML) ? forScreen(picture, figure, layout.width()) : picture;
    all = wanted.contains(Medium.PDF) ? all.with(SVG, base64(out -> Svg.write(layout, out))) : all;
    return wanted.contains(Medium.TEX) ? all.with(PDF, base64(out -> Pdf.write(layout, out))) : all;
  }

  private static String base64(AtomicFile.Contents contents) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      contents.writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private static MimeBundle forScreen(MimeBundle picture, Figure figure, double width) {
    Optional<String> zoom =
        TimePlot.of(figure)
            .filter(TimePlot::isWholeFigure)
            .map(ReportForms::zoom)
            .filter(json -> json.length() <= MOST_CHARACTERS);
    MimeBundle zoomable = zoom.map(json -> picture.with(ZOOM, json)).orElse(picture);
    return width <= PHONE_PIXELS
        ? zoomable
        : forPhone(Page.of(figure)).map(png -> zoomable.with(PHONE, png)).orElse(zoomable);
  }

  /** The panels laid out again in one narrow column, unless their type would be too small there. */
  private static Optional<String> forPhone(Page page) {
    if (page.panels().stream().anyMatch(panel -> panel.has(Diagram.class))) {
      return Optional.empty();
    }
    PanelGrid grid = page.grid();
    PanelGrid column =
        grid.columns() == 1
            ? grid
            : new PanelGrid(1, List.of(), List.of(), List.of(), grid.traits());
    Layout layout =
        Layout.of(page.withGrid(column).withFormat(page.format().withSize(PHONE_PIXELS, 0, false)));
    return layout.em() < READABLE_EM
        ? Optional.empty()
        : Optional.of(Base64.getEncoder().encodeToString(Png.forScreen(layout)));
  }

  /** Short traces are kept whole, and the long ones share what is left. */
  private static String zoom(TimePlot plot) {
    List<Series> traces = plot.whole();
    int[] costs =
        traces.stream().mapToInt(s -> s.x().length * (isEven(s.x()) ? 1 : 2)).sorted().toArray();
    int left = MOST_NUMBERS;
    int share = left;
    for (int i = 0; i < costs.length; i++) {
      share = left / (costs.length - i);
      if (costs[i] > share) {
        break;
      }
      left -= costs[i];
    }
    List<Map<String, ?>> encoded = new ArrayList<>();
    for (Series trace : traces) {
      encoded.add(encode(trace, Math.max(4, share), plot.time().min()));
    }
    return sorted(new Gson().toJsonTree(Map.of("plot", plot.spec(), "traces", encoded))).toString();
  }

  private static Map<String, ?> encode(Series trace, int mostNumbers, double origin) {
    double[] x = trace.x();
    double[] y = trace.y();
    double offset = Arrays.stream(y).filter(Double::isFinite).findFirst().orElse(0);
    if (isEven(x) && x.length <= mostNumbers) {
      double step = (x[x.length - 1] - x[0]) / (x.length - 1);
      return Map.of(
          "start", x[0], "step", step, "offset", offset, "y", floats(y, offset), "thinned", false);
    }
    int stretch = 2 * x.length <= mostNumbers ? 1 : 4 * x.length / mostNumbers + 1;
    int[] kept =
        IntStream.iterate(0, from -> from < x.length, from -> from + stretch)
            .flatMap(
                from ->
                    Arrays.stream(MinMax.indices(y, from, Math.min(x.length, from + stretch)))
                        .distinct())
            .toArray();
    return Map.of(
        "start",
        origin,
        "x",
        floats(Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(), origin),
        "offset",
        offset,
        "y",
        floats(Arrays.stream(kept).mapToDouble(i -> y[i]).toArray(), offset),
        "thinned",
        stretch > 1);
  }

  private static boolean isEven(double[] x) {
    double step = x.length < 2 ? 0 : (x[x.length - 1] - x[0]) / (x.length - 1);
    return step > 0
        && IntStream.range(0, x.length)
            .allMatch(i -> Math.abs(x[i] - x[0] - i * step) < 1e-3 * step);
  }

  private static String floats(double[] values, double offset) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) (value - offset)));
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /** The order of Java's maps changes from run to run, and two runs must give one report. */
  private static JsonElement sorted(JsonElement json) {
    if (json instanceof JsonObject object) {
      JsonObject ordered = new JsonObject();
      new TreeMap<>(object.asMap()).forEach((key, value) -> ordered.add(key, sorted(value)));
      return ordered;
    } else if (json instanceof JsonArray array) {
      array.asList().replaceAll(ReportForms::sorted);
    }
    return json;
  }
}
