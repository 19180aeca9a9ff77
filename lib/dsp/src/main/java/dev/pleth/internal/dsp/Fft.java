package dev.pleth.internal.dsp;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.internal.Cancellation;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Fourier transforms of any length, on JTransforms, with the plans kept. */
public final class Fft {
  private static final int MOST_PLANS = 64;
  private static final int MOST_POINTS_KEPT = 1 << 22;
  private static final int MOST_POINTS = 1 << 28;

  /** The samples, the bins and the plan of a transform whose length is a power of two. */
  private static final int BYTES_PER_POINT = 32;

  /** Bluestein's method, for a length with a large prime factor, needs this many times as much. */
  private static final int BLUESTEIN_ROOM = 8;

  private static final Map<Integer, SoftReference<DoubleFFT_1D>> PLANS = new ConcurrentHashMap<>();
  private static final Map<Integer, SoftReference<RealFft>> REAL_PLANS = new ConcurrentHashMap<>();

  static {
    // Work is spread over records, and JTransforms' own threads would keep the JVM from exiting.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fft() {}

  public static int nextPowerOfTwo(int n) {
    return n <= 1 ? 1 : Integer.highestOneBit(n - 1) << 1;
  }

  /** {@code points}, if the heap has room for a transform of about that many. */
  public static int fitting(double points) {
    return fitting(points, BYTES_PER_POINT);
  }

  private static int fitting(double points, int bytesPerPoint) {
    long most =
        Long.highestOneBit(Math.min(MOST_POINTS, Runtime.getRuntime().maxMemory() / bytesPerPoint));
    if (!(points <= most)) {
      throw new BadInputException(
          "An FFT of %s points can't fit: the limit with this much memory is %s. Use fewer points, a shorter stretch or welch(seconds)."
              .formatted(points < Long.MAX_VALUE ? (long) points : Text.number(points), most));
    }
    return (int) points;
  }

  /** {@code points}, if the heap has room for a transform of exactly that many. */
  private static int planned(int points) {
    int rest = Math.max(1, points);
    for (int factor : new int[] {2, 3, 5}) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return fitting(points, rest == 1 ? BYTES_PER_POINT : BLUESTEIN_ROOM * BYTES_PER_POINT);
  }

  /** Bins 0 to {@code points / 2} of {@code x} padded with zeros, real and imaginary in turn. */
  public static double[] real(double[] x, int points) {
    if (planned(points) % 2 == 0) {
      return realPlan(points).forward(x);
    }
    double[] bins = Arrays.copyOf(x, points + 1);
    if (points > 1) {
      plan(points).realForward(bins);
      // JTransforms packs the last bin's imaginary part into slot 1.
      bins[points] = bins[1];
      bins[1] = 0;
    }
    return bins;
  }

  /** The inverse of {@link #real}. */
  public static double[] realInverse(double[] bins, int points) {
    if (points % 2 == 0) {
      return realPlan(points).inverse(bins);
    }
    double[] x = Arrays.copyOf(bins, points);
    if (points > 1) {
      x[1] = bins[points];
      plan(points).realInverse(x, true);
    }
    return x;
  }

  /** Transforms complex values, real and imaginary parts in turn. */
  public static void forwardInPlace(double[] z) {
    plan(z.length / 2).complexForward(z);
  }

  /** The inverse of {@link #forwardInPlace}, times the number of points. */
  public static void backwardInPlace(double[] z) {
    plan(z.length / 2).complexInverse(z, false);
  }

  /** The squared magnitudes of bins 0 to {@code points / 2} of {@code x} padded with zeros. */
  public static double[] power(double[] x, int points) {
    double[] power = new double[planned(points) / 2 + 1];
    addPower(Arrays.copyOf(x, points), power);
    return power;
  }

  /** Adds the squared magnitudes of {@code work}, which is overwritten, to {@code power}. */
  private static void addPower(double[] work, double[] power) {
    int n = work.length;
    plan(n).realForward(work);
    power[0] += work[0] * work[0];
    for (int k = 1; k < n / 2; k++) {
      power[k] += work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1];
    }
    // JTransforms packs the last bin's odd part into slot 1.
    if (n > 1) {
      power[n / 2] += work[1] * work[1] + (n % 2 == 0 ? 0 : work[n - 1] * work[n - 1]);
    }
  }

  /** All {@code points} bins of {@code x} padded with zeros, real and imaginary parts in turn. */
  public static double[] forward(double[] x, int points) {
    double[] bins = new double[2 * planned(points)];
    System.arraycopy(x, 0, bins, 0, x.length);
    plan(points).realForwardFull(bins);
    return bins;
  }

