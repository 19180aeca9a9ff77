package dev.pleth.rate;

import dev.pleth.core.Provenance;
import dev.pleth.internal.FileNames;
import dev.pleth.learn.internal.ModelFile;
import dev.pleth.learn.internal.nn.Trainer;
import dev.pleth.plot.Figure;
import dev.pleth.pulse.Breaths;
import dev.pleth.pulse.internal.LeakageGuard;
import dev.pleth.rate.internal.EarlierSamples;
import dev.pleth.rate.internal.breathnet.BreathModel;
import dev.pleth.rate.internal.breathnet.Frame;
import dev.pleth.rate.internal.breathnet.Inference;
import dev.pleth.rate.internal.breathnet.Input;
import dev.pleth.rate.internal.breathnet.Streaming;
import dev.pleth.signal.Recording;
import dev.pleth.signal.Signal;
import dev.pleth.signal.Windows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Pleth's default method: a small network that follows each breath in the pulse, and gives the rate
 * from 3 to 65 a minute. Immutable.
 *
 * <p>It needs no settings, and takes the pulse either way up. Its confidence is the chance of being
 * within 2 breaths a minute. A window gets no rate if it has "no pulse", or "no breathing seen", or
 * holds under one and a half breaths. Pauses have been tested only on simulated and spliced data.
 */
public final class BreathNet extends LearnedMethod {
  /** A group of the network's inputs. */
  public enum Cue {
    /** Eight measures of each beat, such as its height and its interval. */
    BEATS,
    /** The waveform itself, and its baseline. */
    WAVEFORM
  }

  private static final class Shipped {
    static final List<BreathModel> MODELS =
        ModelFile.BREATH_NET.readShipped("breath-net.model", BreathModel::parse);
  }

  private final Supplier<List<BreathModel>> models;
  private final boolean looksAhead;
  private final Set<Input> silenced;
  private final LeakageGuard guard;
  private final EarlierSamples earlier;

  /** The model that ships with Pleth, looking both ways in time. */
  BreathNet() {
    this(() -> Shipped.MODELS, true, Set.of(), LeakageGuard.SUBJECT, EarlierSamples.NONE);
  }

  private BreathNet(
      Supplier<List<BreathModel>> models,
      boolean looksAhead,
      Set<Input> silenced,
      LeakageGuard guard,
      EarlierSamples earlier) {
    this.models = models;
    this.looksAhead = looksAhead;
    this.silenced = silenced;
    this.guard = guard;
    this.earlier = earlier;
  }

  /** The network in a model file, as training writes it. */
  public static BreathNet load(Path file) {
    List<BreathModel> models = ModelFile.BREATH_NET.read(file, BreathModel::parse);
    return new BreathNet(() -> models, true, Set.of(), LeakageGuard.SUBJECT, EarlierSamples.NONE);
  }

  /** The network in the named model file, as training writes it. */
  public static BreathNet load(String file) {
    return load(FileNames.path(file));
  }

  /** The form whose answer for a window depends on nothing after it. */
  @Override
  public BreathNet causal() {
    return new BreathNet(models, false, silenced, guard, earlier);
  }

  /** The form that lacks one group of inputs, and has the other, which shows what it is worth. */
  public BreathNet without(Cue cue) {
    return new BreathNet(
        models, looksAhead, cue == Cue.BEATS ? Input.OF_BEATS : Input.OF_WAVEFORM, guard, earlier);
  }

  /** The form that may be scored on the people it learned from, which flatters it. */
  public BreathNet inSample() {
    return new BreathNet(models, looksAhead, silenced, LeakageGuard.NOBODY, earlier);
  }

  /** The form that never saw this person. Of the shipped models, it never saw their cohort. */
  @Override
  public BreathNet heldOutFrom(String person) {
    List<BreathModel> unseen = guard.unseen(name(), models.get(), BreathModel::subjects, person);
    return new BreathNet(() -> unseen, looksAhead, silenced, guard, earlier);
  }

  private BreathModel model() {
    return guard.inUse(name(), models.get(), BreathModel::subjects);
  }

  /** Whom it learned from, each as the cohort's name, a slash and the subject's id. */
  public List<String> trainingSubjects() {
    return LeakageGuard.names(models.get().get(0).subjects());
  }

  /** How the loss fell in training, on augmented clips and on people who were held out. */
  public Figure learningCurves() {
    List<Trainer.Point> points = model().curves();
    double[] steps = points.stream().mapToDouble(Trainer.Point::step).toArray();
    return Figure.of("Learning curves", "Training step", "Loss")
        .line("Training", steps, points.stream().mapToDouble(Trainer.Point::trainingLoss).toArray())
        .line(
            "Validation",
            steps,
            points.stream().mapToDouble(Trainer.Point::validationLoss).toArray());
  }

  /** The rate in each window from all the wavelengths, each weighed by its confidence. */
  @Override
  public RateTrack track(Recording recording, Windows windows) {
    return MotionGate.over(trackTogether(recording.wavelengths(), windows), recording);
  }

  @Override
  FrameAnswers answers(List<Signal> wavelengths, double windowSeconds) {
    return new FrameAnswers(
        inference().verdicts(name(), earlier, wavelengths, windowSeconds),
        FrameAnswers.Frames.ofBreathNet(windowSeconds),
        looksAhead);
  }

  @Override
  RecentFrames recentFrames(double fs, Windows windows, int wavelengths) {
    double seconds = windows.lengthSeconds();
    return new RecentFrames(
        Streaming.of(causal().inference(), fs, wavelengths, seconds),
        FrameAnswers.Frames.ofBreathNet(seconds),
        windows);
  }

  private Inference inference() {
    Provenance.cite(citation());
    return new Inference(model(), looksAhead, silenced);
  }

  /** The rates, the pulse rate, a breathing waveform, each breath and any pauses. */
  public BreathNetFindings follow(Signal ppg) {
    return follow(Recording.ofPulses(ppg.name(), List.of(ppg)));
  }

  /** The same from all of a recording's wavelengths. */
  public BreathNetFindings follow(Recording recording) {
    List<Signal> wavelengths = recording.wavelengths();
    InputChecks.require(wavelengths.get(0), SHORTEST_SECONDS);
    List<Frame> frames = new ArrayList<>();
    inference().run(name(), earlier, wavelengths, frames::add);
    return new BreathNetFindings(name(), recording, frames, looksAhead);
  }

  /** Each breath, on the waveform that was found. They lag the chest by a time of their own. */
  public Breaths breaths(Signal ppg) {
    return follow(ppg).breaths();
  }

  /** The pulse, the breaths found in it, and the belief over the rate. */
  @Override
  public Figure explain(Signal block) {
    return follow(block).explanation().titled(name() + ": " + estimate(block));
  }

  @Override
  public Estimator after(List<Signal> wavelengths) {
    return new BreathNet(
        models, looksAhead, silenced, guard, new EarlierSamples(List.copyOf(wavelengths)));
  }

  @Override
  public boolean combinesWavelengths() {
    return true;
  }

  @Override
  public String name() {
    return "breath-net";
  }

  @Override
  public String citation() {
    return "Pleth's breath-net; the model that ships learned from BIDMC (Pimentel et al. 2017), CapnoBase (Karlen et al. 2013), MARSH (Pirhonen and Vehkaoja 2020), OpenNeuro ds000210 (DuPre, Luh and Spreng), MIMIC PERform AF (Charlton et al. 2022), the 2015 PhysioNet Challenge (Clifford et al. 2015) and simulated people, with motion from BAMI-1 (Lee, Chung and Lee 2019).";
  }
}
