package dev.pleth.rate.fusion;

import dev.pleth.core.Cancellation;
import dev.pleth.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Cuts a stream into frames that end at 14 s and every hop after, and weighs each one's evidence.
 */
public final class Framer {
  /** With a hop of 3 or 6 s, frames then end where the standard windows do. */
  public static final double FIRST_END_SECONDS = 14;

  private final FrontEnd frontEnd;
  private final double fs;
  private final double hopSeconds;
  private final Consumer<Evidence> frames;
  private long pushed;
  private long made;
  private long due;

  public Framer(double fs, double hopSeconds, Consumer<Evidence> frames) {
    this.frontEnd = new FrontEnd(fs);
    this.fs = fs;
    this.hopSeconds = hopSeconds;
    this.frames = frames;
    this.due = samplesBy(0);
  }

  /** The evidence of every frame of a signal that fits in memory. */
  public static List<Evidence> all(Signal ppg, double hopSeconds) {
    List<Evidence> frames = new ArrayList<>();
    new Framer(ppg.fs(), hopSeconds, frames::add).push(ppg);
    return frames;
  }

  public static double endSeconds(long frame, double hopSeconds) {
    return FIRST_END_SECONDS + frame * hopSeconds;
  }

  /** A sample early where the end falls between two, so a window never waits for a later one. */
  private long samplesBy(long frame) {
    return (long) Math.floor(endSeconds(frame, hopSeconds) * fs + 1e-6);
  }

  public void push(double sample) {
    frontEnd.push(sample);
    if (++pushed == due) {
      Cancellation.check();
      due = samplesBy(++made);
      frames.accept(Evidence.of(frontEnd.frame()));
    }
  }

  /** Pushes a whole signal, reading it a piece at a time. */
  public void push(Signal ppg) {
    int piece = 1 << 16;
    for (long from = 0; from < ppg.length(); from += piece) {
      for (double sample :
          ppg.slice((int) from, (int) Math.min(ppg.length(), from + piece)).values()) {
        push(sample);
      }
    }
  }
}
