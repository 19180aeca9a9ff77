package dev.pleth.io.internal.xdf;

import dev.pleth.io.internal.Bytes;
import dev.pleth.io.internal.Limits;
import dev.pleth.io.internal.NumberType;
import dev.pleth.io.internal.Numbers;
import dev.pleth.io.internal.Quoting;
import dev.pleth.io.internal.Xml;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What the XML in a stream's header says of it. A stream that is not sampled evenly has a rate of
 * 0.
 */
record StreamInfo(
    String name,
    String type,
    int count,
    double nominalHz,
    String format,
    boolean dropsSamples,
    List<String> labels,
    List<String> units) {
  private static final String CHANNEL = "/info/desc/channels/channel";

  private static final String DROPS = "/info/desc/synchronization/can_drop_samples";

  static StreamInfo parse(String header, Bytes file) {
    Map<String, String> fields = new HashMap<>();
    List<String> labels = new ArrayList<>();
    List<String> units = new ArrayList<>();
    try {
      XMLStreamReader xml = Xml.reader(new StringReader(header));
      Deque<String> paths = new ArrayDeque<>(List.of(""));
      StringBuilder text = new StringBuilder();
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          paths.push(paths.peek() + "/" + xml.getLocalName());
          text.setLength(0);
          if (paths.size() > Limits.NESTING) {
            throw file.damaged("its XML nests deeper than " + Limits.NESTING + " levels");
          }
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          String path = paths.pop();
          if (path.equals(CHANNEL) && labels.size() < Limits.CHANNELS) {
            labels.add(
                fields.getOrDefault(
                    CHANNEL + "/label", fields.getOrDefault(CHANNEL + "/name", "")));
            units.add(fields.getOrDefault(CHANNEL + "/unit", ""));
            fields.keySet().removeIf(key -> key.startsWith(CHANNEL));
          } else if (paths.size() == 2 || CHANNEL.equals(paths.peek()) || path.equals(DROPS)) {
            fields.put(path, Quoting.label(text.toString()));
          }
        } else if (xml.isCharacters()) {
          text.append(xml.getText());
        }
      }
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK's parser lacks the text for one of its own errors, and throws the second of these.
      throw file.damaged("the XML of a stream's header is corrupt");
    }
    double count = Numbers.parse(fields.getOrDefault("/info/channel_count", ""));
    double hz = Numbers.parse(fields.getOrDefault("/info/nominal_srate", "").replace(',', '.'));
    if (!(count >= 1 && count <= Limits.CHANNELS && hz >= 0)) {
      throw file.damaged("a stream's header gives no count of channels or no rate");
    }
    return new StreamInfo(
        fields.getOrDefault("/info/name", ""),
        fields.getOrDefault("/info/type", ""),
        (int) count,
        hz,
        fields.getOrDefault("/info/channel_format", ""),
        Boolean.parseBoolean(fields.get(DROPS)),
        labels,
        units);
  }

  /** How its numbers are stored, which is nothing for a stream of strings. */
  Optional<NumberType> numberType() {
    String wanted = format.equals("double64") ? "FLOAT64" : format.toUpperCase(Locale.ROOT);
    return Arrays.stream(NumberType.values())
        .filter(each -> each.name().equals(wanted))
        .findFirst();
  }

  /** A channel's label, after the stream's name if it is shared, and its type if that says more. */
  String channelName(int channel, Predicate<String> isShared) {
    String label = channel < labels.size() ? labels.get(channel) : "";
    String own =
        label.isEmpty()
            ? name + (count > 1 ? " " + (channel + 1) : "")
            : isShared.test(label) ? name + " " + label : label;
    boolean telling =
        type.matches("(?i)ppg|bvp|pulse|resp\\w*|e[cem]g|eda|gsr|acc\\w*")
            && !own.toLowerCase(Locale.ROOT).contains(type.toLowerCase(Locale.ROOT));
    return telling ? type + " " + own : own;
  }

  String unit(int channel) {
    return channel < units.size() ? units.get(channel) : "";
  }
}
