package dev.pleth.io.internal.siemens;

import dev.pleth.internal.MissingSettingException;
import dev.pleth.io.internal.BinaryInput;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Cursor;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.SampleStore;
import dev.pleth.io.internal.text.TextFormat;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One PMU log: four or five numbers of settings, then samples with codes among them, then a footer
 * with the times of day at which it started and stopped. It is all one line, of any length.
 */
final class PmuLog {
  private static final int TRIGGER = 5000;
  private static final int TEXT_START = 5002;
  private static final int SAMPLES_END = 5003;
  private static final int TRIGGER_END = 6000;
  private static final int TEXT_END = 6002;

  /** The leads of an ECG take turns, and each is raised by this much over the one before. */
  private static final int LEAD_OFFSET = 8192;

  private static final int MOST_LEADS = 4;

  /** From version 3 of its log, the belt takes turns with the four sensors in the table. */
  private static final Pattern FIVE_IN_TURN = Pattern.compile("LOGVERSION_RESP\\s+3\\b");

  private static final int IN_TURN = 5;
  private static final int MOST_TEXT = 1 << 14;
  private static final int LONGEST_WORD = 200;
  private static final double DAY_SECONDS = 86_400;
  private static final List<Integer> USUAL_HZ = List.of(50, 100, 200, 400, 500, 1000);
  private static final Pattern SENSOR =
      Pattern.compile("(?:LOGVERSION_|Logging )(PULS|RESP|ECG|EXT)");

  private final Bytes bytes;
  private final Reading reading;
  private final BinaryInput in;
  private final List<SampleStore> leads;
  private final SampleStore triggers;
  private final StringBuilder remarks = new StringBuilder();
  private String sensor;

  PmuLog(Bytes bytes, String extension, Reading reading) {
    Bytes text = TextFormat.asUtf8(bytes, reading);
    SampleStore.Room room = new SampleStore.Room(bytes.name());
    this.bytes = bytes;
    this.reading = reading;
    this.in = new BinaryInput(text, ByteOrder.BIG_ENDIAN).at(Encodings.start(text));
    this.leads = Stream.generate(() -> new SampleStore(room)).limit(IN_TURN).toList();
    this.triggers = new SampleStore(room);
    this.sensor =
        SENSOR
            .matcher(text.head())
            .results()
            .map(found -> found.group(1))
            .findFirst()
            .orElse(extension.toUpperCase(Locale.ROOT));
    readSamples(FIVE_IN_TURN.matcher(text.head()).find());
  }

  private String nextWord() {
    StringBuilder word = new StringBuilder();
    while (in.remaining() > 0 && word.length() < LONGEST_WORD) {
      int c = in.uint8();
      if (c > ' ') {
        word.append((char) c);
      } else if (!word.isEmpty()) {
        break;
      }
    }
    return word.toString();
  }

  private void readSamples(boolean inTurn) {
    // An ECG has one more setting than the others, which all have 2 as their second.
    nextWord();
    int settings = nextWord().equals("1") || sensor.equals("ECG") ? 3 : 2;
    sensor = settings == 3 && sensor.isEmpty() ? "ECG" : sensor;
    boolean inText = false;
    boolean ended = false;
    int turn = 0;
    for (String word = nextWord(); !word.isEmpty(); word = nextWord()) {
      double code = Numbers.parse(word);
      if (ended || (inText && code != TEXT_END)) {
        remarks.append(
            remarks.length() < MOST_TEXT || (ended && remarks.length() < 2 * MOST_TEXT)
                ? word + " "
                : "");
      } else if (turn > 0 && code >= 0 && (code < TRIGGER || code > TRIGGER_END + 3)) {
        leads.get(turn).add(code);
        turn = (turn + 1) % IN_TURN;
      } else if (code == TEXT_START || code == TEXT_END) {
        inText = code == TEXT_START;
        settings = 0;
      } else if (settings > 0) {
        settings--;
      } else if (code == SAMPLES_END) {
        ended = true;
      } else if (code == TRIGGER) {
        triggers.add(leads.get(0).length());
      } else if (!(code >= 0 && code < MOST_LEADS * LEAD_OFFSET)) {
        throw bytes.damaged("it has " + Quoting.quoted(word) + " among its samples");
      } else if ((code < TRIGGER || code > TRIGGER_END + 3) && in.remaining() > 0) {
        int lead = sensor.equals("ECG") ? (int) code / LEAD_OFFSET : 0;
        leads.get(lead).add(code - lead * LEAD_OFFSET);
        turn = inTurn ? 1 : 0;
      }
    }
    if (!ended) {
      reading.warn(bytes.name() + " is cut short: it has no end code and no footer.");
    }
  }

  private double stated(String key) {
    Matcher found = Pattern.compile(key + " ?[:=] ?(\\d+)").matcher(remarks);
    return found.find() ? Numbers.parse(found.group(1)) : Double.NaN;
  }

  /** The scanner's time of day at the first sample, or NaN. */
  double startSeconds() {
    return stated("LogStartMDHTime") / 1000;
  }

  /** The rate differs by sensor and software, and only the footer's times bear it out. */
  private double fs() {
    double seconds = (stated("LogStopMDHTime") / 1000 - startSeconds() + DAY_SECONDS) % DAY_SECONDS;
    double measured = leads.get(0).length() / seconds;
    for (int hz : USUAL_HZ) {
      if (Math.abs(measured / hz - 1) < 0.02) {
        reading.note("The times in the footer of %s give %s Hz.".formatted(bytes.name(), hz));
        return hz;
      }
    }
    double hz = reading.settings().fs().orElse(stated("SAMPLES_PER_SECOND"));
    if (Double.isNaN(hz)) {
      throw new MissingSettingException(
          bytes.name()
              + " has no footer whose times fit its samples, so its sampling rate is unknown. It is usually 50 or 400 Hz.",
          "fs",
          "50",
          "read(file, 50)");
    }
    if (Limits.isRate(measured)) {
      reading.compareRate(measured, hz, "the one given");
    }
    return hz;
  }

  void addTo(double startSeconds) {
    double fs = fs();
    for (int lead = 0; lead < leads.size(); lead++) {
      boolean numbered = lead > 0 || (sensor.equals("ECG") && leads.get(1).length() > 0);
      String name = sensor + (numbered ? " " + (lead + 1) : "");
      reading.add(
          reading.nextNumber(),
          name,
          "",
          leads.get(lead),
          leads.get(lead).length(),
          fs,
          startSeconds);
    }
    Cursor trigger = new Cursor(triggers, triggers.length());
    for (int i = 0; i < triggers.length(); i++) {
      reading.mark(
          startSeconds + trigger.get(i) / fs, sensor.isEmpty() ? "TRIGGER" : sensor + "_TRIGGER");
    }
  }
}
