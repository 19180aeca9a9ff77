package dev.pleth.kernel.internal.display;

import dev.pleth.core.Notices;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Limits the size and rate of each cell's output, which would otherwise stall a browser and bloat
 * its notebook. The start passes at once, and the end follows when the cell ends, after a notice of
 * what was left out. Redraws are throttled, and the last always arrives.
 */
public final class OutputLimiter implements Output {
  /**
   * How much of a cell's start is kept.
   *
   * @param printed characters of printed text
   * @param outputs displays and runs of text
   * @param displayed characters of displays, pictures included
   */
  public record Budget(int printed, int outputs, long displayed) {
    public static final Budget NOTEBOOK = new Budget(300_000, 500, 20_000_000);
    public static final Budget FEEDBACK = new Budget(10_000, 100, 2_000_000);
  }

  /** The system property that lifts the limit on size when it is "false". */
  private static final String PROPERTY = "pleth.limitOutput";

  private static final int TAIL_CHARACTERS = 5_000;
  private static final int TAIL_SHARE_OF_DISPLAYS = 4;

  /** The start may run this far over its budget to finish a line. */
  private static final int LINE_CHARACTERS = 200;

  /** Warnings are worth more than other output, so this many pass after the budget is spent. */
  private static final int LATE_WARNINGS = 20;

  private static final long REDRAW_MILLIS = 100;
  private static final long MILLIS_PER_REDRAW = 10;
  private static final ScheduledExecutorService TIMER =
      Executors.newSingleThreadScheduledExecutor(
          job -> {
            Thread thread = new Thread(job, "pleth-redraw");
            thread.setDaemon(true);
            return thread;
          });

  private final Output target;
  private final Budget budget;
  private final Map<String, MimeBundle> redraws = new LinkedHashMap<>();
  private boolean throttling;
  private long printed;
  private long displayed;
  private int outputs;
  private int lateWarnings;
  private String lastStream = "";
  private boolean atLineStart = true;

  /** Where output goes once the budget is spent. */
  private @Nullable OutputTail tail;

  private String noticeId = "";
  private boolean noticeIsStale;

  public OutputLimiter(Output target, Budget budget) {
    this.target = target;
    this.budget = budget;
  }

  /** Sends whatever is held back, and starts a new budget. */
  public synchronized void endCell() {
    noticeIsStale = false;
    sendRedraws();
    if (tail != null) {
      String dropped = tail.dropped();
      target.update(
          dropped.isEmpty()
              ? MimeBundle.text("")
              : notice(
                  "This output is too long. Left out here: "
                      + dropped
                      + ". Write it to a file, or run System.setProperty(\""
                      + PROPERTY
                      + "\", \"false\") to see it all."),
          noticeId);
      tail.sendTo(target);
    }
    tail = null;
    printed = 0;
    displayed = 0;
    outputs = 0;
    lateWarnings = 0;
    lastStream = "";
    atLineStart = true;
  }

  @Override
  public synchronized void print(String stream, String text) {
    int kept = 0;
    if (tail == null) {
      outputs += stream.equals(lastStream) ? 0 : 1;
      lastStream = stream;
      kept = isLifted() ? text.length() : outputs > budget.outputs() ? 0 : fitting(text);
    }
    if (kept > 0) {
      printed += kept;
      atLineStart = text.charAt(kept - 1) == '\n';
      target.print(stream, text.substring(0, kept));
    }
    if (kept < text.length()) {
      overflow().print(stream, text.substring(kept));
    }
  }

  @Override
  public synchronized void display(MimeBundle bundle, @Nullable String id) {
    String kind = bundle.fact("kind");
    // A progress bar shows only for long work, so bars can't come in a flood.
    if (kind.equals("progress")
        || (tail == null && admits(bundle))
        || (kind.equals("warning") && lateWarnings++ < LATE_WARNINGS)) {
      target.display(bundle, id);
    } else {
      overflow().display(bundle, id);
    }
  }

  @Override
  public synchronized void update(MimeBundle bundle, String id) {
    if (tail == null || !tail.update(bundle, id)) {
      redraws.put(id, bundle);
      throttle();
    }
  }

  private boolean admits(MimeBundle bundle) {
    lastStream = "";
    outputs++;
    displayed += bundle.size();
    return isLifted() || (outputs <= budget.outputs() && displayed <= budget.displayed());
  }

  /** How many of the first characters of {@code text} belong to the start. */
  private int fitting(String text) {
    int end = (int) Math.max(0, Math.min(text.length(), budget.printed() - printed));
    while (end < text.length()
        && printed + end < budget.printed() + LINE_CHARACTERS
        && !(end == 0 ? atLineStart : text.charAt(end - 1) == '\n')) {
      end++;
    }
    return end > 0 && end < text.length() && Character.isLowSurrogate(text.charAt(end))
        ? end + 1
        : end;
  }

  private OutputTail overflow() {
    OutputTail held = tail;
    if (held == null) {
      held = new OutputTail(TAIL_CHARACTERS, budget.displayed() / TAIL_SHARE_OF_DISPLAYS);
      tail = held;
      noticeId = UUID.randomUUID().toString();
      target.display(
          notice("This output is too long. Its end will show when the cell ends."), noticeId);
    } else {
      noticeIsStale = true;
      throttle();
    }
    return held;
  }

  /** Sends the redraws now unless some went just before, and then looks again after a pause. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void throttle() {
    if (!throttling && (noticeIsStale || !redraws.isEmpty())) {
      long pauseMillis = Math.max(REDRAW_MILLIS, MILLIS_PER_REDRAW * redraws.size());
      sendRedraws();
      TIMER.schedule(this::endPause, pauseMillis, TimeUnit.MILLISECONDS);
      throttling = true;
    }
  }

  private synchronized void endPause() {
    throttling = false;
    throttle();
  }

  private void sendRedraws() {
    if (noticeIsStale && tail != null) {
      redraws.put(
          noticeId,
          notice(
              "This output is too long. Its end will show when the cell ends. The latest line is:\n"
                  + tail.latestLine()));
    }
    noticeIsStale = false;
    redraws.forEach((id, bundle) -> target.update(bundle, id));
    redraws.clear();
  }

  private static boolean isLifted() {
    return "false".equals(System.getProperty(PROPERTY));
  }

  private static MimeBundle notice(String message) {
    return ActiveFrontend.noticeBundle(Notices.Level.INFO, message);
  }
}
