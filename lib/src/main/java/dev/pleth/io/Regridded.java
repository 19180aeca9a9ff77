package dev.pleth.io;

import dev.pleth.internal.Waveforms;
import dev.pleth.signal.SampleSource;

/** Unevenly timed samples on an even grid, by straight lines that never cross a gap. */
record Regridded(SampleSource seconds, SampleSource cells, int rows, double fs)
    implements SampleSource {
  /** A row within this share of a step from a grid point is on it, and keeps its exact value. */
  static final double SNAP = 1e-3;

  static boolean isGap(double dropoutSeconds) {
    return dropoutSeconds > Waveforms.LONGEST_DROPOUT_SECONDS + 1e-6;
  }

  @Override
  public void read(int from, double[] into, int at, int count) {
    Cursor times = new Cursor(seconds, rows);
    Cursor values = new Cursor(cells, rows);
    double near = SNAP / fs;
    int row = lastRowBy(from / fs + near);
    for (int i = 0; i < count; i++) {
      double time = (from + i) / fs;
      while (row + 1 < rows && times.get(row + 1) <= time + near) {
        row++;
      }
      double past = time - times.get(row);
      double value = values.get(row);
      if (past > near && row + 1 < rows) {
        double step = times.get(row + 1) - times.get(row);
        value =
            isGap(step - 1 / fs) ? Double.NaN : value + (values.get(row + 1) - value) * past / step;
      }
      into[at + i] = value;
    }
  }

  private int lastRowBy(double time) {
    double[] one = new double[1];
    int low = 0;
    int high = rows - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      seconds.read(middle, one, 0, 1);
      if (one[0] <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
