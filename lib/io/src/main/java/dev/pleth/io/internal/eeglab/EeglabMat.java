package dev.pleth.io.internal.eeglab;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Archive;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.Spliced;
import dev.pleth.io.internal.mat.MatArray;
import dev.pleth.io.internal.mat.MatContents;
import dev.pleth.io.internal.mat.MatLayout;
import dev.pleth.io.internal.timing.BlockTimes;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.signal.Recording;
import dev.pleth.signal.SampleSource;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * An EEGLAB dataset: a MAT file with the fields of its EEG structure, loose or inside it. The
 * samples are among them, or are 32-bit floats in a file beside it.
 */
public final class EeglabMat implements MatLayout {
  /** A cut in the data, whose duration is the number of samples that were taken out. */
  private static final String BOUNDARY = "boundary";

  /** {@code latency} counts samples from 0. */
  private record Event(String label, double latency, double samples) {}

  @Override
  public boolean matches(MatContents contents) {
    return owner(contents).isPresent();
  }

  private static Optional<String> owner(MatContents contents) {
    return Stream.of("EEG/", "", "ALLEEG/")
        .filter(
            owner ->
                Stream.of("srate", "nbchan", "pnts")
                    .allMatch(field -> contents.settings(owner + field).length == 1))
        .findFirst();
  }

  @Override
  public void read(MatContents contents, Bytes bytes, Reading reading) {
    String eeg = owner(contents).orElseThrow();
    double fs = contents.settings(eeg + "srate")[0];
    double count = contents.settings(eeg + "nbchan")[0];
    int length = Limits.samples(bytes.name(), contents.settings(eeg + "pnts")[0]);
    if (Arrays.stream(contents.settings(eeg + "trials")).anyMatch(trials -> trials > 1)) {
      throw new BadInputException(
          bytes.name()
              + " is cut into epochs. Save the continuous dataset from which they were cut.");
    } else if (count > Limits.CHANNELS) {
      throw Columns.tooMany(reading);
    } else if (!(count >= 1 && length >= 1 && Limits.isRate(fs))) {
      throw bytes.damaged("it gives no rate, or no count of channels or of samples");
    }
    IntFunction<SampleSource> samples = samples(contents, eeg, (int) count, length, bytes, reading);
    NavigableMap<Integer, Double> shifts = addEvents(contents, eeg, length, fs, reading);
    List<Map<String, String>> places = contents.structures(eeg + "chanlocs", "labels");
    for (int c = 0; c < (int) count; c++) {
      Spliced whole = new Spliced();
      for (Map.Entry<Integer, Double> stretch : shifts.entrySet()) {
        int first = stretch.getKey();
        int end = Objects.requireNonNullElse(shifts.higherKey(first), length);
        whole.place(
            Limits.samples(bytes.name(), first + stretch.getValue()),
            samples.apply(c),
            first,
            end - first);
      }
      String name =
          c < places.size() ? Quoting.label(places.get(c).getOrDefault("labels", "")) : "";
      reading.add(
          c + 1,
          name,
          "\u00b5V",
          whole,
          Limits.samples(bytes.name(), length + shifts.lastEntry().getValue()),
          fs);
    }
  }

  private static IntFunction<SampleSource> samples(
      MatContents contents, String eeg, int count, int length, Bytes bytes, Reading reading) {
    Optional<MatArray> inside = contents.array(eeg + "data");
    if (inside.isPresent()) {
      if (inside.get().rows() != count || inside.get().columns() != length) {
        throw bytes.damaged("its data is not %s channels of %s samples".formatted(count, length));
      }
      return inside.get()::row;
    }
    String named = Archive.fileName(MatContents.row(contents.rows(eeg + "data"), 0));
    // A dataset that was renamed by hand still has its old name inside.
    Bytes data =
        reading
            .sidecar(".fdt")
            .orElseGet(() -> reading.needed(named.isEmpty() ? reading.stem() + ".fdt" : named));
    data.require(0, (long) count * length * Float.BYTES);
    // The older .dat has one channel after another.
    boolean apart = data.name().toLowerCase(Locale.ROOT).endsWith(".dat");
    return c ->
        new Interleaved(
            data,
            NumberType.FLOAT32,
            ByteOrder.LITTLE_ENDIAN,
            (long) c * Float.BYTES * (apart ? length : 1),
            (long) Float.BYTES * (apart ? 1 : count),
            1);
  }

  /** Adds the events, and returns by how many samples the cuts delay each stretch, by its first. */
  private static NavigableMap<Integer, Double> addEvents(
      MatContents contents, String eeg, int length, double fs, Reading reading) {
    List<Event> events =
        contents.structures(eeg + "event", "type", "latency", "duration").stream()
            .map(
                event ->
                    new Event(
                        Quoting.label(event.getOrDefault("type", "event")),
                        Numbers.parse(event.getOrDefault("latency", "")) - 1,
                        Numbers.parse(event.getOrDefault("duration", ""))))
            .sorted(Comparator.comparingDouble(Event::latency))
            .toList();
    NavigableMap<Integer, Double> shifts = new TreeMap<>(Map.of(0, 0.0));
    double shift = 0;
    for (Event event : events) {
      double samples = event.samples() > 0 ? event.samples() : 0;
      double seconds = (event.latency() + shift) / fs;
      if (event.label().equals(BOUNDARY)) {
        int next = (int) Math.ceil(event.latency());
        boolean inside = next > 0 && next < length;
        samples =
            !inside ? 0 : Math.rint(samples > 0 ? samples : BlockTimes.UNKNOWN_GAP_SECONDS * fs);
        seconds = (next + shift) / fs;
        shift += samples;
        if (inside) {
          shifts.put(next, shift);
        }
      }
      reading.annotate(new Recording.Annotation(seconds, samples / fs, event.label()));
    }
    if (shifts.size() > 1) {
      reading.note(
          "What was cut out at %s boundaries is a gap, so later times are those before the cuts."
              .formatted(shifts.size() - 1));
    }
    return shifts;
  }
}
