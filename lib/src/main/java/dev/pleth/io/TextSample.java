package dev.pleth.io;

import java.util.ArrayList;
import java.util.List;

/**
 * The lines from which a text file's layout is worked out. Blank lines are left out.
 *
 * @param head the first lines
 * @param numbers the line number of each line in {@code head}
 * @param body lines past any header: the later part of the head, and some from the file's middle
 */
record TextSample(List<byte[]> head, List<Long> numbers, List<byte[]> body) {
  private static final int HEAD_LINES = 1000;
  private static final int BODY_LINES = 200;
  private static final int MOST_BYTES = 1 << 18;

  static TextSample of(Bytes text) {
    List<byte[]> head = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    Lines lines = new Lines(text, Encodings.start(text));
    long taken = 0;
    while (head.size() < HEAD_LINES && taken < MOST_BYTES && lines.next()) {
      if (!isBlank(lines)) {
        head.add(lines.copy());
        numbers.add(lines.number());
        taken += lines.end() - lines.start();
      }
    }
    int from = Math.max(head.size() / 2, head.size() - BODY_LINES);
    List<byte[]> body = new ArrayList<>(head.subList(from, head.size()));
    if (lines.position() < text.size() && head.size() > BODY_LINES) {
      Lines middle = new Lines(text, (lines.position() + text.size()) / 2);
      middle.next();
      long stop = middle.position() + MOST_BYTES;
      while (body.size() < 2 * BODY_LINES && middle.next() && middle.position() < stop) {
        if (!isBlank(middle)) {
          body.add(middle.copy());
        }
      }
    }
    return new TextSample(head, numbers, body);
  }

  private static boolean isBlank(Lines line) {
    for (int at = line.start(); at < line.end(); at++) {
      if (" \t,;|".indexOf(line.bytes()[at]) < 0) {
        return false;
      }
    }
    return true;
  }
}
