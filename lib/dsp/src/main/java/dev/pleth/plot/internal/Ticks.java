package dev.pleth.plot.internal;

import dev.pleth.core.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The ways in which a scale can be ticked. Layout takes the one that suits its length. */
public final class Ticks {
  /** A labelled position. */
  public record Tick(double at, String text) {}

  /**
   * One way to tick a scale.
   *
   * @param round whether a reader would choose its step, where there is room
   */
  public record Choice(List<Tick> ticks, boolean round) {}

  public static final int FEWEST = 3;
  private static final int MOST = 16;
  private static final double[] STEPS = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
  private static final double[] CLOCK_STEPS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 14_400, 21_600, 43_200
  };
  private static final double DAY = 86_400;

  /** A scale narrower than this share of its values has its ticks counted from an offset. */
  private static final double NARROW = 1e-6;

  private Ticks() {}

  /** The choices with at least three ticks, or the ticks that were asked for; the densest first. */
  public static List<Choice> choices(Scale scale) {
    Axis.Ticking asked = scale.axis().ticking();
    List<Choice> choices = new ArrayList<>();
    ClockAxis clock = asked.clock();
    Ruler ruler = asked.ruler();
    if (!asked.at().isEmpty()) {
      DoubleFunction<String> text =
          clock != null
              ? at -> clock.text(at, grain(asked.at()))
              : ruler != null ? ruler::text : Ticks::number;
      List<Tick> all =
          asked.at().stream().filter(scale::shows).map(at -> new Tick(at, text.apply(at))).toList();
      for (int stride = 1; stride == 1 || all.size() > (FEWEST - 1) * stride; stride++) {
        choices.add(new Choice(everyNth(all, stride), true));
      }
    } else if (ruler != null) {
      choices.addAll(ruler.choices(scale, MOST));
    } else {
      if (clock != null) {
        addClock(scale, clock, choices);
      } else if (scale.log() && scale.max() / scale.min() >= 8) {
        addDecades(scale, choices);
      }
      choices.removeIf(choice -> choice.ticks.size() < FEWEST);
      addEven(scale, choices.isEmpty(), choices);
      choices.removeIf(choice -> choice.ticks.size() < FEWEST);
    }
    DoubleFunction<String> format = asked.format();
    if (format == null) {
      return choices;
    }
    DoubleFunction<String> written =
        ruler == null
            ? format
            : at -> format.apply(ruler.reading(at) * (ruler.radians() ? Math.PI : 1));
    return choices.stream().map(c -> formatted(c, written)).toList();
  }

  private static double grain(List<Double> times) {
    return times.stream().allMatch(t -> t % 60 == 0)
        ? 60
        : times.stream().allMatch(t -> t % 1 == 0) ? 1 : 0.001;
  }

  /** A format too coarse for a step would give two ticks one text. */
  private static Choice formatted(Choice choice, DoubleFunction<String> format) {
    List<Tick> ticks =
        choice.ticks.stream().map(t -> new Tick(t.at, minus(format.apply(t.at)))).toList();
    boolean distinct = ticks.stream().map(Tick::text).distinct().count() == ticks.size();
    return new Choice(ticks, choice.round && distinct);
  }

  public static List<Tick> everyNth(List<Tick> ticks, int stride) {
    return IntStream.range(0, ticks.size())
        .filter(i -> i % stride == 0)
        .mapToObj(ticks::get)
        .toList();
  }

  /** The axis's label, which names the offset if the ticks are counted from one. */
  public static String label(Scale scale) {
    BigDecimal offset = offset(scale);
    return offset.signum() == 0
        ? scale.axis().label()
        : scale.axis().label() + (offset.signum() > 0 ? " − " : " + ") + number(offset.abs(), 12);
  }

  private static BigDecimal offset(Scale scale) {
    Axis.Ticking asked = scale.axis().ticking();
    double span = scale.max() - scale.min();
    if (span >= NARROW * Math.abs(scale.max())
        || !asked.at().isEmpty()
        || asked.format() != null
        || asked.ruler() != null
        || asked.clock() != null) {
      return BigDecimal.ZERO;
    }
    int exponent = (int) Math.ceil(Math.log10(span)) + 1;
    return BigDecimal.valueOf(scale.min()).setScale(-exponent, java.math.RoundingMode.HALF_EVEN);
  }

  private static void addEven(Scale scale, boolean preferred, List<Choice> choices) {
    BigDecimal offset = offset(scale);
    ClockAxis clock = scale.axis().ticking().clock();
    double origin = clock == null ? offset.doubleValue() : -clock.originSeconds();
    double span = scale.max() - scale.min();
    int least = (int) Math.floor(Math.log10(span / MOST));
    for (int exponent = least; exponent <= least + 2; exponent++) {
      for (double digits : STEPS) {
        BigDecimal step = BigDecimal.valueOf(digits).scaleByPowerOfTen(exponent);
        double size = step.doubleValue();
        if (span / size > MOST || span / size < FEWEST - 1) {
          continue;
        }
        List<Tick> ticks = new ArrayList<>();
        long last = (long) Math.floor((scale.max() - origin) / size + 1e-9);
        long first = (long) Math.ceil((scale.min() - origin) / size - 1e-9);
        int decimals = Math.max(0, step.stripTrailingZeros().scale());
        boolean plain = decimals <= 5 && Math.max(-first, last) * size < 1e7;
        for (long i = first; i <= last && ticks.size() <= MOST; i++) {
          BigDecimal value = step.multiply(BigDecimal.valueOf(i));
          double at = origin + value.doubleValue();
          String text = plain ? minus(Text.fixed(value.doubleValue(), decimals)) : number(value, 0);
          ticks.add(new Tick(at, clock == null ? text : clock.text(at, Math.pow(10, -decimals))));
        }
        choices.add(new Choice(ticks, preferred && (digits == 1 || digits == 2 || digits == 5)));
      }
    }
  }

  private static void addDecades(Scale scale, List<Choice> choices) {
    int low = (int) Math.floor(Math.log10(scale.min()));
    int high = (int) Math.ceil(Math.log10(scale.max()));
    boolean plain = low >= -4 && high <= 5;
    for (int[] digits : new int[][] {{1, 2, 5}, {1, 3}, {1}}) {
      for (int stride = 1; stride <= (digits.length > 1 ? 1 : (high - low) / 2 + 1); stride++) {
        List<Tick> ticks = new ArrayList<>();
        for (int power = Math.floorDiv(low, stride) * stride; power <= high; power += stride) {
          for (int digit : digits) {
            BigDecimal at = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
            if (scale.shows(at.doubleValue())) {
              ticks.add(new Tick(at.doubleValue(), plain ? at.toPlainString() : number(at, 0)));
            }
          }
        }
        if (ticks.size() <= MOST) {
          choices.add(new Choice(ticks, true));
        }
      }
    }
  }

  private static void addClock(Scale scale, ClockAxis clock, List<Choice> choices) {
    double span = scale.max() - scale.min();
    DoubleStream days = DoubleStream.of(1, 2, 4, 7, 14, 28, 91, 182, 364).map(count -> count * DAY);
    for (double step : DoubleStream.concat(DoubleStream.of(CLOCK_STEPS), days).toArray()) {
      // Without dates, ticks whole days apart would all read the same.
      if (span / step <= MOST && (step < DAY || clock.kind() != ClockAxis.Kind.TIME_OF_DAY)) {
        List<Tick> ticks = new ArrayList<>();
        double first = Math.ceil((scale.min() + clock.originSeconds()) / step - 1e-9);
        for (int i = 0; i <= MOST; i++) {
          double at = (first + i) * step - clock.originSeconds();
          if (scale.shows(at)) {
            ticks.add(new Tick(at, clock.text(at, step)));
          }
        }
        choices.add(new Choice(ticks, true));
      }
    }
  }

  private static String number(double value) {
    return minus(Text.number(value));
  }

  /** Plain digits if there are at most {@code longest}, and otherwise a power of ten. */
  private static String number(BigDecimal exact, int longest) {
    BigDecimal value = exact.stripTrailingZeros();
    if (value.signum() == 0 || value.toPlainString().length() <= longest) {
      return minus(value.toPlainString());
    }
    int exponent = value.precision() - value.scale() - 1;
    String digits = value.scaleByPowerOfTen(-exponent).toPlainString();
    StringBuilder power = new StringBuilder("10");
    for (char c : Integer.toString(exponent).toCharArray()) {
      power.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0'));
    }
    return digits.equals("1") ? power.toString() : minus(digits) + "×" + power;
  }

  private static String minus(String number) {
    return number.startsWith("-") ? "−" + number.substring(1) : number;
  }
}
