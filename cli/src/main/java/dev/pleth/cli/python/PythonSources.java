package dev.pleth.cli.python;

import dev.pleth.batch.internal.ReadNames;
import dev.pleth.cli.LocalSources;
import dev.pleth.core.BadInputException;
import dev.pleth.io.ReadOptions;
import dev.pleth.rate.Estimator;
import dev.pleth.signal.Recording;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The files of this machine, and the arrays and functions of one call from Python. */
final class PythonSources extends LocalSources {
  private final Path folder;
  private final Map<String, Recording> recordings = new HashMap<>();
  private final Map<String, Estimator> methods = new HashMap<>();

  /** Java keeps the working folder that it started in, and Python's may have changed since. */
  PythonSources(Path folder) {
    this.folder = folder;
  }

  void hold(Samples samples, ReadNames reading) {
    // This refuses a rate that is impossible.
    reading.options();
    recordings.put(samples.name, samples.recording(reading));
  }

  void hold(String name, Estimator method) {
    methods.put(name, method);
  }

  @Override
  public Path path(String name) {
    if (recordings.containsKey(name)) {
      throw new BadInputException(name + " is samples, where a file belongs. Give a path.");
    }
    return folder.resolve(super.path(name));
  }

  @Override
  public Estimator method(String name) {
    Estimator held = methods.get(name);
    return held == null ? super.method(name) : held;
  }

  @Override
  public Recording recording(String name, ReadOptions options) {
    Recording held = recordings.get(name);
    return held == null ? super.recording(name, options) : held;
  }
}
