package dev.pleth.rate;

import dev.pleth.core.Cancellation;
import dev.pleth.core.Parallel;
import dev.pleth.core.Provenance;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a method without memory over every window, reading the signal a piece at a time. */
final class Tracking {
  private static final double PIECE_SECONDS = 600;

  private Tracking() {}

  static RateTrack byWindow(Estimator method, Signal ppg, Windows windows, int threads) {
    Screen.require(ppg, windows.lengthSeconds());
    Provenance.cite(method.citation());
    int count = windows.count(ppg);
    int perPiece =
        (int)
            Math.max(
                1,
                Math.min(
                    PIECE_SECONDS / windows.stepSeconds(), Math.ceil(count / (8.0 * threads))));
    List<Integer> firsts = IntStream.iterate(0, i -> i < count, i -> i + perPiece).boxed().toList();
    List<List<Estimate>> pieces =
        Parallel.map(
            method.name(),
            threads,
            firsts,
            first -> piece(method, ppg, windows, first, Math.min(count, first + perPiece)));
    return RateTrack.of(
        method.name(), ppg, windows, pieces.stream().flatMap(List::stream).toList());
  }

  private static List<Estimate> piece(
      Estimator method, Signal ppg, Windows windows, int from, int to) {
    double fs = ppg.fs();
    int offset = windows.firstSample(from, fs);
    Signal piece = ppg.slice(offset, windows.firstSample(to - 1, fs) + windows.samples(fs)).load();
    List<Estimate> estimates = new ArrayList<>();
    for (int index = from; index < to; index++) {
      Cancellation.check();
      int first = windows.firstSample(index, fs) - offset;
      estimates.add(method.estimate(piece.slice(first, first + windows.samples(fs))));
    }
    return estimates;
  }
}