  /** The inverse of {@link #forward}, real and imaginary parts in turn. */
  public static double[] inverse(double[] bins) {
    double[] x = bins.clone();
    plan(x.length / 2).complexInverse(x, true);
    return x;
  }

  /** The Hilbert transform: the imaginary part of the analytic signal. */
  public static double[] hilbert(double[] x) {
    int n = x.length;
    double[] bins = real(x, n);
    for (int k = 0; 2 * k <= n; k++) {
      double gain = k == 0 || 2 * k == n ? 0 : 1;
      double real = bins[2 * k];
      bins[2 * k] = gain * bins[2 * k + 1];
      bins[2 * k + 1] = -gain * real;
    }
    return realInverse(bins, n);
  }

  /** The sum of {@code x[n + lag] * x[n]} at each lag from 0, which takes one transform fewer. */
  static double[] autocorrelate(double[] x) {
    int n = Math.max(2, nextPowerOfTwo(fitting(2.0 * x.length - 1)));
    double[] a = Arrays.copyOf(x, n);
    DoubleFFT_1D plan = plan(n);
    plan.realForward(a);
    a[0] *= a[0];
    a[1] *= a[1];
    for (int k = 2; k < n; k += 2) {
      a[k] = a[k] * a[k] + a[k + 1] * a[k + 1];
      a[k + 1] = 0;
    }
    plan.realInverse(a, true);
    return Arrays.copyOf(a, x.length);
  }

  /** The full linear convolution, by overlap-add in blocks that stay in the cache. */
  static double[] convolve(double[] x, double[] h) {
    if (h.length > x.length) {
      return convolve(h, x);
    }
    double[] y = new double[x.length + h.length - 1];
    int n = Math.max(2, nextPowerOfTwo((int) Math.min(y.length, 4L * h.length)));
    // Two blocks of half the length take five transforms, where one whole takes six of that size.
    n = n >= y.length && 2 * (n / 2 - h.length + 1) >= x.length ? n / 2 : n;
    double[] a = new double[n];
    double[] b = Arrays.copyOf(h, n);
    DoubleFFT_1D plan = plan(n);
    plan.realForward(b);
    int hop = n - h.length + 1;
    for (int from = 0; from < x.length; from += hop) {
      Cancellation.check();
      int count = Math.min(hop, x.length - from);
      System.arraycopy(x, from, a, 0, count);
      Arrays.fill(a, count, n, 0);
      plan.realForward(a);
      multiplyPacked(a, b);
      plan.realInverse(a, true);
      for (int i = 0; i < h.length - 1; i++) {
        a[i] += y[from + i];
      }
      System.arraycopy(a, 0, y, from, count + h.length - 1);
    }
    return y;
  }

  private static void multiplyPacked(double[] a, double[] b) {
    a[0] *= b[0];
    a[1] *= b[1];
    for (int k = 2; k < a.length; k += 2) {
      double real = a[k] * b[k] - a[k + 1] * b[k + 1];
      a[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
      a[k] = real;
    }
  }

  private static DoubleFFT_1D plan(int points) {
    return kept(PLANS, points, n -> new DoubleFFT_1D((long) n));
  }

  private static RealFft realPlan(int points) {
    return kept(REAL_PLANS, points, n -> new RealFft(n, plan(n / 2)));
  }

  /** A long plan takes longer to make than to use, so it is kept unless the memory is wanted. */
  private static <T> T kept(
      Map<Integer, SoftReference<T>> plans, int points, Function<Integer, T> make) {
    Cancellation.check();
    SoftReference<T> held = plans.get(points);
    T plan = held == null ? null : held.get();
    if (plan == null) {
      if (plans.size() > MOST_PLANS
          || plans.keySet().stream().mapToLong(n -> n).sum() > MOST_POINTS_KEPT) {
        plans.clear();
      }
      plan = make.apply(planned(points));
      plans.put(points, new SoftReference<>(plan));
    }
    return plan;
  }

  /** The first bin at or above {@code hz}, rounding errors aside. */
  public static int firstBin(double hz, double binHz) {
    return (int) Math.ceil(hz / binHz - 1e-9);
  }

  /** The last bin at or below {@code hz}, rounding errors aside. */
  public static int lastBin(double hz, double binHz) {
    return (int) Math.floor(hz / binHz + 1e-9);
  }
}
