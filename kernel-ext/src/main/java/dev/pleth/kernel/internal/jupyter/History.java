package dev.pleth.kernel.internal.jupyter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** This session's inputs and their values as text. Earlier sessions are not stored. */
final class History {
  private record Entry(int line, String input, String output) {}

  /** To a client, session 0 is the present one. */
  private static final int SESSION = 0;

  private final List<Entry> entries = new ArrayList<>();

  int size() {
    return entries.size();
  }

  void add(String input) {
    entries.add(new Entry(entries.size() + 1, input, ""));
  }

  /** Gives the last input its value. */
  void setOutput(String output) {
    Entry last = entries.get(size() - 1);
    entries.set(size() - 1, new Entry(last.line(), last.input(), output));
  }

  /** The entries that a history request asks for, each as its session, line and text. */
  List<List<Object>> answer(Message request) {
    List<Entry> found =
        switch (request.text("hist_access_type")) {
          case "range" -> range(request);
          case "search" -> last(search(request), request);
          default -> last(entries, request);
        };
    boolean withOutput = request.flag("output", false);
    return found.stream()
        .map(
            entry ->
                List.<Object>of(
                    SESSION,
                    entry.line(),
                    withOutput ? List.of(entry.input(), entry.output()) : entry.input()))
        .toList();
  }

  /** As in IPython, {@code stop} is left out, and a negative line counts from the end. */
  private List<Entry> range(Message request) {
    int start = fromEnd(request.number("start", 1));
    int stop = fromEnd(request.number("stop", 0));
    return request.number("session", SESSION) != SESSION
        ? List.of()
        : entries.stream()
            .filter(entry -> entry.line() >= start && (stop == 0 || entry.line() < stop))
            .toList();
  }

  private int fromEnd(int line) {
    return line < 0 ? size() + 1 + line : line;
  }

  private List<Entry> search(Message request) {
    String glob = request.text("pattern");
    Pattern pattern =
        Pattern.compile(
            glob.isEmpty()
                ? ".*"
                : glob.codePoints()
                    .mapToObj(
                        c ->
                            c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                    .collect(Collectors.joining()),
            Pattern.DOTALL);
    Map<String, Entry> latest = new HashMap<>();
    entries.forEach(entry -> latest.put(entry.input(), entry));
    return entries.stream()
        .filter(entry -> pattern.matcher(entry.input()).matches())
        .filter(entry -> !request.flag("unique", false) || entry.equals(latest.get(entry.input())))
        .toList();
  }

  private static List<Entry> last(List<Entry> found, Message request) {
    int count = Math.max(0, Math.min(found.size(), request.number("n", found.size())));
    return found.subList(found.size() - count, found.size());
  }
}
