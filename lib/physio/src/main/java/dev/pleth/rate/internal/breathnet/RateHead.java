package dev.pleth.rate.internal.breathnet;

import dev.pleth.learn.internal.nn.Activations;
import dev.pleth.learn.internal.nn.Bins;
import dev.pleth.learn.internal.nn.Dense;
import dev.pleth.learn.internal.nn.SlidingSpectra;
import dev.pleth.learn.internal.nn.Steps;
import dev.pleth.learn.internal.nn.Tape;
import dev.pleth.learn.internal.nn.Tensor;
import dev.pleth.learn.internal.nn.WeightLayout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Scores every candidate rate in every frame, with one small network that all of them share.
 *
 * <p>A trunk follows irregular breaths well, but can't add up a faint, steady line over a minute.
 * So each candidate also sees the spectra of modulations that the trunk learns to extract, and
 * hears from the same candidate at other times, from its neighbours and from its harmonics.
 */
final class RateHead {
  record Logits(Tensor rates, Tensor pulse) {}

  static final int MODULATIONS = 6;

  private static final int SUMMARY = 32;
  private static final int SHORT_MODULATIONS = 2;
  private static final int PRIORS = 2;
  private static final int SHARED = 4;
  private static final int LONG_FRAMES = 11;
  private static final int SHORT_FRAMES = 5;
  private static final int NEAR_FRAMES = 8;
  private static final int FAR_FRAMES = 24;
  private static final Bins FRAMES = new Bins(1);

  private final RateGrid rates;
  private final Bins grid;
  private final SlidingSpectra longSpectra;
  private final SlidingSpectra shortSpectra;
  private final Dense features;
  private final Dense summary;
  private final Dense frameOutputs;
  private final Dense entry;
  private final List<Exchange> exchanges;
  private final Dense scores;

  RateHead(WeightLayout parameters, Layers layers) {
    rates = layers.rates();
    grid = new Bins(rates.count());
    longSpectra = spectra(rates, LONG_FRAMES);
    shortSpectra = spectra(rates, SHORT_FRAMES);
    int width = layers.headWidth();
    features = new Dense(parameters, layers.width(), SUMMARY, 1.4);
    summary = new Dense(parameters, 4 * SUMMARY, 2 * SUMMARY, 1.4);
    frameOutputs = new Dense(parameters, SUMMARY, 1 + SHARED + PRIORS * rates.count(), 0.5);
    int spectra = 2 + MODULATIONS + 2 + SHORT_MODULATIONS;
    entry = new Dense(parameters, spectra + PRIORS + SHARED + RateHints.COUNT, width, 1);
    exchanges =
        Stream.generate(() -> new Exchange(parameters, width, rates))
            .limit(layers.exchanges())
            .toList();
    scores = new Dense(parameters, width, 2, 0.5);
  }

  private static SlidingSpectra spectra(RateGrid rates, int frames) {
    return new SlidingSpectra(
        frames * Timing.STEPS_PER_FRAME,
        Timing.STEPS_PER_FRAME,
        Arrays.stream(rates.rates()).map(rate -> rate / 60 / Timing.STEP_FS).toArray());
  }

  /** Nothing further back than this many frames of the trunk reaches an answer. */
  int receptiveFrames() {
    return FAR_FRAMES * (1 + exchanges.size());
  }

  Logits apply(
      Tape tape, Tensor trunk, Tensor phase, Tensor waves, Tensor hints, boolean looksAhead) {
    Tensor perFrame = tape.scope(() -> summarise(tape, trunk, looksAhead));
    Tensor x =
        tape.scope(
            () -> {
              Tensor both = Tensor.concat(phase, waves);
              Tensor power =
                  Tensor.concat(
                      longSpectra.apply(tape, both),
                      shortSpectra.apply(tape, both.channels(0, 2 + SHORT_MODULATIONS)));
              Tensor shared = Steps.repeat(tape, perFrame.channels(1, 1 + SHARED), rates.count());
              Tensor priors =
                  grid.fromChannels(tape, perFrame.channels(1 + SHARED, perFrame.channelCount()));
              return entry.apply(
                  tape, Tensor.concat(grid.relativeAmplitude(tape, power), priors, shared, hints));
            });
    for (Exchange exchange : exchanges) {
      x = exchange.apply(tape, x, looksAhead);
    }
    return new Logits(scores.apply(tape, x), perFrame.channel(0));
  }

  /** What the trunk saw in each window and around it. */
  private Tensor summarise(Tape tape, Tensor trunk, boolean looksAhead) {
    Tensor seen = Activations.swish(tape, features.apply(tape, trunk));
    Tensor frames = Steps.pool(tape, seen, Timing.STEPS_PER_FRAME);
    Tensor means =
        Tensor.concat(
            FRAMES.movingMean(tape, frames, SHORT_FRAMES - 1, 0),
            FRAMES.movingMean(tape, frames, LONG_FRAMES - 1, 0),
            FRAMES.movingMean(tape, frames, FAR_FRAMES, 0),
            FRAMES.movingMean(tape, frames, 0, looksAhead ? LONG_FRAMES : 0));
    return frameOutputs.apply(tape, Activations.glu(tape, summary.apply(tape, means)));
  }

  /** One round in which candidates pass messages along time and across rates. */
  private static final class Exchange {
    private static final int SENT = 8;
    private static final int RECEIVED = 16;

    private final Dense send;
    private final Dense mix;
    private final Dense update;
    private final Bins grid;
    private final int[] below;
    private final int[] above;
    private final int[] half;
    private final int[] threeHalves;
    private final int[] twice;
    private final int[] thrice;

    Exchange(WeightLayout parameters, int width, RateGrid rates) {
      grid = new Bins(rates.count());
      below = rates.neighbours(-1);
      above = rates.neighbours(1);
      half = rates.multiples(0.5);
      threeHalves = rates.multiples(1.5);
      twice = rates.multiples(2);
      thrice = rates.multiples(3);
      send = new Dense(parameters, width, SENT, 1);
      mix = new Dense(parameters, width + RECEIVED, width, 1.2);
      update = new Dense(parameters, width, width, 0.7);
    }

    Tensor apply(Tape tape, Tensor x, boolean looksAhead) {
      return tape.scope(
          () -> {
            Tensor sent = Activations.swish(tape, send.apply(tape, x));
            Tensor near = sent.channels(0, 2);
            Tensor far = sent.channels(2, 4);
            Tensor received =
                Tensor.concat(
                    x,
                    grid.movingMean(tape, near, NEAR_FRAMES, 0),
                    grid.movingMean(tape, far, FAR_FRAMES, 0),
                    looksAhead
                        ? Tensor.concat(
                            grid.movingMean(tape, near, 0, NEAR_FRAMES),
                            grid.movingMean(tape, far, 0, FAR_FRAMES))
                        : Tensor.constant(tape.zeros(4, x.length())),
                    grid.gather(tape, sent.channel(4), below),
                    grid.gather(tape, sent.channel(4), above),
                    grid.gather(tape, sent.channel(5), half),
                    grid.gather(tape, sent.channel(5), twice),
                    grid.gather(tape, sent.channel(5), thrice),
                    // A harmonic has a neighbour at one and a half times its rate, and a true rate
                    // has none.
                    grid.gather(tape, sent.channel(5), threeHalves),
                    grid.meanOverBins(tape, sent.channels(6, SENT)));
            return update.addTo(tape, x, Activations.swish(tape, mix.apply(tape, received)));
          });
    }
  }
}
