package dev.pleth.internal.fusion;

import java.util.List;

/**
 * Frames in a row, laid out for the network: position {@code frame * 96 + rate} in each channel.
 *
 * @param inputs the evidence channels, then two that the network fills in
 * @param beatsPerMinute each frame's pulse rate; NaN for a frame to ignore
 * @param seesPast whether a frame may draw on earlier ones
 * @param seesFuture whether it may draw on later ones
 */
public record Clip(
    float[][] inputs,
    double[] beatsPerMinute,
    double hopSeconds,
    boolean seesPast,
    boolean seesFuture) {
  public static final int INPUTS = Evidence.CHANNELS + 2;

  public static Clip of(
      List<Evidence> frames, double hopSeconds, boolean seesPast, boolean seesFuture) {
    float[][] inputs = new float[INPUTS][frames.size() * Rates.COUNT];
    for (int t = 0; t < frames.size(); t++) {
      for (int channel = 0; channel < Evidence.CHANNELS; channel++) {
        System.arraycopy(
            frames.get(t).channels()[channel], 0, inputs[channel], t * Rates.COUNT, Rates.COUNT);
      }
    }
    return new Clip(
        inputs,
        frames.stream().mapToDouble(Evidence::beatsPerMinute).toArray(),
        hopSeconds,
        seesPast,
        seesFuture);
  }

  public int frames() {
    return beatsPerMinute.length;
  }

  boolean counts(int frame) {
    return !Double.isNaN(beatsPerMinute[frame]);
  }
}
