package dev.pleth.plot.internal;

import com.google.common.math.LongMath;
import dev.pleth.core.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Reads an axis of seconds as the sample's number, or one of hertz as radians a sample. */
public record Ruler(boolean radians, double fs) {
  private static final int FINEST = 1 << 20;

  public String label() {
    return radians ? "Frequency (rad/sample)" : "Sample, n";
  }

  /** The reading in samples, or in multiples of pi. */
  double reading(double at) {
    return radians ? 2 * at / fs : at * fs;
  }

  /** Such as "12", "3π/4" or "0.3π". */
  String text(double at) {
    double value = reading(at);
    String sign = value < 0 ? "−" : "";
    long parts = Math.round(Math.abs(value) * FINEST);
    if (!radians || parts == 0) {
      return Text.number(value).replace("-", "−");
    }
    long shared = LongMath.gcd(parts, FINEST);
    if (FINEST / shared > 1024 || Math.abs(Math.abs(value) * FINEST - (double) parts) > 1e-3) {
      return sign + Text.number(Math.abs(value)) + "π";
    }
    return sign
        + (parts == shared ? "" : parts / shared)
        + (shared == FINEST ? "π" : "π/" + FINEST / shared);
  }

  /** Whole samples in round steps, or pi in halves, quarters and so on; the densest first. */
  List<Ticks.Choice> choices(Scale scale, int most) {
    double low = reading(scale.min());
    double high = reading(scale.max());
    List<Ticks.Choice> choices = new ArrayList<>();
    for (int power = radians ? -40 : 0; power < 40; power++) {
      double step =
          radians
              ? Math.pow(2, power)
              : new int[] {1, 2, 5}[power % 3] * Math.pow(10, Math.floorDiv(power, 3));
      if ((high - low) / step <= most && (choices.isEmpty() || (high - low) / step >= 2)) {
        choices.add(
            new Ticks.Choice(
                LongStream.rangeClosed(
                        (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
                    .mapToDouble(i -> (double) i * step / reading(1))
                    .mapToObj(at -> new Ticks.Tick(at, text(at)))
                    .toList(),
                true));
      }
    }
    return choices;
  }
}
