package dev.pleth.io.internal.biopac;

import dev.pleth.io.internal.BinaryInput;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The markers of a .acq file, whose fields grew over the revisions as bioread describes. */
record AcqMarkers(BinaryInput in, double fs, Reading reading) {
  /**
   * Where the fields lie.
   *
   * @param textLengthAt from the start of a marker
   * @param uncounted the bytes of text that its length leaves out
   */
  private record Layout(int headerBytes, int textLengthAt, int uncounted) {}

  private static final Layout DATED = new Layout(41, 30, 0);

  /** Each layout by the first revision that has it. */
  private static final NavigableMap<Long, Layout> LAYOUTS =
      new TreeMap<>(
          Map.of(
              0L,
              new Layout(8, 8, 0),
              36L,
              new Layout(8, 10, 1),
              61L,
              new Layout(25, 14, 0),
              121L,
              new Layout(33, 22, 0),
              128L,
              DATED));

  private static final int TYPE_AT = 10;
  private static final int DATE_AT = 14;

  /** The stated length is not used, since only some revisions count the header in it. */
  void read(long start, long revision, boolean modern) {
    Layout layout = Objects.requireNonNull(LAYOUTS.floorEntry(revision)).getValue();
    List<Long> places = new ArrayList<>();
    long at = start + layout.headerBytes();
    // From version 4 on, the count is one too many.
    long count =
        in.at(at).remaining() < 0 ? 1 : in.at(start + Integer.BYTES).uint32() - (modern ? 1 : 0);
    while (places.size() < Math.min(count, Limits.ANNOTATIONS)
        && in.at(at + layout.textLengthAt()).remaining() >= Short.BYTES) {
      places.add(at);
      at += layout.textLengthAt() + Short.BYTES + in.uint16() + layout.uncounted();
    }
    if (places.size() < count || in.at(at).remaining() < 0) {
      reading.warn("The markers can't be made out, and are left out.");
    } else {
      places.forEach(place -> add(place, layout, modern));
    }
  }

  private void add(long at, Layout layout, boolean modern) {
    // A marker lies before 0 s if the samples around it were cut from the start.
    double seconds = in.at(at).number(NumberType.INT32) / fs;
    String type = modern ? in.at(at + TYPE_AT).text(4, reading.settings()) : "marker";
    String text = in.text(in.at(at + layout.textLengthAt()).uint16(), reading.settings());
    reading.mark(seconds, text.isEmpty() ? type : text);
    if (layout.equals(DATED) && seconds == 0 && type.equals("apnd")) {
      reading.startsAtEpoch((double) in.at(at + DATE_AT).int64() / 1000);
    } else if (seconds > 0 && type.equals("apnd")) {
      reading.warn(
          "Recording stopped and went on again at each segment's marker. The segments are joined, as AcqKnowledge shows them.");
    }
  }
}
