package dev.pleth.kernel.internal.magic;

import dev.pleth.internal.Cancellation;
import dev.pleth.kernel.internal.display.ActiveFrontend;
import dev.pleth.kernel.internal.display.MimeBundle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** {@code %time} and {@code %timeit}. Their outputs are marked, so that checks pass over them. */
final class TimeMagics {
  private static final long WARM_UP_NANOS = 500_000_000L;
  private static final long ROUND_NANOS = 100_000_000L;
  private static final int ROUNDS = 7;
  private static final String CAST = "(java.util.concurrent.Callable<Object>) () -> ";

  /** Takes each result, so that the JIT compiler can't drop the work. */
  @SuppressWarnings("UnusedVariable")
  private volatile @Nullable Object sink;

  private final MagicHost host;

  TimeMagics(MagicHost host) {
    this.host = host;
  }

  @Nullable Object once(String code) throws Exception {
    long start = host.runningNanos();
    Object value = host.evaluate(code);
    show("Time: " + duration((double) (host.runningNanos() - start)));
    return value;
  }

  void repeatedly(String code) throws Exception {
    Callable<?> work = compile(code.strip());
    show(host.interruptibly(() -> measure(work)));
  }

  private Callable<?> compile(String code) throws Exception {
    Object compiled;
    try {
      compiled = host.evaluate(CAST + "(\n" + code.replaceFirst(";$", "") + "\n)");
    } catch (Exception notAnExpression) {
      compiled = host.evaluate(CAST + "{\n" + code + "\n; return null; }");
    }
    return (Callable<?>) Objects.requireNonNull(compiled);
  }

  private String measure(Callable<?> work) throws Exception {
    long loops = 1;
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      double nanosEach = Math.max(1, nanosEach(work, loops));
      loops = Math.max(1, Math.min(10 * loops, (long) (ROUND_NANOS / nanosEach)));
    }
    double[] rounds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      rounds[round] = nanosEach(work, loops);
    }
    Arrays.sort(rounds);
    return String.format(
        Locale.ROOT,
        "%s a run (median of %d rounds of %,d; %s to %s)",
        duration(rounds[ROUNDS / 2]),
        ROUNDS,
        loops,
        duration(rounds[0]),
        duration(rounds[ROUNDS - 1]));
  }

  private double nanosEach(Callable<?> work, long loops) throws Exception {
    Cancellation.check();
    long start = System.nanoTime();
    for (long loop = 0; loop < loops; loop++) {
      sink = work.call();
    }
    return (double) (System.nanoTime() - start) / loops;
  }

  private static void show(String text) {
    ActiveFrontend.get().display(MimeBundle.text(text).ofKind("timing"), null);
  }

  private static String duration(double nanos) {
    String[] units = {"ns", "µs", "ms", "s"};
    int unit = 0;
    double amount = nanos;
    while (amount >= 999.5 && unit < units.length - 1) {
      amount /= 1000;
      unit++;
    }
    return BigDecimal.valueOf(amount).round(new MathContext(3)).toPlainString() + " " + units[unit];
  }
}
