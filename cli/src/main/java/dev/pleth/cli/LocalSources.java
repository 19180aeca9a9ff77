package dev.pleth.cli;

import dev.pleth.batch.internal.Sources;
import dev.pleth.cli.options.Choices;
import dev.pleth.eval.Cohort;
import dev.pleth.internal.FileNames;
import java.nio.file.Path;
import java.util.List;

/** The files and cohorts of this machine. */
public class LocalSources extends Sources {
  @Override
  public Path path(String name) {
    return FileNames.path(name);
  }

  @Override
  public String name(Path path) {
    return path.toString();
  }

  @Override
  protected List<Cohort> open(String name) {
    return Choices.cohorts(name, this::path);
  }
}
