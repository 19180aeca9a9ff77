package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.MissingSettingException;
import dev.pleth.core.Notices;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Picks a recording's channel by what it is called, and never breaks a tie by guessing. */
final class ChannelChoice {
  private static final int UNRANKED = Integer.MAX_VALUE;
  private static final int MOST_LISTED = 24;
  private static final int BLOCK = 1 << 12;

  private static final Pattern PULSE =
      word("(?:photo)?pleth\\w*|\\w?ppg\\w?|bvp|blood volume pulse");
  private static final List<Pattern> COLOURS =
      List.of(
          word("(?:led)?n?ir(?:led|value)?|infra ?red|infrarot"),
          Pattern.compile("\\b(?:green|grn|grun)\\b|(?:^|ppg |led )g$"),
          Pattern.compile("\\b(?:red|rot)\\b|(?:^|ppg |led )r$"));

  /** Words for something worked out from a signal, or recorded about it. */
  private static final Pattern DERIVED =
      word(
          "quality|sqi|status|flags?|valid|peaks?|rate|bpm|ambient|amb|gain|current|confidence"
              + "|index|events?|markers?|labels?|triggers?|annotations?|battery|rssi");

  private static final Pattern OTHER_SENSOR =
      Pattern.compile(
          "^(?:ml ?)?(?:i{1,3}|av[rlf]|v \\d|mcl(?: \\d)?|fp \\d|[fcp]z)$|\\b(?:e[ckemo]g|lead|abp|art|cvp|pap|icp|nbp\\w*"
              + "|s[pa]? ?o 2|eda|gsr|temp\\w*|acc\\w*|gyro?\\w*|mag|[ag][xyz])\\b");
  private static final List<Pattern> BREATHING =
      List.of(
          word("resp|rsp|respiration|respiratory|respiracion|breath(?:ing)?|atmung|impedance|ip"),
          word("co 2|capno\\w*"),
          word("(?:air)?flow|nasal|thermistor"),
          word("thor\\w*|chest|belt|rip|pzt"),
          word("abd\\w*"));

  private final String recording;
  private final SortedMap<Integer, Signal> channels;

  ChannelChoice(String recording, SortedMap<Integer, Signal> channels) {
    this.recording = recording;
    this.channels = channels;
  }

  private static Pattern word(String alternatives) {
    return Pattern.compile("\\b(?:" + alternatives + ")\\b");
  }

