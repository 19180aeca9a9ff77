package dev.pleth.pulse;

import dev.pleth.signal.Signal;

/** The ways of finding pulses. Each takes a PPG whose pulses point up. */
public enum BeatDetector {
  /** Elgendi's two moving averages of the squared, band-passed pulse. */
  ELGENDI,
  /** MSPTDfast: samples that top their neighbours at every scale up to the pulse's own. */
  MSPTD,
  /** Karlen's incremental-merge segmentation: rising lines of a plausible height. */
  IMS,
  /** Xiao's maxima that lie near the ninth decile of their ten seconds. */
  XIAO;

  /** No two beats are closer than this: 240 a minute. */
  static final double REFRACTORY_SECONDS = 0.25;

  /** The beats of {@code ppg}. Each unbroken run of it is searched on its own. */
  public Beats detect(Signal ppg) {
    return Beats.find(ppg, this);
  }

  /** Roughly where the pulses top out in an unbroken, smoothed signal. */
  int[] tops(Signal smooth) {
    return switch (this) {
      case ELGENDI -> Elgendi.tops(smooth);
      case MSPTD -> Msptd.tops(smooth);
      case IMS -> Segments.pulseTops(smooth);
      case XIAO -> Deciles.tops(smooth);
    };
  }
}
