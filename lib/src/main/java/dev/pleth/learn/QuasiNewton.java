package dev.pleth.learn;

import dev.pleth.internal.Cancellation;
import dev.pleth.internal.dsp.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Limited-memory BFGS with a backtracking line search. */
final class QuasiNewton {
  /** A function's value at a point. Its gradient is worked out only if the step is taken. */
  record Slope(double value, Supplier<double[]> gradient) {}

  private record Step(double[] moved, double[] turned, double curvature) {}

  private static final int MEMORY = 10;
  private static final int MOST_HALVINGS = 20;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double LONGEST_STEP = 2;
  private static final double TOLERANCE = 1e-8;

  private QuasiNewton() {}

  static double[] minimise(Function<double[], Slope> function, double[] start, int mostSteps) {
    double[] x = start;
    Slope here = function.apply(x);
    double[] gradient = here.gradient().get();
    List<Step> history = new ArrayList<>();
    for (int step = 0; step < mostSteps; step++) {
      Cancellation.check();
      double[] direction = direction(gradient, history);
      double descent = Stats.dot(direction, gradient);
      if (!(-descent > TOLERANCE * (1 + Math.abs(here.value())))) {
        break;
      }
      double longest = Math.max(Stats.max(direction), -Stats.min(direction));
      double length = Math.min(1, LONGEST_STEP / longest);
      double[] next;
      Slope there;
      for (int halvings = 0; ; halvings++, length /= 2) {
        if (halvings == MOST_HALVINGS) {
          return x;
        }
        next = x.clone();
        Matrices.add(next, length, direction);
        there = function.apply(next);
        if (there.value() <= here.value() + SUFFICIENT_DECREASE * length * descent) {
          break;
        }
      }
      double[] nextGradient = there.gradient().get();
      double[] turned = nextGradient.clone();
      Matrices.add(turned, -1, gradient);
      remember(history, Matrices.scaled(direction, length), turned);
      x = next;
      here = there;
      gradient = nextGradient;
    }
    return x;
  }

  private static void remember(List<Step> history, double[] moved, double[] turned) {
    double curvature = Stats.dot(moved, turned);
    if (curvature <= 1e-10 * Stats.dot(turned, turned)) {
      history.clear();
      return;
    }
    history.add(new Step(moved, turned, curvature));
    if (history.size() > MEMORY) {
      history.remove(0);
    }
  }

  private static double[] direction(double[] gradient, List<Step> history) {
    double[] q = Matrices.scaled(gradient, -1);
    if (history.isEmpty()) {
      return q;
    }
    double[] shares = new double[history.size()];
    for (int k = history.size() - 1; k >= 0; k--) {
      Step step = history.get(k);
      shares[k] = Stats.dot(step.moved, q) / step.curvature;
      Matrices.add(q, -shares[k], step.turned);
    }
    Step last = history.get(history.size() - 1);
    q = Matrices.scaled(q, last.curvature / Stats.dot(last.turned, last.turned));
    for (int k = 0; k < history.size(); k++) {
      Step step = history.get(k);
      Matrices.add(q, shares[k] - Stats.dot(step.turned, q) / step.curvature, step.moved);
    }
    return q;
  }
}
