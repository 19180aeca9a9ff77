package dev.pleth.formats.internal.bids;

import com.google.gson.JsonObject;
import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.text.DeviceText;
import dev.pleth.signal.Recording;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The events that a device logged, in the physioevents file beside its samples. An onset is a value
 * of the column of samples that OnsetSource names, or else a row counted from 0.
 */
record PhysioEvents(List<String> names, List<SampleStore> columns, double fs, double startSeconds) {
  static final String SUFFIX = "_physioevents";

  void addTo(Reading reading, String physio) {
    String file = physio.replaceFirst("_physio\\.tsv.*", SUFFIX + ".tsv");
    Optional<Bytes> rows = file.equals(physio) ? Optional.empty() : reading.beside(file);
    if (rows.isEmpty() || columns.get(0).length() < 2) {
      return;
    }
    JsonObject sidecar =
        Sidecars.merged(
            Sidecars.applying(file, "physioevents.json", reading.folder().orElseThrow()), reading);
    // Drafts of the standard had another name for it.
    String source =
        Sidecars.text(sidecar, sidecar.has("OnsetSource") ? "OnsetSource" : "ForeignIndexColumn");
    boolean byRow = source.isEmpty() || source.equals("n/a");
    if (!byRow && !names.contains(source)) {
      throw new BadInputException(
          "The onsets in %s are values of %s, which is not a column of %s. Correct the OnsetSource in its .json file."
              .formatted(file, Quoting.quoted(source), physio));
    }
    DoubleUnaryOperator row = byRow ? onset -> onset : rowOf(columns.get(names.indexOf(source)));
    addRows(
        new DeviceText(rows.get(), '\t', reading),
        Sidecars.columns(sidecar, file),
        onset -> startSeconds + row.applyAsDouble(onset) / fs,
        reading);
  }

  /** The row at which a rising column has a value. Beyond its ends it goes on at its mean step. */
  private static DoubleUnaryOperator rowOf(SampleStore column) {
    double[] one = new double[1];
    IntToDoubleFunction stamp =
        row -> {
          column.read(row, one, 0, 1);
          return one[0];
        };
    return onset -> {
      int low = 0;
      int high = column.length() - 1;
      boolean inside = onset >= stamp.applyAsDouble(low) && onset <= stamp.applyAsDouble(high);
      while (inside && high - low > 1) {
        int middle = (low + high) >>> 1;
        if (stamp.applyAsDouble(middle) < onset) {
          low = middle;
        } else {
          high = middle;
        }
      }
      double past = onset - stamp.applyAsDouble(low);
      return past == 0
          ? low
          : low + past * (high - low) / (stamp.applyAsDouble(high) - stamp.applyAsDouble(low));
    };
  }

  /** Adds an event for each row that is left, labelled by the first cell that says what it is. */
  static void addRows(
      DeviceText text, List<String> columns, DoubleUnaryOperator secondsOfOnset, Reading reading) {
    int onset = Math.max(0, columns.indexOf("onset"));
    int duration = columns.indexOf("duration");
    List<Integer> labels =
        Stream.of("trial_type", "message", "value")
            .map(columns::indexOf)
            .filter(column -> column >= 0)
            .toList();
    // The task's events may be among the device's too.
    Set<Recording.Annotation> known = new HashSet<>(reading.annotations());
    while (text.next()) {
      double seconds = duration < 0 ? 0 : text.number(duration);
      String label =
          labels.stream()
              .map(text::text)
              .filter(cell -> !cell.isEmpty() && !cell.equals("n/a"))
              .findFirst()
              .orElse("event");
      Recording.Annotation event =
          new Recording.Annotation(
              Math.rint(secondsOfOnset.applyAsDouble(text.number(onset)) * 1e9) / 1e9,
              seconds > 0 ? seconds : 0,
              Quoting.label(label));
      if (!known.contains(event)) {
        reading.annotate(event);
      }
    }
  }
}
