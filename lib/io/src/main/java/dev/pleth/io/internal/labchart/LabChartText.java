package dev.pleth.io.internal.labchart;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.ChannelBlocks;
import dev.pleth.io.internal.ChannelSet;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.text.DeviceText;
import dev.pleth.io.internal.timing.BlockTimes;
import dev.pleth.io.internal.timing.Columns;
import dev.pleth.io.internal.timing.TimeUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One pass over LabChart's text. A row is a date and a time if chosen, the samples, and comments.
 */
final class LabChartText {
  private static final Pattern KEY = Pattern.compile("[A-Za-z]{1,24}=");
  private static final Pattern QUANTITY = Pattern.compile("([-+\\d.,eE]*\\d)\\s*(.*)");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)#(?:\\*|\\d+)(?:\\s|$)");
  private static final double EXCEL_DAY_OF_1970 = 25_569;
  private static final int MOST_KEYS = 64;

  /** Times are written to about seven digits. */
  private static final double TIME_ROUNDING = 1e-5;

  private final Bytes bytes;
  private final DeviceText text;
  private final Reading reading;
  private final BlockTimes times;
  private final SampleStore.Room room;
  private final ChannelSet all = new ChannelSet();
  private final Map<String, ChannelBlocks> known = new HashMap<>();
  private final Map<String, List<String>> header = new HashMap<>();
  private List<ChannelBlocks> channels = List.of();
  private boolean inHeader;
  private int leading;
  private double interval;
  private double blockSeconds;
  private double firstTime;
  private boolean timeInSeconds;
  private long row;

  LabChartText(Bytes bytes, DeviceText text, Reading reading) {
    this.bytes = bytes;
    this.text = text;
    this.reading = reading;
    this.times = new BlockTimes(reading);
    this.room = new SampleStore.Room(reading.file());
  }

  void read() {
    while (text.next()) {
      boolean worded = Double.isNaN(text.number(0));
      if (worded && KEY.matcher(text.text(0)).matches()) {
        if (!inHeader || header.size() > MOST_KEYS) {
          header.clear();
        }
        inHeader = true;
        header.put(text.text(0).toLowerCase(Locale.ROOT), text.texts(1));
      } else if (header.isEmpty()) {
        reading.note("The lines above the header are passed over.");
      } else if (worded
          && IntStream.range(1, text.count()).allMatch(c -> Double.isNaN(text.number(c)))
          && !text.text(0).equals("NaN")) {
        text.reject();
      } else {
        if (inHeader) {
          startBlock();
        }
        readRow();
      }
    }
    text.finish();
    all.addTo(reading);
  }

  private String field(String key, int index) {
    List<String> cells = header.getOrDefault(key, List.of());
    return index < cells.size() ? cells.get(index) : "";
  }

  private static double number(String cell) {
    return Numbers.parse(cell.replace(',', '.'));
  }

  private void startBlock() {
    inHeader = false;
    Matcher step = QUANTITY.matcher(field("interval=", 0));
    interval =
        step.matches() ? number(step.group(1)) * TimeUnit.secondsIn(step.group(2)) : Double.NaN;
    List<String> titles = header.getOrDefault("channeltitle=", List.of());
    leading = samplesEnd() - titles.size();
    if (!Limits.isRate(1 / interval) || titles.isEmpty() || leading < 0 || leading > 2) {
      throw bytes.damaged("a block has no interval, or rows that don't fit its channel titles");
    }
    firstTime = leading == 0 ? Double.NaN : text.number(leading - 1);
    timeInSeconds = false;
    double end = channels.isEmpty() ? 0 : channels.get(0).dueSeconds();
    boolean fromBlockStart =
        field("timeformat=", 0).equals("StartOfBlock") && Double.isFinite(firstTime);
    double date = BlockTimes.epochSeconds(number(field("exceldatetime=", 0)), EXCEL_DAY_OF_1970);
    blockSeconds = times.next(date + (fromBlockStart ? firstTime : 0), end);
    row = 0;
    channels = new ArrayList<>();
    Map<String, Integer> repeats = new HashMap<>();
    for (int c = 0; c < titles.size(); c++) {
      String title = titles.get(c);
      String unit = unit(c);
      String key = repeats.merge(title, 1, Integer::sum) + "\n" + title + "\n" + interval;
      channels.add(
          known.computeIfAbsent(
              key,
              k -> all.add(title, unit, new ChannelBlocks(reading.file(), 1 / interval, room))));
      channels.get(c).continueAt(blockSeconds, 0);
    }
    if (all.size() > Limits.CHANNELS) {
      throw Columns.tooMany(reading);
    }
  }

  /** A channel with no conversion of its units has them only in its range, as in "10.000 V". */
  private String unit(int channel) {
    String converted = field("unitname=", channel);
    Matcher range = QUANTITY.matcher(field("range=", channel));
    return header.containsKey("unitname=") && !converted.equals("*")
        ? converted
        : range.matches() ? range.group(2) : "";
  }

  private int samplesEnd() {
    int end = 0;
    while (end < text.count() && !text.startsWith(end, '#')) {
      end++;
    }
    return end;
  }

  private void readRow() {
    int end = samplesEnd();
    boolean fits = end == leading + channels.size();
    if (!fits && text.isUnfinished()) {
      reading.note("The last line is half written, and is left out.");
      return;
    } else if (!fits) {
      text.reject();
    } else if (leading > 0) {
      followTime(text.number(leading - 1) - firstTime);
    }
    double seconds = channels.get(0).dueSeconds();
    for (int c = 0; c < channels.size(); c++) {
      channels.get(c).add(fits ? text.sample(leading + c) : Double.NaN);
    }
    if (end < text.count()) {
      for (String comment : COMMENT.split(String.join(" ", text.texts(end)), -1)) {
        if (!comment.isBlank()) {
          reading.mark(seconds, comment);
        }
      }
    }
    row++;
  }

  /** Rows that were cut out of a block leave a gap, if its times are in seconds. */
  private void followTime(double elapsed) {
    timeInSeconds |= row == 1 && Math.abs(elapsed / interval - 1) < 0.01;
    double late = blockSeconds + elapsed - channels.get(0).dueSeconds();
    double tolerance = 0.5 * interval + TIME_ROUNDING * Math.abs(firstTime + elapsed);
    if (timeInSeconds && late > tolerance) {
      reading.warn("The times jump ahead inside a block, which leaves a gap.");
      channels.forEach(channel -> channel.continueAt(blockSeconds + elapsed, 0));
    } else if (timeInSeconds && late < -tolerance) {
      reading.warn("The times go back inside a block, so they are ignored there.");
    }
  }
}
