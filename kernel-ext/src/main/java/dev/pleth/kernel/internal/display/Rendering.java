package dev.pleth.kernel.internal.display;

import dev.pleth.analysis.Analysis;
import dev.pleth.core.Tabular;
import dev.pleth.core.Typeset;
import dev.pleth.io.PaperTable;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.Recording;
import java.awt.image.BufferedImage;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Decides how a value shows: as a figure, else as mathematics, else as a table, else as text. */
public final class Rendering {
  private static final int MAX_FIGURES = 12;
  private static final int MAX_ELEMENTS = 100;
  static final int MAX_CHARACTERS = 20_000;

  private Rendering() {}

  /** The types that show as more than text. */
  public static List<Class<?>> richTypes() {
    return List.of(
        MimeBundle.class,
        DisplayHandle.class,
        Plottable.class,
        Typeset.class,
        Complex.class,
        RealMatrix.class,
        RealVector.class,
        Tabular.class,
        Table.class,
        PaperTable.class,
        Column.class,
        Chart.class);
  }

  /** What to show for {@code value}, in order. Null and a display's handle show nothing. */
  public static List<MimeBundle> of(@Nullable Object value) {
    if (value == null || value instanceof DisplayHandle) {
      return List.of();
    } else if (value instanceof MimeBundle bundle) {
      return List.of(bundle);
    } else if (value instanceof Recording recording) {
      return List.of(summary(recording), PngRendering.of(recording.figure()));
    } else if (value instanceof Analysis analysis) {
      return List.of(
          MimeBundle.text(analysis.toString()).with(MimeBundle.MARKDOWN, analysis.summary()),
          PngRendering.of(analysis.figure()));
    } else if (value instanceof Plottable plottable) {
      return List.of(PngRendering.of(plottable.figure()));
    }
    MimeBundle mathematics = Mathematics.of(value);
    if (mathematics != null) {
      return List.of(mathematics);
    } else if (value instanceof Tabular tabular) {
      return List.of(new TableView(tabular.table()).bundle());
    } else if (value instanceof PaperTable table) {
      return List.of(
          ReportForms.addTo(
              MimeBundle.text(table.toString()).with(MimeBundle.HTML, table.html()), table));
    } else if (value instanceof Table table) {
      return List.of(new TableView(table).bundle());
    } else if (value instanceof Column<?> column) {
      return List.of(new TableView(Table.create("", column)).bundle());
    } else if (value instanceof Chart<?, ?> chart) {
      return List.of(PngRendering.of(chart));
    } else if (value instanceof BufferedImage image) {
      return List.of(PngRendering.of(image));
    } else if (value instanceof Collection<?> items && isFewFigures(items)) {
      List<MimeBundle> figures = new ArrayList<>();
      items.forEach(item -> figures.addAll(of(item)));
      return figures;
    }
    return List.of(MimeBundle.text(text(value, MAX_CHARACTERS)));
  }

  /** A value as text of about {@code maxCharacters} at most. Arrays show their elements. */
  public static String text(@Nullable Object value, int maxCharacters) {
    String text = value != null && value.getClass().isArray() ? elements(value) : "" + value;
    if (text.length() <= maxCharacters) {
      return text;
    }
    int end = maxCharacters - (Character.isLowSurrogate(text.charAt(maxCharacters)) ? 1 : 0);
    return text.substring(0, end) + "...";
  }

  private static String elements(Object array) {
    int length = Array.getLength(array);
    StringJoiner list = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < Math.min(length, MAX_ELEMENTS); i++) {
      list.add(text(Array.get(array, i), MAX_CHARACTERS));
    }
    if (length > MAX_ELEMENTS) {
      list.add("... " + length + " in all");
    }
    return list.toString();
  }

  private static boolean isFewFigures(Collection<?> items) {
    return !items.isEmpty()
        && items.size() <= MAX_FIGURES
        && items.stream().allMatch(Plottable.class::isInstance);
  }

  private static MimeBundle summary(Recording recording) {
    TableView channels = new TableView(recording.table());
    List<String> notes = recording.notes();
    if (notes.isEmpty()) {
      return channels.bundle();
    }
    String list =
        notes.stream()
            .map(note -> "<li>" + Html.escape(note) + "</li>")
            .collect(Collectors.joining("", "<ul class=\"" + Html.NO_MATHS + "\">", "</ul>"));
    return MimeBundle.text(channels.text() + "\n" + String.join("\n", notes))
        .with(MimeBundle.HTML, channels.html() + "\n" + list);
  }
}
