package dev.pleth.io.internal.edf;

import dev.pleth.core.Text;
import dev.pleth.internal.Cancellation;
import dev.pleth.internal.SimulatedStamp;
import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Calibrated;
import dev.pleth.io.internal.Encodings;
import dev.pleth.io.internal.Interleaved;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Reading;
import dev.pleth.io.internal.Spliced;
import dev.pleth.signal.Recording.Annotation;
import dev.pleth.signal.SampleSource;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads EDF, EDF+ (continuous or not) and BDF, as Kemp and Olivan (2003) define them. */
final class EdfReader {
  /** What goes before the label of a simulated signal, where there is room. */
  static final String SIMULATED_PREFIX = "simulated ";

  /** The label of an annotation that covers samples which stand in for missing ones. */
  static final String GAP_LABEL = "Missing samples: ";

  static final int HEADER_BYTES = 256;
  private static final Pattern START =
      Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");

  /** The fields that each signal has, by where they start in 256 bytes and by their width. */
  private enum Field {
    LABEL(0, 16),
    TRANSDUCER(16, 80),
    UNIT(96, 8),
    PHYSICAL_MIN(104, 8),
    PHYSICAL_MAX(112, 8),
    DIGITAL_MIN(120, 8),
    DIGITAL_MAX(128, 8),
    PER_RECORD(216, 8);

    private final int start;
    private final int width;

    Field(int start, int width) {
      this.start = start;
      this.width = width;
    }
  }

  /** Data records that follow each other without a break. */
  private record Run(int firstRecord, double seconds) {}

  private final Bytes bytes;
  private final Reading reading;
  private final int signals;
  private final byte[] header;
  private final Charset charset;
  private final NumberType type;
  private final double recordSeconds;

  /** Where each signal starts in a data record, and last the record's size. */
  private final long[] offsets;

  private final List<Run> runs = new ArrayList<>();
  private List<Annotation> annotations = new ArrayList<>();

  private EdfReader(Bytes bytes, Reading reading) {
    this.bytes = bytes;
    this.reading = reading;
    double count = Numbers.parse(Encodings.utf8(bytes.read(252, 4)).trim());
    if (!(count >= 1 && count <= Limits.CHANNELS)) {
      throw bytes.damaged("its count of signals is not between 1 and " + Limits.CHANNELS);
    }
    signals = (int) count;
    header = bytes.read(0, HEADER_BYTES * (signals + 1));
    charset =
        Encodings.ofHeader(
            Arrays.copyOfRange(header, HEADER_BYTES, header.length), reading.settings());
    type =
        header[0] == (byte) 0xff || bytes.has(1, "BIOSEMI") ? NumberType.INT24 : NumberType.INT16;
    if (type == NumberType.INT16 && !bytes.has(0, "0       ")) {
      reading.warn("The header's version is not the 0 of EDF, but the rest is read as EDF.");
    }
    recordSeconds = number(text(244, 8));
    offsets = new long[signals + 1];
    for (int s = 0; s < signals; s++) {
      double perRecord = number(text(Field.PER_RECORD, s));
      if (perRecord < 0 || perRecord > 1e8) {
        throw bytes.damaged("signal " + (s + 1) + " has an impossible count of samples");
      }
      offsets[s + 1] = offsets[s] + Math.round(perRecord) * type.width();
      if (offsets[s + 1] == offsets[s]) {
        reading.warn(Quoting.quoted(text(Field.LABEL, s)) + " has no samples, and is left out.");
      }
    }
    if (offsets[signals] == 0) {
      throw bytes.damaged("its data records are empty");
    }
  }

  static void read(Bytes bytes, Reading reading) {
    new EdfReader(bytes, reading).read();
  }

  private void read() {
    double stated = number(text(236, 8));
    long present = (bytes.size() - header.length) / offsets[signals];
    // A recorder that was cut off leaves the count at -1.
    int records =
        Limits.samples(
            bytes.name(),
            stated < 0
                ? (double) present
                : reading.wholePart(bytes.name(), (double) present, stated, "data records"));
    bytes.require(header.length, Math.round(records * (double) offsets[signals]));
    readAnnotations(records);
    annotations = Encodings.withDecodedLabels(annotations, reading.settings());
    if (runs.isEmpty()) {
      runs.add(new Run(0, 0));
    }
    double origin = runs.get(0).seconds();
    int number = 0;
    for (int s = 0; s < signals; s++) {
      if (!isAnnotations(s) && offsets[s + 1] > offsets[s]) {
        addSignal(s, ++number, records, origin);
      }
    }
    for (Annotation mark : annotations) {
      if (!mark.label().startsWith(GAP_LABEL)) {
        reading.annotate(
            new Annotation(mark.seconds() - origin, mark.durationSeconds(), mark.label()));
      }
    }
    if (runs.size() > 1) {
      reading.note("The recording has " + (runs.size() - 1) + " breaks, kept as gaps.");
    }
    reading.startsAt(start(origin));
    reading.compareRateWithHeader();
  }

