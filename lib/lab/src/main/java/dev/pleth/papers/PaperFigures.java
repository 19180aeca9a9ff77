package dev.pleth.papers;

import dev.pleth.plot.Figure;
import dev.pleth.plot.LegendPlace;
import dev.pleth.plot.internal.Diagram.Node;
import dev.pleth.signal.Signal;
import dev.pleth.simulate.Simulator;
import java.util.Arrays;

/** The papers' diagrams, drawn anew from what their text says. */
public final class PaperFigures {
  private PaperFigures() {}

  /** Manojkumar's Figure 1: the five steps of the resonator method. */
  public static Figure resonator() {
    Flowchart c = new Flowchart();
    c.chain(
        c.words(0, 0, "A block of PPG"),
        c.step(1, 0, "Demean, and scale to ±1"),
        c.step(2, 0, "Resonator\nat 0.3 Hz"),
        c.step(3, 0, "Magnitude of the FFT"),
        c.step(4, 0, "Tallest bin,\n0.1 to 0.8 Hz"),
        c.step(5, 0, "Multiply by 60"),
        c.words(6, 0, "Breaths a minute"));
    return c.titled("Figure 1: the resonator method");
  }

  /** Xiao's Figure 2: from a window to a rate, with the two checks that may drop it. */
  public static Figure acAr() {
    Flowchart c = new Flowchart();
    Node sqi = c.decision(3, 0, "Is SQI high enough?");
    Node asq = c.decision(2, 2, "Is any ASQ low enough?");
    Node none = c.words(3, 1, "No rate");
    c.chain(
        c.words(0, 0, "A window of PPG"),
        c.step(1, 0, "High-pass"),
        c.step(2, 0, "Merge into line segments"),
        sqi);
    c.chain("no", sqi, none);
    c.chain(
        "yes",
        sqi,
        c.step(4, 0, "Find the peaks"),
        c.step(4, 1, "RIIV, RIAV and RIFV"),
        c.bend(4, 2),
        c.step(3, 2, "Autocorrelate each"),
        asq);
    c.chain("no", asq, c.bend(2, 1), none);
    c.chain(
        "yes", asq, c.step(1, 2, "Fuse their AR spectra"), c.words(0, 2, "The rate at the peak"));
    return c.titled("Figure 2: the AC-AR method");
  }

  /** Xiao's Figure 4: how line segments give the signal quality index. */
  public static Figure signalQuality() {
    Flowchart c = new Flowchart();
    Node flat = c.decision(1, 0, "Is its slope zero?");
    Node after = c.decision(2, 0, "Does it follow a clip?");
    Node tall = c.decision(3, 0, "Too tall and too steep?");
    Node clip = c.step(1, 1, "Clip");
    Node artifact = c.step(2, 1, "Artifact");
    Node small = c.decision(4, 0, "Too small or too soon?");
    Node ripple = c.step(4, 1, "Ripple");
    Node pulse = c.step(5, 1, "Pulse");
    Node share = c.step(2, 2, "SQI: the share left unspoiled");
    Node enough = c.decision(2, 3, "Is it over the limit?");
    c.chain(c.words(0, 0, "Each line segment"), flat);
    c.chain("no", flat, after);
    c.chain("no", after, tall);
    c.chain("no", tall, small);
    c.chain("no", small, c.bend(5, 0), pulse, c.bend(5, 2), share);
    c.chain("yes", small, ripple, c.bend(4, 2), share);
    c.chain("yes", flat, clip, c.bend(1, 2), share);
    c.chain("yes", after, artifact, share, enough);
    c.chain("yes", tall, c.bend(3, 1), artifact);
    c.chain("yes", enough, c.words(3, 3, "Keep the window"));
    c.chain("no", enough, c.words(1, 3, "Low quality"));
    return c.titled("Figure 4: the signal quality index");
  }

  /** Shuzan's Figure 1: from recordings to a tested model. */
  public static Figure learning() {
    Flowchart c = new Flowchart();
    Node folds = c.step(4, 1, "Split into five folds");
    Node predict = c.step(1, 2, "Predict the rate");
    c.chain(
        c.words(0, 0, "PPG recordings"),
        c.step(1, 0, "Cut into 32 s windows"),
        c.step(2, 0, "Low-pass at 25 Hz"),
        c.step(3, 0, "Drop a VMD mode"),
        c.step(4, 0, "Measure 107 features"),
        folds);
    c.chain(
        "80 %",
        folds,
        c.step(2.6, 1, "Select features"),
        c.step(1, 1, "Train and tune a regressor"),
        predict);
    c.chain("20 %, unseen", folds, c.bend(4, 2), predict, c.words(0, 2, "MAE, RMSE, R and 2SD"));
    return c.titled("Figure 1: the whole process");
  }

  /** Shuzan's Figure 5: the families of features, with the counts that Pleth has. */
  public static Figure features() {
    Flowchart c = new Flowchart();
    Node split = c.branch(0.8, 1);
    Node summary = c.step(3, 1, "Mean, SD and\nvariance: 93");
    Node all = c.words(4, 1, "107 features");
    c.chain(c.words(0, 1, "A cleaned window"), split);
    c.chain(
        split,
        c.bend(0.8, 0),
        c.step(1.8, 0, "15 measures of each pulse"),
        c.bend(3, 0),
        summary,
        all);
    c.chain(split, c.step(1.8, 1, "16 of its two derivatives"), summary);
    c.chain(
        split,
        c.bend(0.8, 2),
        c.step(1.8, 2, "14 statistics of the whole window"),
        c.bend(4, 2),
        all);
    return c.titled("Figure 5: where the features come from");
  }

