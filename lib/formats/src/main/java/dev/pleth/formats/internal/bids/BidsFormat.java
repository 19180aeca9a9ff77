package dev.pleth.formats.internal.bids;

import com.google.gson.JsonObject;
import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.MissingSettingException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Folder;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.ReadSettings;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.WritableFormat;
import dev.pleth.io.internal.text.DeviceText;
import dev.pleth.io.internal.text.TextGrid;
import dev.pleth.signal.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A BIDS physiological recording: rows with no header, whose rate, start and columns are in JSON
 * sidecars. Its time axis is the scan's, so it may start before 0 s.
 */
public final class BidsFormat implements WritableFormat {
  private static final Pattern NAME = Pattern.compile(".*_(physio|stim)\\.tsv(?:\\.gz)?");
  private static final Pattern RECORDING = Pattern.compile("_recording-[^_]+");

  @Override
  public String name() {
    return "BIDS physio";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.SIDECAR.when(!sidecars(reading.file(), reading).isEmpty());
  }

  private static List<Bytes> sidecars(String file, Reading reading) {
    return reading.folder().map(folder -> sidecars(file, folder)).orElse(List.of());
  }

  private static List<Bytes> sidecars(String file, Folder folder) {
    Matcher name = NAME.matcher(file);
    return name.matches() ? Sidecars.applying(file, name.group(1) + ".json", folder) : List.of();
  }

  /** The name that the files of a run share. Those at other rates differ only in one entity. */
  static String run(String file) {
    return RECORDING.matcher(file).replaceFirst("");
  }

  private static boolean isEyeTracking(String file, Reading reading) {
    return Sidecars.text(Sidecars.merged(sidecars(file, reading), reading), "PhysioType")
        .equals("eyetrack");
  }

  /**
   * Eye tracking, a device's events, and every file of a run but the first, which brings the rest.
   */
  @Override
  public boolean isAside(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!NAME.matcher(name).matches()) {
      return name.endsWith(PhysioEvents.SUFFIX + ".tsv.gz");
    }
    Reading reading =
        new Reading(name, file.toAbsolutePath().getParent(), ReadSettings.DEFAULTS, List.of());
    try {
      return !sidecars(name, reading).isEmpty()
          && !reading.folder().orElseThrow().names().stream()
              .filter(other -> run(other).equals(run(name)) && !isEyeTracking(other, reading))
              .findFirst()
              .equals(Optional.of(name));
    } catch (BadInputException reportedWhenItIsRead) {
      return false;
    }
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    Folder folder = reading.folder().orElseThrow();
    add(bytes, reading.file(), reading);
    String run = run(reading.file());
    for (String other : folder.names()) {
      if (!other.equals(reading.file()) && run(other).equals(run)) {
        try {
          if (isEyeTracking(other, reading)) {
            reading.note(other + " is eye tracking, and is left out.");
          } else {
            add(reading.needed(other), other, reading);
            reading.note(other + " is read too.");
          }
        } catch (BadInputException e) {
          reading.warn("Left out: " + e.getMessage());
        }
      }
    }
    List<Bytes> events = Sidecars.applying(run, "events.tsv", folder);
    if (!events.isEmpty()) {
      addEvents(events.get(events.size() - 1), reading);
    }
    reading.compareRateWithHeader();
  }

  @Override
  public String extension() {
    return "tsv.gz";
  }

  @Override
  public boolean holdsAnnotations() {
    return true;
  }

  @Override
  public List<Path> besides(Recording recording, Path file) {
    return new BidsWriter(recording, file).touched();
  }

  @Override
  public void write(Recording recording, Path file) {
    new BidsWriter(recording, file).write();
  }

  private static void add(Bytes bytes, String file, Reading reading) {
    JsonObject sidecar = Sidecars.merged(sidecars(file, reading), reading);
    double stated = Numbers.parse(Sidecars.text(sidecar, "SamplingFrequency"));
    double fs =
        Limits.isRate(stated)
            ? stated
            : reading
                .settings()
                .fs()
                .orElseThrow(
                    () ->
                        new MissingSettingException(
                            "No sidecar of " + file + " gives its SamplingFrequency.",
                            "fs",
                            "100",
                            "read(file, 100)"));
    double start = Numbers.parse(Sidecars.text(sidecar, "StartTime"));
    List<String> names = Sidecars.columns(sidecar, file);
    if (Numbers.parse(Sidecars.text(sidecar.get(BidsWriter.OWN), "Format")) > BidsWriter.VERSION) {
      throw new BadInputException(file + " was written by a newer Pleth. Upgrade to read it.");
    }
    reading.startsAsWritten(Sidecars.text(sidecar.get(BidsWriter.OWN), "Start"));
    List<SampleStore> stores = rows(bytes, names, reading);
    for (int c = 0; c < names.size(); c++) {
      String longName =
          sidecar.has(BidsWriter.OWN) ? Sidecars.text(sidecar.get(names.get(c)), "LongName") : "";
      String unit = Sidecars.text(sidecar.get(names.get(c)), "Units");
      reading.add(
          reading.nextNumber(),
          longName.isEmpty() ? names.get(c) : longName,
          unit,
          stores.get(c),
          stores.get(c).length(),
          fs,
          Double.isNaN(start) ? 0 : start);
    }
    new PhysioEvents(names, stores, fs, Double.isNaN(start) ? 0 : start).addTo(reading, file);
    if (Double.isNaN(start)) {
      reading.note("The sidecar gives no StartTime, so the samples start at 0 s.");
    } else if (start != 0) {
      reading.note(
          "0 s is the scan's start, and the samples start at " + Text.number(start) + " s.");
    }
  }

  private static List<SampleStore> rows(Bytes bytes, List<String> names, Reading reading) {
    // The standard asks for tabs, but some converters write spaces.
    DeviceText text =
        new DeviceText(bytes, DeviceText.head(bytes).contains("\t") ? '\t' : ' ', reading);
    SampleStore.Room room = new SampleStore.Room(reading.file());
    List<SampleStore> stores =
        Stream.generate(() -> new SampleStore(room)).limit(names.size()).toList();
    while (text.next()) {
      boolean first = stores.get(0).length() == 0;
      if (first && text.count() > names.size()) {
        throw new BadInputException(
            "%s has %s columns, but its sidecar names %s. Correct the Columns in its .json file."
                .formatted(bytes.name(), text.count(), names.size()));
      } else if (first && text.texts(0).equals(names)) {
        reading.note("The first row repeats the names of the columns.");
      } else if (first
          && text.texts(0).stream().allMatch(cell -> TextGrid.numberIn(cell).isEmpty())) {
        text.reject();
      } else {
        // BIDS has no commas, and one could be a decimal mark or could group thousands.
        boolean fits =
            text.count() <= names.size() && text.cells() >= names.size() && !text.holds(',');
        for (int c = 0; c < names.size(); c++) {
          stores.get(c).add(fits ? text.sample(c) : Double.NaN);
        }
        if (!fits) {
          text.reject();
        }
      }
    }
    text.finish();
    return stores;
  }

  private static void addEvents(Bytes bytes, Reading reading) {
    DeviceText text = new DeviceText(bytes, '\t', reading);
    List<String> columns = text.next() ? text.texts(0) : List.of();
    if (!columns.contains("onset")) {
      reading.warn(bytes.name() + " has no column \"onset\", and is left out.");
      return;
    }
    PhysioEvents.addRows(text, columns, onset -> onset, reading);
    reading.note("The events are those of " + bytes.name() + ".");
  }
}
