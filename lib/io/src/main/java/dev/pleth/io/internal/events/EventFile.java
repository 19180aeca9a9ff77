package dev.pleth.io.internal.events;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.Spellings;
import dev.pleth.io.Recordings;
import dev.pleth.io.TextTable;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.timing.TimeUnit;
import dev.pleth.signal.Recording.Annotation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A table of events, such as a BIDS events.tsv: onsets, durations or ends, and labels. */
public final class EventFile {
  private static final List<String> LABELS =
      List.of(
          "label",
          "trial_type",
          "condition",
          "event",
          "description",
          "name",
          "value",
          "phase",
          "stage",
          "task",
          "event_type",
          "event_name",
          "type",
          "annotation",
          "marker",
          "activity",
          "stimulus",
          "block",
          "code",
          "trigger");

  /** Columns that BIDS defines or that people add, which hold neither an end nor a label. */
  private static final String BESIDE_THE_POINT =
      "|format|response time|rt|stim file|hed|channel|sample|accuracy|correct|response|notes?|comments?|date|session|run|trial|index|id|n|no|number|order";

  private EventFile() {}

  /** The events in the file's order. An EDF+ file, such as a hypnogram, gives its annotations. */
  public static List<Annotation> read(Path file) {
    if (String.valueOf(file.getFileName()).matches("(?i).*\\.[eb]df(\\.gz)?")) {
      return Recordings.readAnnotations(file);
    }
    TextTable table = TextTable.read(file);
    TimeColumn onset =
        TimeColumn.find(table, "onset( ?time)?", "(start|begin)( ?time)?|from", "time|t")
            .or(() -> TimeColumn.find(table, "").filter(column -> column.title().length() > 2))
            .orElseThrow(
                () ->
                    new BadInputException(
                        file
                            + " has the columns "
                            + Quoting.listed(table.columns())
                            + ". Give each event's time in seconds, in a column called onset."));
    Optional<TimeColumn> duration = TimeColumn.find(table, "duration", "dur|length");
    Optional<TimeColumn> end =
        duration.or(() -> TimeColumn.find(table, "(end|stop|offset|finish)( ?time)?|to|until"));
    Optional<List<String>> labels =
        LABELS.stream().flatMap(name -> table.find(name).stream()).findFirst();
    requireOnePerson(table, file);
    for (String column : table.columns()) {
      if (!column.equals(onset.title())
          && !end.map(TimeColumn::title).equals(Optional.of(column))) {
        requireUnneeded(table, column, end.isPresent(), labels.isPresent(), file);
      }
    }
    double[] onsets = onset.seconds(table, file, false);
    double[] ends =
        end.map(column -> column.seconds(table, file, true)).orElse(new double[onsets.length]);
    List<Annotation> events = new ArrayList<>();
    for (int row = 0; row < onsets.length; row++) {
      double seconds = duration.isEmpty() && end.isPresent() ? ends[row] - onsets[row] : ends[row];
      if (seconds < 0) {
        throw new BadInputException(
            "The event on line %s of %s ends before it starts. Correct its times."
                .formatted(table.line(row), file));
      }
      events.add(
          new Annotation(
              onsets[row],
              Double.isNaN(seconds) ? 0 : seconds,
              labels.isPresent() ? labels.get().get(row).strip() : "event"));
    }
    return events;
  }

  private static void requireOnePerson(TextTable table, Path file) {
    Optional<String> who = Spellings.subjectColumn(table.columns());
    if (who.isPresent()
        && Spellings.unified(table.column(who.get())).stream()
                .filter(name -> !name.isEmpty())
                .distinct()
                .count()
            > 1) {
      throw new BadInputException(
          "%s holds the events of several people, by its column %s. Give each a table, and list those in a manifest's events column."
              .formatted(file, Quoting.quoted(who.get())));
    }
  }

  /** An unknown column may be the end or the label that the table otherwise lacks. */
  private static void requireUnneeded(
      TextTable table, String column, boolean hasEnd, boolean hasLabel, Path file) {
    String words = TimeUnit.words(column);
    List<String> cells = table.column(column);
    if (words.matches(BESIDE_THE_POINT)
        || LABELS.contains(words.replace(' ', '_'))
        || Spellings.subjectColumn(List.of(column)).isPresent()
        || cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    boolean mayBeEnd = !hasEnd && cells.stream().anyMatch(cell -> cell.matches("\\d.*"));
    if (mayBeEnd || !hasLabel) {
      throw new BadInputException(
          "%s has a column %s that is not understood, and none for each event's %s. Rename it to %s, or delete it."
              .formatted(
                  file,
                  Quoting.quoted(column),
                  mayBeEnd ? "length" : "label",
                  mayBeEnd ? "duration_s, duration_ms or end_s" : "label"));
    }
  }
}
