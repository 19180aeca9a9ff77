package dev.pleth.cli.options;

import dev.pleth.batch.internal.JobRequest;
import dev.pleth.batch.internal.MeasureJob;
import dev.pleth.batch.internal.ReadNames;
import dev.pleth.batch.internal.Sources;
import dev.pleth.batch.internal.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code measure} is to do, and to which recordings. */
public final class MeasureOptions {
  @Mixin private InputOptions inputs = new InputOptions();

  @Option(names = "--epochs", description = "A row for each of a recording's own annotations.")
  private boolean epochs;

  @Option(
      names = "--events",
      paramLabel = "TABLE",
      description = "A row for each event in a table of onset, duration and label.")
  private @Nullable String events;

  @Option(
      names = "--trigger",
      paramLabel = "NAME|NUMBER",
      description = "A row for each stretch in which this channel is on.")
  private @Nullable String trigger;

  @Option(
      names = "--channel",
      paramLabel = "NAME|NUMBER",
      description = "The PPG, if its name does not say.")
  private @Nullable String channel;

  @Option(
      names = "--respiration",
      paramLabel = "NAME|NUMBER",
      description = "The belt, flow or capnogram, if its name does not say.")
  private @Nullable String respiration;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      split = ",",
      description = "Write the means of groups, as in --by subject,condition.")
  private List<String> by = List.of();

  @Mixin private ReadingOptions reading = new ReadingOptions();

  /** What to measure. The summary is the groups' means, or with {@code showsRows} every row. */
  public JobRequest request(Sources sources, boolean showsRows) {
    inputs.refuseInCohort(channel != null || respiration != null, "ppg and respiration columns");
    MeasureJob bare =
        new MeasureJob(epochs, events, trigger, channel, respiration, reading.names(), List.of());
    List<Task> tasks = inputs.tasks(sources);
    MeasureJob job = bare.withAttributesOf(tasks, sources);
    JobRequest.Summary summary =
        (rows, simulated) -> (isGrouped() ? job.meanBy(rows, by) : job.table(rows)).setName("");
    return new JobRequest(job, tasks, isGrouped() || showsRows ? summary : null);
  }

  /** How the files are read. */
  public ReadNames reading() {
    return reading.names();
  }

  /** Whether the means of groups were asked for. */
  public boolean isGrouped() {
    return !by.isEmpty();
  }
}
