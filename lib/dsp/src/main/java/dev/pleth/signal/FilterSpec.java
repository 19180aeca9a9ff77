package dev.pleth.signal;

import dev.pleth.core.BadInputException;
import dev.pleth.core.Text;
import dev.pleth.filter.internal.FilterFigures;
import dev.pleth.filter.internal.Mask;
import dev.pleth.filter.internal.MaskFigure;
import dev.pleth.filter.internal.ShortestFir;
import dev.pleth.filter.internal.design.ParksMcClellan;
import dev.pleth.internal.Require;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Designs;
import dev.pleth.internal.dsp.iir.Approximation;
import dev.pleth.internal.dsp.iir.BandEdges;
import dev.pleth.plot.Figure;
import dev.pleth.plot.Plottable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What a filter must do, from which each family gives its lowest order that does it. Immutable.
 *
 * <p>The gain of one pass is nowhere above 0 dB, at most the ripple below that in a pass band, and
 * at least the attenuation below it in a stop band. Edges are given from the lowest up:
 *
 * <pre>FilterSpec.lowPass(5, 8, fs).decibels(0.5, 60).elliptic()</pre>
 */
public final class FilterSpec implements Plottable {
  private static final double DEFAULT_RIPPLE_DECIBELS = 1;
  private static final double DEFAULT_ATTENUATION_DECIBELS = 40;
  private static final int DELAY_POINTS = 200;

  private final String kind;
  private final Mask mask;
  private final double fs;

  private FilterSpec(String kind, Mask mask, double fs) {
    this.kind = kind;
    this.mask = mask;
    this.fs = fs;
  }

  /** Passes up to {@code passHz} within 1 dB, and is 40 dB down from {@code stopHz}. */
  public static FilterSpec lowPass(double passHz, double stopHz, double fs) {
    return of("low-pass", true, fs, passHz, stopHz);
  }

  /** Is 40 dB down as far as {@code stopHz}, and passes from {@code passHz} within 1 dB. */
  public static FilterSpec highPass(double stopHz, double passHz, double fs) {
    return of("high-pass", false, fs, stopHz, passHz);
  }

  /** Passes between the inner edges within 1 dB, and is 40 dB down beyond the outer ones. */
  public static FilterSpec bandPass(
      double lowStopHz, double lowPassHz, double highPassHz, double highStopHz, double fs) {
    return of("band-pass", false, fs, lowStopHz, lowPassHz, highPassHz, highStopHz);
  }

  /** Is 40 dB down between the inner edges, and passes beyond the outer ones within 1 dB. */
  public static FilterSpec bandStop(
      double lowPassHz, double lowStopHz, double highStopHz, double highPassHz, double fs) {
    return of("band-stop", true, fs, lowPassHz, lowStopHz, highStopHz, highPassHz);
  }

  private static FilterSpec of(String kind, boolean passesZero, double fs, double... edgesHz) {
    double[] edges =
        Arrays.stream(edgesHz).map(hz -> Require.frequency("The edge", hz, fs)).toArray();
    if (IntStream.range(1, edges.length).anyMatch(i -> edges[i] <= edges[i - 1])) {
      throw new BadInputException(
          "The edges of this %s are %s Hz. Give them from the lowest up, each above the last."
              .formatted(kind, listed(edgesHz)));
    }
    return new FilterSpec(
        kind,
        new Mask(passesZero, edges, DEFAULT_RIPPLE_DECIBELS, DEFAULT_ATTENUATION_DECIBELS),
        fs);
  }

  /** The same edges with other limits, both as positive numbers. */
  public FilterSpec decibels(double rippleDb, double attenuationDb) {
    Filters.checkLimits(rippleDb, attenuationDb);
    return new FilterSpec(
        kind, new Mask(mask.passesZero(), mask.edges(), rippleDb, attenuationDb), fs);
  }

  /** The Butterworth filter of the lowest order. Any margin is left in the stop band. */
  public Filter butterworth() {
    return recursive(Approximation.BUTTERWORTH);
  }

  /** The Chebyshev filter of the lowest order with ripples in the pass band. */
  public Filter chebyshev1() {
    return recursive(Approximation.CHEBYSHEV_1);
  }

  /** The Chebyshev filter of the lowest order with ripples in the stop band. */
  public Filter chebyshev2() {
    return recursive(Approximation.CHEBYSHEV_2);
  }

  /** The elliptic filter of the lowest order, which no other family beats. */
  public Filter elliptic() {
    return recursive(Approximation.ELLIPTIC);
  }

