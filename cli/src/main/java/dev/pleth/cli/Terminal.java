package dev.pleth.cli;

import java.io.Console;
import java.util.Locale;

/** Whether a person is at the keyboard, and a way to ask them. */
final class Terminal {
  private Terminal() {}

  /** Whether standard error is a terminal. Java can't tell, so the launcher says where it can. */
  static boolean showsErrors() {
    String told = System.getProperty("pleth.terminal");
    return told == null ? isInteractive() : Boolean.parseBoolean(told);
  }

  /** Whether both standard input and standard output are a terminal. */
  @SuppressWarnings("SystemConsoleNull") // It is null before Java 22.
  static boolean isInteractive() {
    Console console = System.console();
    if (console == null) {
      return false;
    }
    try {
      // Java 22 to 24 have a console even when the streams are redirected.
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  /** Asks a yes-or-no question. The answer is no where nobody can be asked. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean confirm(String question) {
    Console console = System.console();
    if (console == null || !isInteractive()) {
      return false;
    }
    String answer = console.readLine("%s [y/N] ", question);
    return answer != null && answer.strip().toLowerCase(Locale.ROOT).matches("y|yes");
  }
}
