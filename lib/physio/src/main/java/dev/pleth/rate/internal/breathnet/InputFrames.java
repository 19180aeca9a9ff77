package dev.pleth.rate.internal.breathnet;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Whole frames of the network's input, which grow at the end and can be dropped from the start. It
 * is not thread-safe.
 */
public final class InputFrames {
  final float[][] rows = new float[Input.COUNT][0];
  private double[] beatsPerMinute = {};
  private int frames;

  static int perFrame(int input) {
    return input < Input.WAVEFORMS ? Timing.SAMPLES_PER_FRAME : Timing.STEPS_PER_FRAME;
  }

  public int frames() {
    return frames;
  }

  /** The array itself, which may be longer than the frames that are held. */
  public float[] row(Input input) {
    return rows[input.row()];
  }

  /** The changes of the beats' interval, height and level, at their true size. */
  List<float[]> modulations() {
    return List.of(
        BeatInputs.unscaled(row(Input.BEAT_INTERVAL), row(Input.IRREGULARITY)),
        BeatInputs.unscaled(row(Input.BEAT_HEIGHT), row(Input.HEIGHT_SPREAD)),
        BeatInputs.unscaled(row(Input.BEAT_LEVEL), row(Input.LEVEL_SPREAD)));
  }

  /** The pulse rate over the long window that ends with a frame, or NaN. */
  double beatsPerMinute(int frame) {
    return beatsPerMinute[frame];
  }

  /** Sets some channels to 0, which is how they look when they say nothing. */
  public void silence(Collection<Input> channels) {
    channels.forEach(input -> Arrays.fill(row(input), 0));
  }

  void add(float[][] frame, double pulseRate) {
    if (frames == beatsPerMinute.length) {
      beatsPerMinute = Arrays.copyOf(beatsPerMinute, 2 * frames + 1);
    }
    beatsPerMinute[frames] = pulseRate;
    for (int i = 0; i < rows.length; i++) {
      int at = frames * perFrame(i);
      if (at == rows[i].length) {
        rows[i] = Arrays.copyOf(rows[i], Math.max(2 * at, 48 * perFrame(i)));
      }
      System.arraycopy(frame[i], 0, rows[i], at, perFrame(i));
    }
    frames++;
  }

  /** A copy of some frames, in arrays of just their length. */
  public InputFrames slice(int from, int to) {
    InputFrames slice = new InputFrames();
    Arrays.setAll(
        slice.rows, i -> Arrays.copyOfRange(rows[i], from * perFrame(i), to * perFrame(i)));
    slice.beatsPerMinute = Arrays.copyOfRange(beatsPerMinute, from, to);
    slice.frames = to - from;
    return slice;
  }

  void dropFirst(int count) {
    frames -= count;
    System.arraycopy(beatsPerMinute, count, beatsPerMinute, 0, frames);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], count * perFrame(i), rows[i], 0, frames * perFrame(i));
    }
  }
}