  private void addSignal(int s, int number, int records, double origin) {
    int perRecord = (int) ((offsets[s + 1] - offsets[s]) / type.width());
    double fs = perRecord / recordSeconds;
    double digitalMin = number(text(Field.DIGITAL_MIN, s));
    double physicalMin = number(text(Field.PHYSICAL_MIN, s));
    double gain =
        (number(text(Field.DIGITAL_MAX, s)) - digitalMin)
            / (number(text(Field.PHYSICAL_MAX, s)) - physicalMin);
    String label = text(Field.LABEL, s);
    if (!Limits.isRate(fs)) {
      throw bytes.damaged("its data records last " + Text.number(recordSeconds) + " s");
    }
    boolean calibrated = Double.isFinite(gain) && gain != 0;
    if (!calibrated) {
      reading.warn(Quoting.quoted(label) + " has an empty range, so it is read as stored.");
    }
    SampleSource stored =
        new Interleaved(
            bytes,
            type,
            ByteOrder.LITTLE_ENDIAN,
            header.length + offsets[s],
            offsets[signals],
            perRecord);
    boolean hasGaps = annotations.stream().anyMatch(a -> a.label().equals(GAP_LABEL + label));
    double invalid = hasGaps ? digitalMin : Double.NaN;
    SampleSource physical =
        calibrated
            ? new Calibrated(stored, digitalMin - physicalMin * gain, gain, invalid)
            : stored;
    Limits.samples(bytes.name(), (double) records * perRecord);
    Spliced whole = new Spliced();
    int length = 0;
    for (int r = 0; r < runs.size(); r++) {
      Run run = runs.get(r);
      int end = r + 1 < runs.size() ? runs.get(r + 1).firstRecord() : records;
      double at = Math.max(length, Math.rint((run.seconds() - origin) * fs));
      int count = (end - run.firstRecord()) * perRecord;
      length = Limits.samples(bytes.name(), at + count);
      whole.place((int) at, physical, run.firstRecord() * perRecord, count);
    }
    String name =
        SimulatedStamp.isOn(text(Field.TRANSDUCER, s))
            ? SimulatedStamp.on(label.replaceFirst("^" + SIMULATED_PREFIX, ""), true)
            : label;
    reading.add(number, name, text(Field.UNIT, s), whole, length, fs);
  }

  private void readAnnotations(int records) {
    boolean keepsTime = true;
    Bytes near = bytes.buffered();
    for (int s = 0; s < signals; s++) {
      if (isAnnotations(s) && offsets[s + 1] > offsets[s]) {
        long size = offsets[s + 1] - offsets[s];
        if (size > Limits.HEADER_BYTES) {
          throw bytes.damaged("its annotations claim " + size + " bytes in every record");
        }
        for (int r = 0; r < records; r++) {
          Cancellation.check();
          byte[] lists = near.read(header.length + r * offsets[signals] + offsets[s], (int) size);
          double onset = annotate(new String(lists, StandardCharsets.ISO_8859_1));
          if (keepsTime) {
            keepTime(r, onset);
          }
        }
        keepsTime = false;
      }
    }
  }

  private void keepTime(int record, double onset) {
    if (runs.isEmpty()) {
      runs.add(new Run(0, Double.isNaN(onset) ? 0 : onset));
    } else if (text(192, 5).endsWith("+D")) {
      Run run = runs.get(runs.size() - 1);
      double lateness = onset - run.seconds() - (record - run.firstRecord()) * recordSeconds;
      if (!(lateness > -1e-3)) {
        throw bytes.damaged("data record " + (record + 1) + " has no time, or an earlier one");
      } else if (lateness > 1e-3) {
        runs.add(new Run(record, onset));
      }
    }
  }

  /** Keeps the annotations in one record's time-stamped lists, and returns the first onset. */
  private double annotate(String lists) {
    double first = Double.NaN;
    for (String list : lists.split("\0+", -1)) {
      String[] parts = list.split("\u0014", -1);
      String[] timing = parts[0].split("\u0015", -1);
      double onset = Numbers.parse(timing[0]);
      double duration = timing.length > 1 ? Numbers.parse(timing[1]) : 0;
      first = Double.isNaN(first) ? onset : first;
      for (int i = 1; i < parts.length && !Double.isNaN(onset + duration); i++) {
        if (!parts[i].isEmpty() && annotations.size() < Limits.ANNOTATIONS) {
          annotations.add(new Annotation(onset, duration, parts[i]));
        }
      }
    }
    return first;
  }

  private @Nullable Instant start(double originSeconds) {
    Matcher start = START.matcher(text(168, 16));
    if (!start.matches() || text(88, 80).startsWith("Startdate X") || originSeconds > 1e9) {
      return null;
    }
    int[] n = new int[6];
    for (int i = 0; i < n.length; i++) {
      n[i] = Integer.parseInt(start.group(i + 1));
    }
    try {
      return LocalDateTime.of(n[2] + (n[2] < 85 ? 2000 : 1900), n[1], n[0], n[3], n[4], n[5])
          .toInstant(ZoneOffset.UTC)
          .plusNanos(Math.round(originSeconds * 1e9));
    } catch (DateTimeException e) {
      return null; // Anonymised files carry dates such as 00.00.00.
    }
  }

  private boolean isAnnotations(int signal) {
    return text(192, 4).matches("[EB]DF\\+")
        && text(Field.LABEL, signal).matches("[EB]DF Annotations");
  }

  private String text(Field field, int signal) {
    return text(HEADER_BYTES + field.start * signals + field.width * signal, field.width);
  }

  private String text(int from, int width) {
    return new String(header, from, width, charset).trim();
  }

  private double number(String field) {
    double value = Numbers.parse(field.replace(',', '.'));
    if (Double.isNaN(value)) {
      throw bytes.damaged("its header has " + Quoting.quoted(field) + " where a number belongs");
    }
    return value;
  }
}
