package dev.pleth.io.internal.biopac;

import dev.pleth.internal.dsp.Stats;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Format;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.text.DeviceText;
import dev.pleth.io.internal.timing.Stamps;
import dev.pleth.io.internal.timing.TimeUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * AcqKnowledge's text. Its header has the interval, the number of channels, a name and a unit for
 * each, a row such as "min CH1 CH2", and a row with each channel's number of samples.
 */
public final class BiopacTextFormat implements Format {
  private static final Pattern HEADER =
      Pattern.compile(
          "(?im)^ *(\\d[\\d.,]*(?:e[-+]?\\d+)?) *([a-z]+)/sample[\\s,;|]+(\\d{1,4}) channels?\\b");
  private static final Pattern COLUMNS =
      Pattern.compile("(?i)[\" ]*(?:([a-z]+)\"? *?([\t,;| ]) *\"?)?CH\\d+\"?([\t,;| ]|$).*");

  private static final Pattern STARTED =
      Pattern.compile("(?im)^ *Recording on:[ \t,;]*([^\n\t,;]+)");
  private static final Pattern COUNT = Pattern.compile("(?i)([1-9]\\d*)(?: samples?)?");

  @Override
  public String name() {
    return "BIOPAC";
  }

  @Override
  public Match match(Bytes bytes, Reading reading) {
    return Match.DEVICE.when(HEADER.matcher(DeviceText.head(bytes)).find());
  }

  @Override
  public void read(Bytes bytes, Reading reading) {
    MatchResult header = HEADER.matcher(DeviceText.head(bytes)).results().findFirst().orElseThrow();
    // The micro sign has no place in the ASCII of the head, and leaves "sec" for microseconds.
    DeviceText text = new DeviceText(bytes, '\t', reading);
    String unit = header.group(2);
    while (text.next() && !text.line().matches("(?i)\\W*\\d+ channels?\\W*")) {
      unit = text.line().matches("(?i).*[\u00b5\u03bc]sec/sample.*") ? "usec" : unit;
    }
    double fs = 1 / TimeUnit.secondsIn(unit) / Numbers.parse(header.group(1).replace(',', '.'));
    int count = Integer.parseInt(header.group(3));
    List<String> about = new ArrayList<>();
    MatchResult columns = null;
    while (columns == null && about.size() <= 4 * count + 2 && text.nextLine()) {
      Matcher row = COLUMNS.matcher(text.line());
      if (about.size() >= 2 * count && row.matches()) {
        columns = row.toMatchResult();
      } else {
        about.add(Quoting.label(text.line()).replaceAll("^\"|[\",;| ]+$", ""));
      }
    }
    if (about.size() > 2 * count
        && about.stream().filter(line -> !line.isEmpty()).count() == 2L * count) {
      about.removeIf(String::isEmpty);
    }
    if (columns == null
        || count == 0
        || count > Limits.CHANNELS
        || about.subList(2 * count, about.size()).stream().anyMatch(line -> !line.isEmpty())
        || !Limits.isRate(fs)) {
      throw bytes.damaged(
          "its header does not give an interval, and a name and a unit for each channel");
    }
    STARTED
        .matcher(DeviceText.head(bytes))
        .results()
        .forEach(found -> reading.startsAt(Stamps.instant(found.group(1).strip())));
    String separator = columns.group(1) == null ? columns.group(3) + "\t" : columns.group(2);
    text.separateBy(separator.charAt(0));
    addChannels(text, about, count, columns.group(1), fs, reading);
    reading.compareRateWithHeader();
  }

  private static void addChannels(
      DeviceText text,
      List<String> about,
      int count,
      @Nullable String timeUnit,
      double fs,
      Reading reading) {
    int first = timeUnit == null ? 0 : 1;
    double unitSeconds = timeUnit == null ? Double.NaN : TimeUnit.secondsIn(timeUnit);
    SampleStore.Room room = new SampleStore.Room(reading.file());
    List<SampleStore> stores = Stream.generate(() -> new SampleStore(room)).limit(count).toList();
    double[] stated = new double[0];
    int[] filled = new int[count];
    RowTimes times = new RowTimes(fs, reading);
    int rows = 0;
    while (text.next()) {
      if (rows == 0 && stated.length == 0 && isCounts(text, first, count)) {
        stated =
            text.texts(text.count() - count).stream()
                .mapToDouble(cell -> Numbers.parse(COUNT.matcher(cell).replaceFirst("$1")))
                .toArray();
      } else if (IntStream.range(0, text.count()).allMatch(c -> Double.isNaN(text.number(c)))
          || text.count() > first + count) {
        text.reject();
      } else {
        times.add(text.number(0) * unitSeconds);
        rows++;
        for (int c = 0; c < count; c++) {
          stores.get(c).add(text.sample(first + c));
          filled[c] = text.isEmpty(first + c) ? filled[c] : rows;
        }
      }
    }
    text.finish();
    if (stated.length > 0 && Stats.max(stated) > times.placeOf(rows)) {
      reading.warn(
          "The header counts %s samples, but there are %s rows."
              .formatted(Numbers.exact(Stats.max(stated)), rows));
    }
    for (int c = 0; c < count; c++) {
      // A slower channel that was not padded to the others' rate ends after its own samples.
      double divider =
          Math.scalb(
              1.0, (int) Math.rint(Math.log((double) rows / Math.max(1, filled[c])) / Math.log(2)));
      boolean slower =
          stated.length > 0
              && stated[c] == filled[c]
              && Math.abs(filled[c] * divider - rows) < divider;
      reading.add(
          first + c + 1,
          about.get(2 * c),
          about.get(2 * c + 1),
          slower ? stores.get(c) : times.spaced(stores.get(c), filled[c]),
          slower ? filled[c] : times.placeOf(filled[c]),
          slower ? fs / divider : fs);
    }
  }

  private static boolean isCounts(DeviceText text, int first, int count) {
    return (first == 0 || text.isEmpty(0) || text.count() == count)
        && text.count() >= count
        && text.texts(text.count() - count).stream().allMatch(COUNT.asMatchPredicate());
  }
}