  /** A linear-phase FIR filter by Kaiser's window, shortened for as long as it meets the limits. */
  public Filter kaiser() {
    ShortestFir search = new ShortestFir(mask);
    return fir(
        "Kaiser",
        search.kaiser(),
        search.kaiserEstimate(),
        ShortestFir.MOST_KAISER_TAPS,
        "elliptic()");
  }

  /** The shortest Parks-McClellan filter, with each transition as narrow as the narrowest. */
  public Filter equiripple() {
    ShortestFir search = new ShortestFir(mask);
    return fir(
        "Equiripple",
        search.equiripple(),
        search.equirippleEstimate(),
        ParksMcClellan.MOST_TAPS,
        "kaiser()");
  }

  private Filter recursive(Approximation family) {
    BandEdges edges = BandEdges.of(mask.passesZero(), mask.edges());
    double order = family.lowestOrder(edges.selectivity(), mask.rippleDb(), mask.attenuationDb());
    if (!(order <= Filters.HIGHEST_ORDER)) {
      throw new BadInputException(
          "The %s family needs order %s for this, and the limit is %d. Widen the transition or relax the limits%s."
              .formatted(
                  family,
                  Text.number(order),
                  Filters.HIGHEST_ORDER,
                  family == Approximation.ELLIPTIC ? "" : ", or use elliptic()"));
    }
    Cascade design =
        Filters.stable(
            Designs.iir(
                family.prototype((int) order, mask.rippleDb(), mask.attenuationDb()),
                edges.transform()));
    return new Filter(
        design, fs, () -> family + " " + kind + ", " + design.order() + " poles", mask);
  }

  private Filter fir(
      String method, Optional<double[]> found, double estimate, int mostTaps, String instead) {
    double[] taps =
        found.orElseThrow(
            () ->
                new BadInputException(
                    "No %s filter of up to %d taps was found for this; it would need about %s. Resample to a lower rate, widen the transition, relax the limits, or use %s."
                        .formatted(method, mostTaps, Text.number(estimate), instead)));
    return new Filter(
        Cascade.of(taps, new double[] {1}),
        fs,
        () -> method + " " + kind + ", " + taps.length + " taps",
        mask);
  }

  /** Whether a filter is stable, and one pass of it keeps to the limits within 0.0001 dB. */
  public boolean isMetBy(Filter filter) {
    Require.sameRate(fs, filter.fs());
    return filter.isStable() && mask.allows(mask.measure(filter.cascade()));
  }

  /** A row for each filter: its order, its worst gain in each kind of band, and its worst delay. */
  public Table compare(Filter... filters) {
    List<Filter> all = List.of(filters);
    List<Boolean> verdicts = all.stream().map(this::isMetBy).toList();
    List<Mask.Gains> gains = all.stream().map(filter -> mask.measure(filter.cascade())).toList();
    return Table.create(
        toString(),
        StringColumn.create("filter", all.stream().map(Filter::name)),
        IntColumn.create("order", all.stream().mapToInt(Filter::order)),
        BooleanColumn.create("meets", verdicts),
        DoubleColumn.create("ripple_db", gains.stream().mapToDouble(each -> -each.lowestPassed())),
        DoubleColumn.create(
            "attenuation_db", gains.stream().mapToDouble(each -> -each.highestStopped())),
        DoubleColumn.create(
            "longest_delay_s", all.stream().mapToDouble(this::longestDelaySeconds)));
  }

  private double longestDelaySeconds(Filter filter) {
    return mask.regions().stream()
        .filter(Mask.Region::passes)
        .flatMapToDouble(
            band ->
                IntStream.rangeClosed(0, DELAY_POINTS)
                    .mapToDouble(i -> band.low() + (band.high() - band.low()) * i / DELAY_POINTS))
        .map(cycles -> filter.groupDelaySeconds(cycles * fs))
        .max()
        .orElseThrow();
  }

  /** The mask, with what it forbids shaded. */
  @Override
  public Figure figure() {
    return around();
  }

  /** The mask, with the responses of these filters inside it. */
  public Figure around(Filter... filters) {
    Arrays.stream(filters).forEach(filter -> Require.sameRate(fs, filter.fs()));
    return MaskFigure.of(
            mask,
            fs,
            Arrays.stream(filters)
                .map(filter -> new FilterFigures(filter.cascade(), fs, filter.name()))
                .toList())
        .titled(toString());
  }

  private static String listed(double[] hz) {
    return Arrays.stream(hz).mapToObj(Text::number).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return "A %s with edges at %s Hz, %s dB of ripple and %s dB of attenuation"
        .formatted(
            kind,
            listed(Arrays.stream(mask.edges()).map(edge -> edge * fs).toArray()),
            Text.number(mask.rippleDb()),
            Text.number(mask.attenuationDb()));
  }
}
