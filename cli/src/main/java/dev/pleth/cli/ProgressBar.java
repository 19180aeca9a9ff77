package dev.pleth.cli;

import dev.pleth.core.Notices;
import dev.pleth.core.Progress;
import java.io.PrintStream;

/** Draws progress on one line of a terminal, and clears it for notices and when the work ends. */
public final class ProgressBar {
  private static final int BAR_COLUMNS = 24;
  private static final int LABEL_COLUMNS = 36;

  private final PrintStream terminal;
  private int drawnColumns;

  ProgressBar(PrintStream terminal) {
    this.terminal = terminal;
  }

  void install() {
    Progress.listen(this::show);
    Notices.listen(this::notice);
  }

  synchronized void show(Progress progress) {
    draw(progress.isFinished() ? "" : line(progress));
  }

  synchronized void notice(Notices.Level level, String message) {
    draw("");
    terminal.println(level == Notices.Level.WARNING ? "Warning: " + message : message);
  }

  // It pads with spaces and a carriage return, since not every Windows console knows escape codes.
  private void draw(String line) {
    if (drawnColumns > 0 || !line.isEmpty()) {
      terminal.print(line + " ".repeat(Math.max(0, drawnColumns - line.length())) + "\r");
      terminal.flush();
    }
    drawnColumns = line.length();
  }

  /** The bar as text. */
  public static String line(Progress progress) {
    String label = progress.label();
    if (label.length() > LABEL_COLUMNS) {
      label = label.substring(0, LABEL_COLUMNS - 3) + "...";
    }
    String elapsed = Math.round(progress.elapsedSeconds()) + " s";
    if (progress.total() <= 0) {
      return label + " " + progress.done() + ", " + elapsed;
    }
    double share = Math.max(0, Math.min(1, (double) progress.done() / progress.total()));
    int filled = (int) (share * BAR_COLUMNS);
    String bar = "#".repeat(filled) + "-".repeat(BAR_COLUMNS - filled);
    return label + " [" + bar + "] " + (int) (100 * share) + "%, " + elapsed;
  }
}
