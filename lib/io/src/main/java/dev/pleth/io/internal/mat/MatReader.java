package dev.pleth.io.internal.mat;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.columns.Colophon;
import dev.pleth.io.internal.timing.Column;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.io.internal.timing.StatedRate;
import dev.pleth.signal.SampleSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Makes a recording of named arrays: long vectors are channels, and a scalar may be their rate. */
public final class MatReader {
  /** Shorter vectors than this share of the longest are labels or results. */
  private static final int SHORTEST_SHARE = 50;

  /** Parts of a path that say nothing of what was measured. */
  private static final Pattern GENERIC =
      Pattern.compile("(?i)y|v|val|values?|data|signals?|samples");

  private static final double WFDB_INVALID = -32768;

  private MatReader() {}

  /** Adds the channels among the variables of a MAT file, or of NumPy's. */
  public static void read(MatContents contents, Reading reading) {
    String own = Colophon.NAME + "/";
    Map<String, List<String>> fields = new HashMap<>();
    List<MatArray> arrays = new ArrayList<>();
    contents
        .texts()
        .forEach(
            (name, text) -> {
              if (name.startsWith(own)) {
                fields
                    .computeIfAbsent(name.split("/", -1)[1], field -> new ArrayList<>())
                    .add(text.get());
              }
            });
    for (MatArray array : contents.arrays()) {
      if (!array.name().startsWith(own)) {
        arrays.add(array);
      } else if (array.size() <= Limits.ANNOTATIONS) {
        fields.put(array.name().substring(own.length()), array.stored().texts());
      }
    }
    Colophon.in(fields, reading)
        .ifPresentOrElse(
            description ->
                description.readVariables(
                    arrays.stream().map(MatArray::stored).toList(), () -> read(arrays, reading)),
            () -> read(arrays, reading));
  }

  private static void read(List<MatArray> arrays, Reading reading) {
    int longest = arrays.stream().mapToInt(MatArray::length).max().orElse(0);
    if (longest < 2) {
      throw new BadInputException(
          reading.file()
              + " holds no numeric vector. Tables and timetables are not read: save their"
              + " columns as plain vectors.");
    }
    Optional<Bytes> info = reading.sidecar(".info");
    if (info.isPresent() && arrays.size() == 1) {
      readPhysioBank(arrays.get(0), info.get(), reading);
      return;
    }
    // Vectors of one length may share a time vector; each matrix may have its own rate.
    Map<Integer, List<Column>> byLength = new LinkedHashMap<>();
    int number = 0;
    List<String> brief = new ArrayList<>();
    List<MatArray> rates =
        arrays.stream().filter(a -> a.size() == 1 && StatedRate.isName(a.name())).toList();
    for (MatArray array : arrays) {
      if (array.length() < 2 || array.length() < longest / SHORTEST_SHARE) {
        if (array.length() >= 2) {
          brief.add(array.name());
        }
        continue;
      }
      if (number + array.channels() > Limits.CHANNELS) {
        throw Columns.tooMany(reading);
      }
      for (int c = 0; c < array.channels(); c++) {
        String name =
            shortName(array.name())
                + (array.channels() > 1 && !array.name().isEmpty() ? " " + (c + 1) : "");
        SampleSource samples = array.channel(c);
        if (array.name().equals("val") && arrays.size() == 1) {
          samples = new Calibrated(samples, 0, 1, WFDB_INVALID);
        }
        Column column =
            new Column(++number, name, "", Column.Kind.NUMBER, Calibrated.finite(samples));
        byLength
            .computeIfAbsent(array.length(), length -> new ArrayList<>())
            .add(column.statedAt(rateOf(array, rates)));
      }
    }
    List<String> untimed = new ArrayList<>();
    boolean oneLength = byLength.size() == 1;
    byLength.forEach(
        (length, columns) -> {
          Columns table = new Columns(columns, length, reading);
          if (oneLength
              && columns.stream().anyMatch(column -> column.name().equals("interval_ms"))) {
            table.addBeatsOrChannels();
          } else if (oneLength || table.hasTiming() || reading.settings().fs().isPresent()) {
            table.addChannels();
          } else {
            columns.forEach(column -> untimed.add(column.name()));
          }
        });
    if (untimed.size() == number) {
      throw Columns.noRate(reading);
    } else if (!untimed.isEmpty()) {
      reading.warn(
          "Left out, for want of a sampling rate: "
              + Quoting.printable(String.join(", ", untimed))
              + ".");
    }
    if (!brief.isEmpty()) {
      reading.note("Left out, as too short to be signals: " + Quoting.listed(brief) + ".");
    }
  }

  /** The path without its generic parts: signal/pleth/y is pleth. */
  private static String shortName(String path) {
    List<String> parts = new ArrayList<>(List.of(path.split("/", -1)));
    parts.removeIf(part -> GENERIC.matcher(part).matches());
    return parts.isEmpty() ? path : String.join("/", parts);
  }

  /** The scalar named as a rate that shares most of its name with {@code signal}. */
  private static OptionalDouble rateOf(MatArray signal, List<MatArray> rates) {
    List<String> words = words(signal.name());
    Comparator<MatArray> kinship =
        Comparator.comparingLong(
            rate -> words(rate.name()).stream().mapToLong(w -> words.contains(w) ? 100 : -1).sum());
    Optional<MatArray> best = rates.stream().max(kinship);
    if (best.isEmpty()) {
      return OptionalDouble.empty();
    }
    double hz = best.get().values()[0];
    boolean contested =
        rates.stream()
            .anyMatch(other -> kinship.compare(other, best.get()) == 0 && other.values()[0] != hz);
    return contested || !Limits.isRate(hz) ? OptionalDouble.empty() : OptionalDouble.of(hz);
  }

  private static List<String> words(String path) {
    return List.of(
        path.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT).split("[/_]", -1));
  }

  /** PhysioBank's export: one row of {@code val} for each line of the table in its .info file. */
  private static void readPhysioBank(MatArray val, Bytes info, Reading reading) {
    byte[] head = info.head(Limits.HEADER_BYTES);
    List<String> lines = Encodings.header(head, reading.settings()).lines().toList();
    OptionalDouble fs = StatedRate.in(lines);
    List<String[]> rows =
        lines.stream()
            .map(line -> line.split("\t", -1))
            .filter(cells -> cells.length >= 5 && cells[0].matches("\\d+"))
            .toList();
    if (fs.isEmpty() || rows.size() != val.channels()) {
      throw info.damaged("it does not give a rate and " + val.channels() + " signals");
    }
    for (int c = 0; c < rows.size(); c++) {
      String[] row = rows.get(c);
      double gain = Numbers.parse(row[2].strip());
      double base = Numbers.parse(row[3].strip());
      if (Double.isNaN(gain + base)) {
        throw info.damaged("row " + (c + 1) + " has no gain or no base");
      }
      SampleSource samples =
          new Calibrated(
              Calibrated.finite(val.channel(c)), base, gain == 0 ? 1 : gain, WFDB_INVALID);
      String name = row[1].strip().replaceFirst(",$", "");
      reading.add(c + 1, name, row[4].strip(), samples, val.length(), fs.getAsDouble());
    }
    reading.compareRateWithHeader();
  }
}
