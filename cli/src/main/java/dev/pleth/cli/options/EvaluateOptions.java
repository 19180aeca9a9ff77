package dev.pleth.cli.options;

import dev.pleth.batch.internal.EvaluateJob;
import dev.pleth.batch.internal.JobRequest;
import dev.pleth.batch.internal.Sources;
import dev.pleth.batch.internal.Tasks;
import dev.pleth.batch.internal.answers.Answers;
import dev.pleth.batch.internal.answers.Questions;
import dev.pleth.core.BadInputException;
import dev.pleth.eval.Cohort;
import dev.pleth.eval.Protocol;
import dev.pleth.rate.RateOf;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code evaluate} is to score, and which table it shows. */
@SuppressWarnings("NullAway.Init") // Set by picocli.
public final class EvaluateOptions {
  @Parameters(
      paramLabel = "COHORT",
      description = {
        "bidmc, capnobase or marsh, or all three as all.",
        "ds000210, mimic-perform-af or challenge-2015; present is every public cohort that is here.",
        "With --of pulse, spc-2015 or bami-1 too; all and present are those and the cohorts with an ECG.",
        "simulated, a manifest file, or a MARSH folder."
      })
  String cohort;

  @Option(names = "--of", paramLabel = "RATE", description = "breathing (the default) or pulse.")
  RateOf of = RateOf.BREATHING;

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      description =
          "A method, or all. Repeat it for more. The default is the method that estimate uses.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--protocol",
      defaultValue = "standard",
      description = "standard, manojkumar, xiao, park or shuzan.")
  String protocol;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "In place of the protocol's window length.")
  @Nullable Double windowSeconds;

  @Option(
      names = "--step",
      paramLabel = "SECONDS",
      description = "In place of the protocol's step.")
  @Nullable Double stepSeconds;

  @Option(names = "--causal", description = "Use nothing that comes after each window.")
  boolean causal;

  @Option(names = "--automatic-reference", description = Choices.AUTOMATIC_REFERENCE)
  boolean automaticReference;

  @Option(
      names = "--table",
      defaultValue = "overall",
      description = "overall, details, record, condition, rate, window or confidence.")
  ScoreTable table;

  @Option(
      names = "--answers",
      paramLabel = "TABLE",
      description = "Score these rates too. It has the columns record, end_s and rate_bpm.")
  @Nullable String answers;

  /** What to score. With {@code showsScores}, the summary is the table that was asked for. */
  public JobRequest request(Sources sources, boolean showsScores) {
    EvaluateJob job = job();
    if (answers != null) {
      new Answers(sources.path(answers)).requireRecordsOf(cohorts(sources));
    }
    JobRequest.Summary scores = (windows, simulated) -> table.of(job.rebuild(windows, simulated));
    return new JobRequest(job, Tasks.ofCohorts(names(), sources), showsScores ? scores : null);
  }

  /** Writes the signals and windows to a folder, for a method elsewhere to answer. */
  public void export(Sources sources, String folder) {
    Questions.export(
        cohorts(sources).stream()
            .map(each -> automaticReference ? each.withAutomaticReference() : each)
            .toList(),
        job().protocol(),
        sources.path(folder));
  }

  /** The rate that is scored. */
  public RateOf rateOf() {
    return of == RateOf.PULSE ? of : Protocol.named(protocol).rateOf();
  }

  private List<String> names() {
    return rateOf() == RateOf.PULSE ? Choices.withPulseRates(cohort) : List.of(cohort);
  }

  private List<Cohort> cohorts(Sources sources) {
    return names().stream().flatMap(name -> sources.cohorts(name).stream()).toList();
  }

  private EvaluateJob job() {
    boolean ofPulse = rateOf() == RateOf.PULSE;
    if (ofPulse && (automaticReference || !protocol.matches("(?i)standard|pulse"))) {
      throw new BadInputException(
          "--protocol and --automatic-reference are for breathing. With --of pulse, leave them out.");
    }
    return new EvaluateJob(
        methods,
        causal,
        ofPulse ? Protocol.PULSE.name() : protocol,
        windowSeconds,
        stepSeconds,
        automaticReference,
        answers);
  }
}
