package dev.pleth.internal.io;

/** Makes text from a file safe to show. */
public final class Quoting {
  private static final int LONGEST_QUOTE = 60;

  private Quoting() {}

  /** Text from a file as a message quotes it: short, and with nothing that steers a terminal. */
  public static String quoted(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  /** The text with a space for each run of control and formatting characters. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]+", " ");
  }
}