  /** A name as plain lower-case words: "ppgIR_1" gives "ppg ir 1". */
  private static String words(String name) {
    return Normalizer.normalize(name.replace('\u0131', 'i'), Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("(?<=[a-z]{2})(?=[A-Z])|(?<=\\p{L})(?=\\d)", " ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\d]+", " ")
        .strip();
  }

  /** Lower is likelier. */
  private static int pulseRank(String name) {
    String words = words(name);
    if (DERIVED.matcher(words).find()) {
      return UNRANKED;
    }
    int colour = firstFound(COLOURS, words);
    if (PULSE.matcher(words).find()) {
      return PULSE.matcher(words).matches() ? 0 : colour == UNRANKED ? 1 : 2 + colour;
    }
    return colour == UNRANKED ? UNRANKED : 2 + COLOURS.size() + colour;
  }

  private static int breathingRank(String name) {
    String words = words(name);
    return DERIVED.matcher(words).find() ? UNRANKED : firstFound(BREATHING, words);
  }

  private static int firstFound(List<Pattern> patterns, String words) {
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).matcher(words).find()) {
        return i;
      }
    }
    return UNRANKED;
  }

  Signal ppg() {
    List<Integer> best = best(ChannelChoice::pulseRank);
    if (best.size() == 1 && pulseRank(numbered(best.get(0)).name()) > 1) {
      best = List.of(liveColour(best.get(0)));
    }
    if (!best.isEmpty()) {
      return only(best, "has more than one channel that could be the PPG");
    }
    List<Integer> possible = where(channel -> !isSomethingElse(channel));
    if (possible.isEmpty()) {
      throw choose("has no channel named as a PPG. It has", List.copyOf(channels.keySet()));
    }
    List<Integer> varying =
        possible.size() == 1
            ? possible
            : possible.stream().filter(number -> varies(numbered(number))).toList();
    Signal chosen =
        only(
            varying.isEmpty() ? possible : varying,
            "has more than one channel that could be the PPG");
    if (channels.size() > 1) {
      Notices.info(recording + ": Only \"" + chosen.name() + "\" could be the PPG, so it is used.");
    }
    return chosen;
  }

  List<Signal> wavelengths() {
    List<Signal> named =
        likeliestFirst().stream().filter(channel -> pulseRank(channel.name()) != UNRANKED).toList();
    List<Signal> live =
        named.size() < 2 ? named : named.stream().filter(ChannelChoice::varies).toList();
    return live.stream()
        .filter(channel -> channel.fs() == live.get(0).fs())
        .filter(channel -> channel.length() == live.get(0).length())
        .filter(channel -> channel.startSeconds() == live.get(0).startSeconds())
        .toList();
  }

  /** A finger on a phone's camera can leave green at zero, and then the next colour serves. */
  private int liveColour(int preferred) {
    SortedMap<Integer, Signal> others = new TreeMap<>(channels);
    Signal dark = numbered(preferred);
    others.remove(preferred);
    if (others.isEmpty() || levels(dark) > 1) {
      return preferred;
    }
    List<Integer> next = new ChannelChoice(recording, others).best(ChannelChoice::pulseRank);
    if (next.size() != 1 || !varies(numbered(next.get(0)))) {
      return preferred;
    }
    Notices.warn(
        recording
            + ": \""
            + dark.name()
            + "\" is flat, so \""
            + numbered(next.get(0)).name()
            + "\" is used.");
    return next.get(0);
  }

  private static boolean isSomethingElse(Signal channel) {
    String words = words(channel.name());
    return DERIVED.matcher(words).find()
        || OTHER_SENSOR.matcher(words).find()
        || (words.equals("v") && channel.unit().equals("mV"))
        || breathingRank(channel.name()) != UNRANKED;
  }

  /** False for a constant, or for a switch or a marker with a few levels. */
  private static boolean varies(Signal channel) {
    return levels(channel) > 4;
  }

  /** How many different values a channel takes. Counting stops soon after five. */
  private static int levels(Signal channel) {
    Set<Double> levels = new HashSet<>();
    for (long from = 0; from < channel.length() && levels.size() <= 4; from += BLOCK) {
      double previous = Double.NaN;
      int to = (int) Math.min(channel.length(), from + BLOCK);
      for (double value : channel.slice((int) from, to).values()) {
        if (value != previous && !Double.isNaN(value)) {
          levels.add(value);
          previous = value;
        }
      }
    }
    return levels.size();
  }

  boolean hasRespiration() {
    return !best(ChannelChoice::breathingRank).isEmpty();
  }

  Signal respiration() {
    List<Integer> best = best(ChannelChoice::breathingRank);
    if (best.isEmpty()) {
      throw choose("has no channel named as respiration. It has", List.copyOf(channels.keySet()));
    }
    return only(best, "has more than one respiration channel");
  }

  Signal named(String name) {
    if (name.strip().matches("\\d{1,9}")) {
      return numbered(Integer.parseInt(name.strip()));
    }
    String wanted = words(name);
    String joined = wanted.replace(" ", "");
    int rank = pulseRank(name);
    boolean isSynonym =
        PULSE.matcher(wanted).matches()
            || COLOURS.stream().anyMatch(c -> c.matcher(wanted).matches());
    List<Predicate<Signal>> loosening =
        List.of(
            channel -> channel.name().equals(name),
            channel -> words(channel.name()).replace(" ", "").equals(joined),
            channel -> words(channel.name() + " " + channel.unit()).equals(wanted),
            channel -> (" " + words(channel.name()) + " ").contains(" " + wanted + " "),
            channel -> isSynonym && pulseRank(channel.name()) == rank);
    for (Predicate<Signal> test : loosening) {
      List<Integer> found = where(test);
      if (!found.isEmpty()) {
        return only(found, "has more than one channel called \"" + name + "\"");
      }
    }
    throw choose("has no channel \"" + name + "\". It has", List.copyOf(channels.keySet()));
  }

  Signal numbered(int number) {
    Signal channel = channels.get(number);
    if (channel == null) {
      throw choose(
          "has no signal in column " + number + ". It has", List.copyOf(channels.keySet()));
    }
    return channel;
  }

  List<Signal> likeliestFirst() {
    return channels.values().stream()
        .sorted(Comparator.comparingInt(channel -> pulseRank(channel.name())))
        .toList();
  }

  private List<Integer> best(ToIntFunction<String> rank) {
    int best = channels.values().stream().map(Signal::name).mapToInt(rank).min().orElseThrow();
    return best == UNRANKED ? List.of() : where(channel -> rank.applyAsInt(channel.name()) == best);
  }

  private List<Integer> where(Predicate<Signal> test) {
    return channels.keySet().stream().filter(number -> test.test(numbered(number))).toList();
  }

  private Signal only(List<Integer> numbers, String problem) {
    if (numbers.size() > 1) {
      throw choose(problem, numbers);
    }
    return numbered(numbers.get(0));
  }

  private BadInputException choose(String problem, List<Integer> numbers) {
    String listed =
        numbers.stream()
            .limit(MOST_LISTED)
            .map(number -> number + " \"" + numbered(number).name() + "\"")
            .collect(Collectors.joining(", ", "", numbers.size() > MOST_LISTED ? " and more" : ""));
    int example = numbers.get(0);
    return new MissingSettingException(
        recording + " " + problem + ": " + listed + ". Pick one by number or name.",
        "channel",
        String.valueOf(example),
        ".channel(" + example + ")");
  }
}
