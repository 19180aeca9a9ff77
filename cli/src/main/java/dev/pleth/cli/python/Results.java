package dev.pleth.cli.python;

import dev.pleth.analysis.Analysis;
import dev.pleth.cli.options.ScoreTable;
import dev.pleth.core.BadInputException;
import dev.pleth.eval.Evaluation;
import dev.pleth.io.internal.Quoting;
import dev.pleth.kernel.internal.display.Rendering;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Python may ask of a result after the call that made it. */
public final class Results {
  private Results() {}

  /** Starts the work. Each kind gives a frame, a figure, text or samples. */
  public static Call start(String what, Object source, String[] words, @Nullable Question within) {
    return Call.start(call -> run(what, source, List.of(words)), within);
  }

  private static Object run(String what, Object source, List<String> words) {
    return switch (what) {
      case "table" -> table((Evaluation) source, words.get(0));
      case "compare" ->
          Frame.of(((Evaluation) source).compare(words.get(0), words.get(1)), false, null);
      case "overview" ->
          Frame.of(((Analysis) source).overview(), ((Analysis) source).ppg().isSimulated(), null);
      case "figure" ->
          source instanceof Evaluation scores
              ? figure(scores, words.get(0))
              : ((Plottable) source).figure();
      case "save" -> ((Figure) source).save(Path.of(words.get(0)));
      case "picture" -> Rendering.of(source).get(0);
      case "channels" -> channels((Recording) source, words);
      case "values" -> ((Signal) source).values();
      default -> throw new IllegalArgumentException(what);
    };
  }

  private static List<Signal> channels(Recording recording, List<String> names) {
    return names.isEmpty() ? recording.channels() : names.stream().map(recording::channel).toList();
  }

  private static Frame table(Evaluation scores, String kind) {
    ScoreTable table =
        Arrays.stream(ScoreTable.values())
            .filter(each -> each.name().equalsIgnoreCase(kind))
            .findFirst()
            .orElseThrow(() -> unknown("table", kind, Stream.of(ScoreTable.values())));
    return Frame.of(table.of(scores), scores.isSimulated(), null);
  }

  private static Figure figure(Evaluation scores, String kind) {
    Map<String, Supplier<Figure>> figures =
        Map.of(
            "bland_altman", scores::blandAltman,
            "regression", scores::regression,
            "boxes", scores::boxes,
            "error_against_kept", scores::errorAgainstKept);
    Supplier<Figure> figure = figures.get(kind);
    if (figure == null) {
      throw unknown("figure", kind, figures.keySet().stream().sorted());
    }
    return figure.get();
  }

  private static BadInputException unknown(String what, String kind, Stream<?> known) {
    return new BadInputException(
        "There is no %s %s. Choose one of: %s."
            .formatted(
                what,
                Quoting.quoted(kind),
                String.join(
                    ", ", known.map(each -> each.toString().toLowerCase(Locale.ROOT)).toList())));
  }
}
