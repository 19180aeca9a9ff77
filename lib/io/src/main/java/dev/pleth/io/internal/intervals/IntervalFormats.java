package dev.pleth.io.internal.intervals;

import dev.pleth.core.BadInputException;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Format;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.text.DeviceText;
import dev.pleth.io.internal.timing.IntervalList;
import dev.pleth.io.internal.timing.Stamps;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** The devices whose intervals are not a plain table. Each is known by the start of its text. */
public record IntervalFormats(String name, Pattern start, BiConsumer<Bytes, Reading> reader)
    implements Format {
  private static final Pattern EMPATICA =
      Pattern.compile("\\A[\\d.,: -]{9,30}?([,;\\t]) *IBI[,;\\t ]*\\n");
  private static final Pattern KUBIOS = Pattern.compile("\\A.{0,9}Kubios HRV");

  public static final List<Format> ALL =
      List.of(
          new IntervalFormats(
              "Polar HRM", Pattern.compile("\\A\\s*\\[Params]"), IntervalFormats::polar),
          new IntervalFormats("Empatica", EMPATICA, IntervalFormats::empatica),
          new IntervalFormats("Kubios results", KUBIOS, IntervalFormats::kubios));

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.DEVICE.when(start.matcher(DeviceText.head(bytes)).find());
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    reader.accept(bytes, reading);
  }

  /** "Interval=238" says that the data are milliseconds between beats, and not heart rates. */
  private static void polar(Bytes bytes, Reading reading) {
    DeviceText text = new DeviceText(bytes, '\t', reading);
    IntervalList intervals = new IntervalList(reading);
    boolean ofBeats = false;
    boolean inData = false;
    String date = "";
    while (text.next()) {
      String cell = text.text(0).replaceFirst("[,;]+$", "");
      if (cell.startsWith("[")) {
        inData = cell.equals("[HRData]");
      } else if (inData) {
        intervals.add(text.sample(0) / 1000, Double.NaN);
      } else if (cell.matches("Date=\\d{8}")) {
        date = cell.replaceFirst("Date=(....)(..)", "$1-$2-");
      } else if (cell.startsWith("StartTime=")) {
        reading.startsAt(Stamps.instant(cell.replace("StartTime=", date + " ")));
      }
      ofBeats |= cell.equals("Interval=238");
    }
    if (!ofBeats) {
      throw new BadInputException(
          reading.file()
              + " holds heart rates every few seconds, and no intervals between beats. Set the watch to record R-R intervals.");
    }
    text.finish();
    intervals.finish(false);
  }

  /** Each row is the end of an interval and its length. Beats that were unclear are left out. */
  private static void empatica(Bytes bytes, Reading reading) {
    DeviceText text = DeviceText.separatedAs(EMPATICA, bytes, reading);
    text.next();
    reading.startsAtEpoch(
        Double.isNaN(text.number(0)) ? Stamps.parse(text.text(0)) : text.number(0));
    IntervalList intervals = new IntervalList(reading);
    while (text.next()) {
      intervals.add(text.sample(1), text.sample(0));
    }
    text.finish();
    intervals.finish(true);
  }

  /** The last section has the columns "Time" and "RR interval", in seconds, for each sample. */
  private static void kubios(Bytes bytes, Reading reading) {
    DeviceText text = new DeviceText(bytes, ',', reading);
    Pattern header = Pattern.compile("Time\\W*?([,;\\t])\\W*RR interval");
    while (text.next()) {
      var found = header.matcher(text.line()).results().toList();
      if (!found.isEmpty()) {
        text.separateBy(found.get(0).group(1).charAt(0));
        int column = text.texts(0).indexOf("Time");
        IntervalList intervals = new IntervalList(reading);
        // The spectra beside the intervals may go on for longer.
        while (text.next()) {
          if (!text.isEmpty(column + 1) && !text.startsWith(column + 1, '(')) {
            intervals.add(text.sample(column + 1), text.number(column));
          }
        }
        if (found.size() > 1) {
          reading.warn("Only the first of its " + found.size() + " samples is read.");
        }
        text.finish();
        intervals.finish(true);
        return;
      }
    }
    throw new BadInputException(
        reading.file()
            + " has Kubios's results, and no RR data. Export it as CSV with the RR data.");
  }
}
