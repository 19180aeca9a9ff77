package dev.pleth.rate.internal;

/**
 * What a network says of one frame.
 *
 * @param perMinute the rate, or NaN if there is no pulse or no breathing is seen
 * @param confidence the chance that the rate is right
 * @param beatsPerMinute the pulse rate, or NaN
 * @param shaken whether motion hides the pulse from a check of its shape
 */
public record Verdict(
    boolean hasPulse, double perMinute, double confidence, double beatsPerMinute, boolean shaken) {
  /** The verdict of a network that knows no accelerometer. */
  public Verdict(boolean hasPulse, double perMinute, double confidence, double beatsPerMinute) {
    this(hasPulse, perMinute, confidence, beatsPerMinute, false);
  }

  /** The same verdict with another rate. */
  public Verdict withRate(double rate) {
    return new Verdict(hasPulse, rate, confidence, beatsPerMinute, shaken);
  }
}
