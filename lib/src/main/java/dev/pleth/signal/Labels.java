package dev.pleth.signal;

/** What a signal is called, and whether it is simulated. Results inherit it. */
record Labels(String name, String unit, String axis, boolean simulated) {
  static final Labels NONE = new Labels("Signal", "", "Time (s)", false);

  Labels withName(String text) {
    return new Labels(text, unit, axis, simulated);
  }

  Labels withUnit(String text) {
    return new Labels(name, text, axis, simulated);
  }

  Labels simulatedIf(boolean also) {
    return new Labels(name, unit, axis, simulated || also);
  }

  /** A label for an axis of values, such as "Amplitude (mV)". */
  String quantity(String what) {
    return what + " (" + (unit.isEmpty() ? "a.u." : unit) + ")";
  }

  String tableName(String what) {
    return what + (simulated ? " (simulated)" : "");
  }
}
