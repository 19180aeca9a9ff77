package dev.pleth.pulse.internal;

import dev.pleth.internal.dsp.Stats;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Peng's detrended fluctuation analysis, in boxes that overlap by half. */
public final class Fluctuation {
  /** The largest box must fit this many times. */
  private static final int FEWEST_BOXES = 4;

  private Fluctuation() {}

  /** The slope of the logarithm of the fluctuation, over every size of box between two. */
  public static double slope(double[] x, int smallest, int largest) {
    if (x.length < (long) FEWEST_BOXES * largest) {
      return Double.NaN;
    }
    double[] walk = Stats.demean(x);
    for (int i = 1; i < walk.length; i++) {
      walk[i] += walk[i - 1];
    }
    SimpleRegression line = new SimpleRegression();
    for (int size = smallest; size <= largest; size++) {
      line.addData(Math.log(size), Math.log(meanSquare(walk, size)) / 2);
    }
    return line.getSlope();
  }

  /** What is left about each box's own line. A box of equal intervals is left out. */
  private static double meanSquare(double[] walk, int size) {
    double middle = (size - 1) / 2.0;
    double spread = size * ((double) size * size - 1) / 12;
    double total = 0;
    int boxes = 0;
    for (int from = 0; from < walk.length - size; from += size / 2) {
      double sum = 0;
      double moment = 0;
      double squares = 0;
      for (int i = 0; i < size; i++) {
        double value = walk[from + i] - walk[from];
        sum += value;
        moment += (i - middle) * value;
        squares += value * value;
      }
      double variance = (squares - sum * sum / size - moment * moment / spread) / size;
      if (variance > 1e-8) {
        total += variance;
        boxes++;
      }
    }
    return total / boxes;
  }
}
