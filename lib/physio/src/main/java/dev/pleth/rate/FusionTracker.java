package dev.pleth.rate;

import dev.pleth.core.Provenance;
import dev.pleth.internal.FileNames;
import dev.pleth.learn.internal.ModelFile;
import dev.pleth.plot.Figure;
import dev.pleth.pulse.internal.LeakageGuard;
import dev.pleth.rate.internal.EarlierSamples;
import dev.pleth.rate.internal.Verdict;
import dev.pleth.rate.internal.fusion.network.FusionInference;
import dev.pleth.rate.internal.fusion.network.FusionModel;
import dev.pleth.rate.internal.fusion.network.Reach;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * Pleth's first learned method: it weighs eleven modulations at every candidate rate from 4 to 65 a
 * minute with a small trained network, and lets each moment draw on those around it. Immutable.
 *
 * <p>It needs no settings, and takes the pulse either way up. Its confidence is the chance of being
 * within 2 breaths a minute. Each answer is for about 32 s; a longer window gets the mean of those
 * within it.
 */
public final class FusionTracker extends LearnedMethod {

  private static final class Shipped {
    static final List<FusionModel> MODELS =
        ModelFile.FUSION.readShipped("fusion-tracker.model", FusionModel::parse);
  }

  private final Supplier<List<FusionModel>> models;
  private final Reach reach;
  private final LeakageGuard holdOut;
  private final EarlierSamples earlier;

  /** The model that ships with Pleth, looking both ways in time. */
  FusionTracker() {
    this(() -> Shipped.MODELS, Reach.PAST_AND_FUTURE, LeakageGuard.SUBJECT, EarlierSamples.NONE);
  }

  private FusionTracker(
      Supplier<List<FusionModel>> models,
      Reach reach,
      LeakageGuard holdOut,
      EarlierSamples earlier) {
    this.models = models;
    this.reach = reach;
    this.holdOut = holdOut;
    this.earlier = earlier;
  }

  /** A tracker from a model file, as training writes it. */
  public static FusionTracker load(Path file) {
    List<FusionModel> models = ModelFile.FUSION.read(file, FusionModel::parse);
    return new FusionTracker(
        () -> models, Reach.PAST_AND_FUTURE, LeakageGuard.SUBJECT, EarlierSamples.NONE);
  }

  /** A tracker from the named model file, as training writes it. */
  public static FusionTracker load(String file) {
    return load(FileNames.path(file));
  }

  @Override
  public FusionTracker causal() {
    return reach == Reach.NOTHING ? this : new FusionTracker(models, Reach.PAST, holdOut, earlier);
  }

  /** The form that judges each 32 s on its own, which shows what its memory is worth. */
  public FusionTracker withoutMemory() {
    return new FusionTracker(models, Reach.NOTHING, holdOut, earlier);
  }

  /** The form that is scored on a cohort by a model that has seen nobody from it. */
  public FusionTracker acrossCohorts() {
    return new FusionTracker(models, reach, LeakageGuard.COHORT, earlier);
  }

  /** The form that may be scored on the people it learned from, which flatters it. */
  public FusionTracker inSample() {
    return new FusionTracker(models, reach, LeakageGuard.NOBODY, earlier);
  }

  /** Whom it learned from, each as the cohort's name, a slash and the subject's id. */
  public List<String> trainingSubjects() {
    return LeakageGuard.names(models.get().get(0).subjects());
  }

  private FusionModel model() {
    return holdOut.inUse(name(), models.get(), FusionModel::subjects);
  }

  @Override
  public FusionTracker heldOutFrom(String person) {
    List<FusionModel> unseen = holdOut.unseen(name(), models.get(), FusionModel::subjects, person);
    return new FusionTracker(() -> unseen, reach, holdOut, earlier);
  }

  @Override
  FrameAnswers answers(List<Signal> wavelengths, double windowSeconds) {
    return answers(inference().verdicts(name(), earlier, wavelengths.get(0)));
  }

  private FrameAnswers answers(List<Verdict> verdicts) {
    return new FrameAnswers(
        verdicts, FrameAnswers.Frames.OF_FUSION, reach == Reach.PAST_AND_FUTURE);
  }

  @Override
  RecentFrames recentFrames(double fs, Windows windows, int wavelengths) {
    return new RecentFrames(
        causal().inference().stream(fs), FrameAnswers.Frames.OF_FUSION, windows);
  }

  private FusionInference inference() {
    Provenance.cite(citation());
    return new FusionInference(model(), reach);
  }

  /**
   * The rates, the pulse rate, a breathing waveform and the evidence, for the whole of {@code ppg}.
   */
  public FusionFindings follow(Signal ppg) {
    InputChecks.require(ppg, SHORTEST_SECONDS);
    FusionFindings.Builder builder = new FusionFindings.Builder(ppg);
    inference().run(name(), earlier, ppg, builder::add);
    return new FusionFindings(name(), ppg, answers(builder.verdicts), builder);
  }

  @Override
  public Figure explain(Signal block) {
    FusionFindings found = follow(block);
    return found.evidence().titled(name() + ": " + found.overall());
  }

  @Override
  public Estimator after(List<Signal> wavelengths) {
    return new FusionTracker(models, reach, holdOut, new EarlierSamples(List.copyOf(wavelengths)));
  }

  @Override
  public String name() {
    return "fusion-tracker";
  }

  @Override
  public String citation() {
    return "Pleth's fusion-tracker; the model that ships learned from BIDMC (Pimentel et al. 2017), CapnoBase (Karlen et al. 2013), MARSH (Pirhonen and Vehkaoja 2020) and simulated people.";
  }
}
