package dev.pleth.internal.dsp;

import java.util.Arrays;

/**
 * The median of the latest values, in a time that goes with the logarithm of their number. The
 * lower half and the upper half are each a heap (Härdle and Steiger 1995).
 */
final class RunningMedian {
  /** The lower half is negated, so that both heaps have their least on top. */
  private final Heap lower;

  private final Heap upper;

  /** For each of the latest values, its place in the upper heap, or the complement of one below. */
  private final int[] places;

  private int oldest;

  /** Starts with an odd number of copies of {@code first}, which is at least 3. */
  RunningMedian(int width, double first) {
    places = new int[width];
    lower = new Heap(0, width / 2 + 1, -first, ~0);
    upper = new Heap(width / 2 + 1, width / 2, first, 0);
  }

  /** Puts a value in the place of the oldest, and gives the median. */
  double next(double value) {
    int place = places[oldest];
    if (place < 0) {
      replace(lower, ~place, -value, upper);
    } else {
      replace(upper, place, value, lower);
    }
    oldest = oldest + 1 == places.length ? 0 : oldest + 1;
    return -lower.values[0];
  }

  /** A value that belongs in the other half changes places with the top of that. */
  private void replace(Heap own, int place, double value, Heap other) {
    if (value < -other.values[0]) {
      own.put(place, -other.values[0], other.ages[0]);
      other.put(0, -value, oldest);
    } else {
      own.put(place, value, oldest);
    }
  }

  private final class Heap {
    private final double[] values;
    private final int[] ages;
    private final int flip;

    Heap(int firstAge, int size, double value, int flip) {
      this.flip = flip;
      values = new double[size + 1];
      ages = new int[size];
      // With this past the end, every parent has two children.
      Arrays.fill(values, Double.POSITIVE_INFINITY);
      for (int i = 0; i < size; i++) {
        set(i, value, firstAge + i);
      }
    }

    void put(int place, double value, int age) {
      int at = place;
      for (int parent = (at - 1) >> 1; at > 0 && value < values[parent]; parent = (at - 1) >> 1) {
        set(at, values[parent], ages[parent]);
        at = parent;
      }
      for (int left = 2 * at + 1; at >= place && left < ages.length; left = 2 * at + 1) {
        int child = values[left + 1] < values[left] ? left + 1 : left;
        if (values[child] >= value) {
          break;
        }
        set(at, values[child], ages[child]);
        at = child;
      }
      set(at, value, age);
    }

    private void set(int place, double value, int age) {
      values[place] = value;
      ages[place] = age;
      places[age] = place ^ flip;
    }
  }
}
