package dev.pleth.pulse.internal;

import dev.pleth.internal.Cancellation;
import java.util.Arrays;

/**
 * For each run of two or three values in a series, how many such runs lie within a tolerance of it
 * at every place. Comparing all pairs would take minutes for a day of beats, so a sweep over the
 * first value keeps the runs that are near in a Fenwick tree over the other two.
 */
final class Neighbours {
  private final int[] ranks;

  /** For each rank, the lowest that is within the tolerance, and the first above those. */
  private final int[] lowest;

  private final int[] beyond;

  Neighbours(double[] x, double tolerance) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value != sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
    }
    int count = distinct;
    ranks = Arrays.stream(x).mapToInt(v -> Arrays.binarySearch(sorted, 0, count, v)).toArray();
    lowest = new int[count];
    beyond = new int[count];
    for (int rank = 0, low = 0, high = 0; rank < count; rank++) {
      while (sorted[rank] - sorted[low] > tolerance) {
        low++;
      }
      while (high < count && sorted[high] - sorted[rank] <= tolerance) {
        high++;
      }
      lowest[rank] = low;
      beyond[rank] = high;
    }
  }

  /** For the runs of this length from each of the starts. Each counts itself, in no set order. */
  int[] count(int[] starts, int length) {
    Tree tree = new Tree(starts, length == 3);
    int[] order = byRank(starts, 0);
    int[] counts = new int[order.length];
    for (int i = 0, entered = 0, left = 0; i < order.length; i++) {
      Cancellation.check();
      int first = ranks[order[i]];
      while (entered < order.length && ranks[order[entered]] < beyond[first]) {
        tree.add(order[entered++], 1);
      }
      while (ranks[order[left]] < lowest[first]) {
        tree.add(order[left++], -1);
      }
      counts[i] = tree.near(order[i]);
    }
    return counts;
  }

  private int[] byRank(int[] starts, int offset) {
    int[] places = new int[lowest.length + 1];
    Arrays.stream(starts).forEach(start -> places[ranks[start + offset] + 1]++);
    Arrays.parallelPrefix(places, Integer::sum);
    int[] order = new int[starts.length];
    Arrays.stream(starts).forEach(start -> order[places[ranks[start + offset]]++] = start);
    return order;
  }

  /** A node covers a range of second values, and holds a tree over the third values in it. */
  private final class Tree {
    private final boolean ofThree;
    private final int[][] thirds = new int[lowest.length + 1][];
    private final int[][] sums = new int[thirds.length][];

    Tree(int[] starts, boolean ofThree) {
      this.ofThree = ofThree;
      int[] sizes = new int[thirds.length];
      Arrays.setAll(thirds, node -> new int[1]);
      for (int start : ofThree ? byRank(starts, 2) : starts) {
        int third = third(start);
        for (int node = ranks[start + 1] + 1; node < thirds.length; node += node & -node) {
          if (sizes[node] == 0 || thirds[node][sizes[node] - 1] != third) {
            if (sizes[node] == thirds[node].length) {
              thirds[node] = Arrays.copyOf(thirds[node], 2 * sizes[node]);
            }
            thirds[node][sizes[node]++] = third;
          }
        }
      }
      Arrays.setAll(thirds, node -> Arrays.copyOf(thirds[node], sizes[node]));
      Arrays.setAll(sums, node -> new int[sizes[node] + 1]);
    }

    private int third(int start) {
      return ofThree ? ranks[start + 2] : 0;
    }

    void add(int start, int change) {
      for (int node = ranks[start + 1] + 1; node < sums.length; node += node & -node) {
        for (int at = below(node, third(start)) + 1; at < sums[node].length; at += at & -at) {
          sums[node][at] += change;
        }
      }
    }

    int near(int start) {
      int count = 0;
      int upper = beyond[ranks[start + 1]];
      int lower = lowest[ranks[start + 1]];
      // The two prefixes share their upper nodes, which cancel.
      while (upper != lower) {
        if (upper > lower) {
          count += near(upper, third(start));
          upper -= upper & -upper;
        } else {
          count -= near(lower, third(start));
          lower -= lower & -lower;
        }
      }
      return count;
    }

    private int near(int node, int third) {
      int count = 0;
      for (int at = below(node, beyond[third]); at > 0; at -= at & -at) {
        count += sums[node][at];
      }
      for (int at = below(node, lowest[third]); at > 0; at -= at & -at) {
        count -= sums[node][at];
      }
      return count;
    }

    private int below(int node, int rank) {
      int found = Arrays.binarySearch(thirds[node], rank);
      return found < 0 ? -found - 1 : found;
    }
  }
}
