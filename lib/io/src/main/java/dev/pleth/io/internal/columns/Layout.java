package dev.pleth.io.internal.columns;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.AtomicFile;
import dev.pleth.io.internal.Writers;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import dev.pleth.signal.Signal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.ShortColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Lays a recording or a table out as named columns, with their {@link Colophon}. */
final class Layout {
  /** MATLAB allows 63 characters, and this leaves room for a number and for "_fs". */
  private static final int LONGEST_VARIABLE = 54;

  private final ColumnarFormat format;
  private final Set<String> taken = new HashSet<>();
  private final List<List<Stored>> groups = new ArrayList<>();
  private List<Stored> about = List.of();

  private Layout(ColumnarFormat format) {
    this.format = format;
  }

  static Layout of(Table table, ColumnarFormat format) {
    if (table.columnCount() == 0) {
      throw new BadInputException("The table has no columns. Add one before writing it.");
    }
    Layout layout = new Layout(format);
    layout.taken.add(Colophon.NAME);
    layout.groups.add(
        table.columns().stream()
            .map(
                column ->
                    stored(format.isTable() ? column.name() : layout.key(column.name()), column))
            .toList());
    layout.about =
        Colophon.ofTable(Objects.requireNonNullElse(table.name(), ""), table.columnNames());
    return layout;
  }

  private static Stored stored(String key, Column<?> column) {
    // A double would round such whole numbers as nanoseconds since 1970, so they keep their digits
    // as text.
    boolean tooLong =
        column instanceof LongColumn wholes
            && wholes.asList().stream()
                .anyMatch(value -> value != null && (long) value.doubleValue() != value);
    if (column instanceof NumericColumn<?> numbers && !tooLong) {
      return Stored.Numeric.of(
          key,
          column instanceof IntColumn || column instanceof ShortColumn,
          IntStream.range(0, column.size())
              .mapToDouble(row -> column.isMissing(row) ? Double.NaN : numbers.getDouble(row))
              .toArray());
    }
    List<@Nullable String> cells = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      cells.add(
          column.isMissing(row)
              ? null
              : tooLong ? column.getUnformattedString(row) : column.getString(row));
    }
    return new Stored.Texts(key, cells);
  }

  static Layout of(Recording recording, ColumnarFormat format) {
    Layout layout = new Layout(format);
    layout.taken.addAll(
        format.isTable() ? List.of(ColumnarFormat.TIME) : List.of(Colophon.NAME, Colophon.RATE));
    List<Signal> channels = recording.channels();
    boolean oneRate = channels.stream().mapToDouble(Signal::fs).distinct().count() == 1;
    List<Colophon.Channel> described = new ArrayList<>(Collections.nCopies(channels.size(), null));
    for (List<Integer> group : Writers.groups(channels)) {
      List<Stored> columns = new ArrayList<>();
      layout.groups.add(columns);
      Signal first = channels.get(group.get(0));
      if (format.isTable()) {
        columns.add(new Stored.Numeric(ColumnarFormat.TIME, first.length(), seconds(first)));
      }
      Deque<Integer> left = new ArrayDeque<>(group);
      while (!left.isEmpty()) {
        List<Integer> parts = new ArrayList<>(List.of(left.remove()));
        Signal channel = channels.get(parts.get(0));
        String whole = channel.name().replaceFirst("/?real$", "");
        boolean complex =
            !format.isTable()
                && !left.isEmpty()
                && Stored.parts(whole, true)
                    .equals(List.of(channel.name(), channels.get(left.element()).name()));
        if (complex) {
          parts.add(left.remove());
        }
        String key = layout.key(complex ? whole : format.title(channel));
        columns.add(
            new Stored.Numeric(
                key,
                channel.length(),
                Writers.source(channel),
                false,
                complex ? Writers.source(channels.get(parts.get(1))) : null));
        for (int part = 0; part < parts.size(); part++) {
          described.set(
              parts.get(part),
              Colophon.Channel.of(
                  Stored.parts(key, complex).get(part),
                  layout.groups.size(),
                  channels.get(parts.get(part))));
        }
        if (!format.isTable() && !oneRate) {
          columns.add(Stored.Numeric.of(key + "_" + Colophon.RATE, false, channel.fs()));
        }
      }
    }
    if (!format.isTable() && oneRate) {
      layout.groups.add(List.of(Stored.Numeric.of(Colophon.RATE, false, channels.get(0).fs())));
    }
    layout.about = Colophon.of(recording, described);
    return layout;
  }

  private static SampleSource seconds(Signal signal) {
    return (from, into, at, count) -> {
      for (int i = 0; i < count; i++) {
        into[at + i] = Math.rint(signal.timeAt(from + i) * 1e9) / 1e9;
      }
    };
  }

  /** A name that no other column has, and that for a variable MATLAB and Python can spell. */
  private String key(String name) {
    String stem = name;
    if (!format.isTable()) {
      stem =
          Normalizer.normalize(name, Normalizer.Form.NFKD)
              .replaceAll("\\p{M}", "")
              .replaceAll("\\W+", "_")
              .replaceAll("^_+|_+$", "")
              .replaceFirst("^(?![A-Za-z])", "x");
      stem =
          stem.substring(0, Math.min(stem.length(), LONGEST_VARIABLE)).replaceFirst("_fs$", "_fs_");
    }
    String key = stem;
    for (int n = 2; !taken.add(key); n++) {
      key = stem + "_" + n;
    }
    return key;
  }

  void write(Path file) {
    AtomicFile.write(file, out -> format.write(groups, about, out));
  }
}
