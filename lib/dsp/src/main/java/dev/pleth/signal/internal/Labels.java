package dev.pleth.signal.internal;

/** What a signal is called, and whether it is simulated. Results inherit it. */
public record Labels(
    String name, String unit, String axis, boolean simulated, boolean asGiven, boolean stems) {
  public static final Labels NONE = new Labels("Signal", "", "Time (s)", false);

  public Labels(String name, String unit, String axis, boolean simulated) {
    this(name, unit, axis, simulated, false, false);
  }

  public Labels withName(String text) {
    return new Labels(text, unit, axis, simulated, asGiven, stems);
  }

  public Labels withUnit(String text) {
    return new Labels(name, text, axis, simulated, asGiven, stems);
  }

  public Labels simulatedIf(boolean also) {
    return new Labels(name, unit, axis, simulated || also, asGiven, stems);
  }

  public Labels unchecked() {
    return new Labels(name, unit, axis, simulated, true, stems);
  }

  /** Drawn as stems, if they have room. */
  public Labels asStems() {
    return new Labels(name, unit, axis, simulated, asGiven, true);
  }

  /** The label for an axis of the samples, which names the quantity that their unit measures. */
  public String quantity() {
    return quantity(
        switch (unit) {
          case "s", "ms" -> "Duration";
          case "Hz" -> "Frequency";
          case "bpm", "/min", "beats/min", "breaths/min" -> "Rate";
          case "V", "mV", "uV", "µV" -> "Voltage";
          case "mmHg", "kPa", "cmH2O" -> "Pressure";
          case "g", "m/s²", "m/s^2" -> "Acceleration";
          case "rad", "°" -> "Phase";
          case "dB" -> "Level";
          case "%" -> "Share";
          case "r" -> "Correlation";
          case "correlation" -> "Likeness";
          default -> "Amplitude";
        });
  }

  /** A label for an axis of values, such as "Amplitude (mV)". */
  public String quantity(String what) {
    return what + " (" + (unit.isEmpty() ? "a.u." : unit) + ")";
  }

  public String tableName(String what) {
    return what + (simulated ? " (simulated)" : "");
  }
}