  /** Park's Figure 1: what absorbs the light. It is a sketch, and the pulse is far enlarged. */
  public static Figure absorbance() {
    Signal pulse = Simulator.seeded(1).seconds(8).ppg().lowPass(8).zScore().times(0.3).plus(5.9);
    double[] t = pulse.times();
    return Figure.of(
            "Figure 1: what absorbs the light, not to scale", "Time (s)", "Absorbance (a.u.)")
        .ribbon("AC: pulsing arterial blood", t, level(t, 5.4), pulse.values())
        .colour("red")
        .opacity(0.8)
        .ribbon("DC: other arterial blood", t, level(t, 4.4), level(t, 5.4))
        .colour("red")
        .opacity(0.35)
        .ribbon("DC: venous blood", t, level(t, 3), level(t, 4.4))
        .colour("blue")
        .opacity(0.45)
        .ribbon("DC: tissue", t, level(t, 0), level(t, 3))
        .colour("grey")
        .opacity(0.35)
        .xRange(0, 7.9)
        .yRange(0, 7.5)
        .gridLines(false)
        .legend(LegendPlace.RIGHT)
        .simulated(true);
  }

  private static double[] level(double[] times, double height) {
    return Arrays.stream(times).map(time -> height).toArray();
  }

  /** Park's Figure 2: two frequency estimators, and the notches between them. */
  public static Figure alre() {
    Flowchart c = new Flowchart();
    Node split = c.branch(0.6, 0);
    Node pulse = c.step(2.4, 0, "Adaptive lattice notch");
    Node notches = c.step(2.4, 1, "Notches at its harmonics");
    c.chain(
        c.words(0, 0, "PPG"),
        split,
        c.step(1.3, 0, "Band-pass,\n0.5 to 5 Hz"),
        pulse,
        c.words(5.4, 0, "Pulse rate"));
    c.chain("pulse rate", pulse, notches);
    c.chain(
        split,
        c.bend(0.6, 1),
        notches,
        c.step(3.4, 1, "Band-pass,\n0.1 to 2 Hz"),
        c.step(4.4, 1, "Adaptive lattice notch"),
        c.words(5.4, 1, "Breathing rate"));
    return c.titled("Figure 2: the ALRE");
  }

  /** Park's Figure 3: the all-pole lattice, with forward errors above and backward ones below. */
  public static Figure allPoleLattice() {
    Flowchart c = new Flowchart();
    Node forward = c.words(0, 0, "e₂⁺(n)");
    Node backward = c.words(0, 2, "e₂⁻(n)");
    for (int stage = 0; stage < 2; stage++) {
      double left = 1 + 4 * stage;
      String k = stage == 0 ? "k₂" : "k₁";
      Node upperSum = c.sum(left, 0);
      Node upperTap = c.branch(left + 1.6, 0);
      Node lowerSum = c.sum(left, 2);
      Node lowerTap = c.branch(left + 1.6, 2);
      Node delay = c.step(left + 2.4, 2, "z⁻¹");
      c.chain(stage == 0 ? "" : "e₁⁺(n)", forward, upperSum);
      c.chain(upperSum, upperTap);
      c.chain(stage == 0 ? "" : "e₁⁻(n)", lowerSum, backward);
      c.chain(delay, lowerTap, lowerSum);
      c.chain(k, upperTap, c.bend(left + 1.2, 0.5), lowerSum);
      c.chain("−" + k, lowerTap, c.bend(left + 1.2, 1.5), upperSum);
      forward = upperTap;
      backward = delay;
    }
    Node end = c.branch(8.3, 0);
    c.chain("e₀⁺(n) = e₀⁻(n)", forward, end, c.words(9.1, 0, "x(n)"));
    c.chain(end, c.bend(8.3, 2), backward);
    return c.titled(
        "Figure 3: an all-pole lattice of order 2, whose coefficients Burg's method finds");
  }

  /** Park's Figure 5: the notch as the signal flow of equations 5 and 6, and as two blocks. */
  public static Figure latticeNotch() {
    Flowchart c = new Flowchart();
    Node in = c.sum(1, 0);
    Node out = c.sum(5, 0);
    Node now = c.branch(3, 0);
    Node last = c.branch(3, 1.4);
    Node before = c.branch(3, 2.8);
    Node feedback = c.sum(1, 1.4);
    Node feedforward = c.sum(5, 1.4);
    c.chain(c.words(0, 0, "x(n)"), in);
    c.chain("s(n)", in, now, out, c.words(6, 0, "y(n)"));
    c.chain(now, c.step(3, 0.7, "z⁻¹"), last, c.step(3, 2.1, "z⁻¹"), before);
    c.chain("−k(1 + γ)", last, feedback, in);
    c.chain("−γ", before, c.bend(1, 2.8), feedback);
    c.chain("2k", last, feedforward, out);
    c.chain("1", before, c.bend(5, 2.8), feedforward);
    Flowchart blocks = new Flowchart();
    Node poles = blocks.step(1, 0, "All-pole: 1 / D(z)");
    blocks.chain(blocks.words(0, 0, "x(n)"), poles);
    blocks.chain("s(n)", poles, blocks.step(2, 0, "All-zero: N(z)"), blocks.words(3, 0, "y(n)"));
    return Figure.grid(
            1,
            c.titled("The signal flow: poles on the left, zeros on the right"),
            blocks.titled("The same as two blocks"))
        .heights(3.8, 1)
        .lettered()
        .titled("Figure 5: the notch that the ALNF adapts")
        .sized(880, 380);
  }
}
