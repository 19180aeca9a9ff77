package dev.pleth.rate.internal.breathnet;

import dev.pleth.learn.internal.nn.Activations;
import dev.pleth.learn.internal.nn.Dense;
import dev.pleth.learn.internal.nn.Steps;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Tensor;
import dev.pleth.learn.internal.nn.WeightLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layers of breath-net, without weights. A stem reads the waveform, a trunk of dilated blocks
 * follows the breathing step by step, and a {@link RateHead} turns that into rates. One set of
 * weights serves the causal form and the form that looks ahead.
 */
public final class Network {
  /**
   * What the network gives.
   *
   * @param phase for each step, the cosine and sine of the breathing's phase, shrunk where unsure
   * @param depth for each step, the breath's depth relative to those around it
   * @param pause for each step, the logit of no breathing
   * @param rates for each frame, logits over the {@link RateGrid} for the long and the short window
   * @param pulse for each frame, the logit of there being a pulse
   */
  public record Outputs(Tensor phase, Tensor depth, Tensor pause, Tensor rates, Tensor pulse) {}

  /** The causal form's steps describe the breathing this long before them. */
  public static final double CAUSAL_DELAY_SECONDS = 1.5;

  private static final int STEM_TAPS = 8;
  private static final int PULSE_TAPS = 13;
  private static final int DOWNSAMPLING_TAPS = 6;
  private static final int TAPS = 7;

  /**
   * The stem and the causal blocks lag by about this many steps, which looking ahead takes back.
   */
  private static final int LAG_STEPS = 5;

  private final Layers layers;
  private final WeightLayout parameters = new WeightLayout();
  private final Dense stem;
  private final Block pulseBlock;
  private final Dense downsampling;
  private final List<Block> causalBlocks = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Dense modulations;
  private final Dense stepOutputs;
  private final RateHints hints;
  private final RateHead head;
  private final @Nullable PauseHead pauseHead;

  public Network(Layers layers) {
    this.layers = layers;
    int width = layers.width();
    int stemWidth = layers.stemWidth();
    int stepInputs = Input.COUNT - Input.WAVEFORMS;
    stem = new Dense(parameters, Input.WAVEFORMS * STEM_TAPS, 2 * stemWidth, 1);
    pulseBlock = new Block(parameters, stemWidth, PULSE_TAPS, 1, false);
    downsampling = new Dense(parameters, stemWidth * DOWNSAMPLING_TAPS + stepInputs, width, 1);
    for (int dilation : layers.causalDilations()) {
      causalBlocks.add(new Block(parameters, width, TAPS, dilation, false));
    }
    for (int dilation : layers.dilations()) {
      blocks.add(new Block(parameters, width, TAPS, dilation, true));
    }
    modulations = new Dense(parameters, width + stepInputs, RateHead.MODULATIONS, 1);
    stepOutputs = new Dense(parameters, width, layers.pauseWidth() == 0 ? 4 : 3, 0.3);
    hints = new RateHints(layers.rates());
    head = new RateHead(parameters, layers);
    pauseHead = layers.pauseWidth() == 0 ? null : new PauseHead(parameters, layers);
  }

  public Layers layers() {
    return layers;
  }

  /** Nothing further back than this many frames reaches an answer of the causal form. */
  int receptiveFrames() {
    int steps =
        Stream.concat(layers.causalDilations().stream(), layers.dilations().stream())
            .mapToInt(dilation -> (TAPS - 1) * dilation)
            .sum();
    // The stem reaches back less than a frame.
    return steps / Timing.STEPS_PER_FRAME + 3 + head.receptiveFrames();
  }

  public WeightLayout parameters() {
    return parameters;
  }

  /** Runs on a {@link InputFrames#slice}. */
  public Outputs apply(Tape tape, InputFrames inputs, boolean looksAhead) {
    Tensor all = Tensor.constant(inputs.rows);
    Tensor perStep = all.channels(Input.WAVEFORMS, Input.COUNT);
    Tensor early =
        tape.scope(
            () -> {
              Tensor x = readWaveform(tape, all.channels(0, Input.WAVEFORMS));
              x = downsampling.apply(tape, Tensor.concat(x, perStep));
              for (Block block : causalBlocks) {
                x = block.apply(tape, x, false);
              }
              return x;
            });
    Tensor waves = modulations.apply(tape, Tensor.concat(early, perStep));
    Tensor late =
        tape.scope(
            () -> {
              Tensor x = looksAhead ? Steps.shift(tape, early, LAG_STEPS) : early;
              for (Block block : blocks) {
                x = block.apply(tape, x, looksAhead);
              }
              return Activations.rmsNorm(tape, x);
            });
    Tensor steps = stepOutputs.apply(tape, late);
    Tensor phase = steps.channels(0, 2);
    RateHead.Logits logits =
        head.apply(
            tape,
            late,
            phase,
            looksAhead ? Steps.shift(tape, waves, LAG_STEPS) : waves,
            hints.of(tape, phase, inputs, looksAhead),
            looksAhead);
    Tensor pause =
        pauseHead == null
            ? steps.channel(3)
            : pauseHead.apply(tape, late, phase, inputs, looksAhead);
    return new Outputs(phase, steps.channel(2), pause, logits.rates(), logits.pulse());
  }

  /** From 24 Hz, through 12 Hz, to the taps of a convolution at 4 Hz. */
  private Tensor readWaveform(Tape tape, Tensor waveforms) {
    return tape.scope(
        () -> {
          Tensor x =
              tape.scope(
                  () ->
                      Activations.glu(
                          tape, stem.apply(tape, Steps.unfold(tape, waveforms, STEM_TAPS, 2))));
          return Steps.unfold(tape, pulseBlock.apply(tape, x, false), DOWNSAMPLING_TAPS, 3);
        });
  }
}
