package dev.pleth.filter.internal;

import dev.pleth.core.BadInputException;
import dev.pleth.internal.dsp.Cascade;
import dev.pleth.internal.dsp.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a filter as a C99 header: its coefficients in the layout of CMSIS-DSP's {@code arm_fir} or
 * {@code arm_biquad_cascade_df1}, and a function that runs them with no library.
 */
public final class CHeader {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final int TAPS_PER_LINE = 5;

  /** CMSIS-DSP counts taps in 16 bits, and sections in as few as 8 with a sign. */
  private static final int MOST_TAPS = 65_534;

  private static final int MOST_SECTIONS = 127;

  private static final String FRAME =
      """
      /* @title@
         Written by Pleth, format 1. Call @name@_step for each sample, with a state that starts at
         zero. Or hand the coefficients to CMSIS-DSP:
      @usage@ */
      #ifndef @NAME@_H
      #define @NAME@_H

      #include <stdint.h>

      @body@
      #endif
      """;

  private static final String BIQUADS =
      """
      #define @NAME@_STAGES @count@
      @shift@
      /* Each stage is @layout@, and y[n] = b0 x[n] + b1 x[n-1] + b2 x[n-2] + a1 y[n-1] + a2 y[n-2].
         So a1 and a2 have the opposite sign to MATLAB's and SciPy's. */
      static const @type@ @name@_coefficients[@width@ * @NAME@_STAGES] = {
      @values@
      };

      /* Each stage keeps x[n-1], x[n-2], y[n-1] and y[n-2]. */
      typedef struct {
        @type@ past[4 * @NAME@_STAGES];
      } @name@_state;

      @output@static inline @type@ @name@_step(@name@_state *state, @type@ x) {
        for (int stage = 0; stage < @NAME@_STAGES; stage++) {
          const @type@ *c = @name@_coefficients + @width@ * stage;
          @type@ *past = state->past + 4 * stage;
          @name@_sum sum = {0};
          @name@_add(&sum, c[0], x);
          for (int k = 0; k < 4; k++) {
            @name@_add(&sum, c[@width@ - 4 + k], past[k]);
          }
          past[1] = past[0];
          past[0] = x;
          x = @name@_output(sum);
          past[3] = past[2];
          past[2] = x;
        }
        return x;
      }
      """;

  private static final String FIR =
      """
      #define @NAME@_TAPS @count@
      @shift@
      /* The length of CMSIS-DSP's buffer, with the room that its Helium form works in. */
      #define @NAME@_BUFFER(block_size) (@padded@ + (block_size) + 8 * (((block_size) + 3) / 4 + 1))

      /* The taps in reverse: the first meets the oldest sample. Helium reads whole vectors, so
         zeros fill the last. */
      static const @type@ @name@_coefficients[@padded@] = {
      @values@
      };

      typedef struct {
        @type@ past[@NAME@_TAPS];
        uint32_t oldest;
      } @name@_state;

      @output@static inline @type@ @name@_step(@name@_state *state, @type@ x) {
        state->past[state->oldest] = x;
        state->oldest = (state->oldest + 1) % @NAME@_TAPS;
        @name@_sum sum = {0};
        uint32_t at = state->oldest;
        for (uint32_t k = 0; k < @NAME@_TAPS; k++) {
          @name@_add(&sum, @name@_coefficients[k], state->past[at]);
          at = at + 1 < @NAME@_TAPS ? at + 1 : 0;
        }
        return @name@_output(sum);
      }
      """;

  private static final String FLOAT_ARITHMETIC =
      """
      typedef float @name@_sum;
      static inline void @name@_add(float *sum, float c, float x) { *sum += c * x; }
      static inline float @name@_output(float sum) { return sum; }

      """;

  private static final String FIXED_ARITHMETIC =
      """
      /* The exact sum may wrap. The coarse one can't, and tells a total that is out of range. */
      typedef struct {
        uint64_t exact;
        int64_t coarse;
      } @name@_sum;

      static inline void @name@_add(@name@_sum *sum, @type@ c, @type@ x) {
        int64_t product = (int64_t)c * x;
        sum->exact += (uint64_t)product;
        sum->coarse += product >> 16;
      }

      /* Drops the fraction, and saturates. */
      static inline @type@ @name@_output(@name@_sum sum) {
        const int64_t beyond = (int64_t)3 << 45;
        int64_t y = sum.coarse > beyond || sum.coarse < -beyond
                        ? sum.coarse
                        : (int64_t)sum.exact >> (@bits@ - 1 - @NAME@_POST_SHIFT);
        return (@type@)(y > INT@bits@_MAX ? INT@bits@_MAX : y < INT@bits@_MIN ? INT@bits@_MIN : y);
      }

      """;

  private static final String SAFE_INPUT =
      """

      /* No input within this size can overflow any stage. */
      #define @NAME@_SAFE_INPUT @safe@

      static inline int32_t @name@_limited(int32_t x) {
        return x > @NAME@_SAFE_INPUT ? @NAME@_SAFE_INPUT : x < -@NAME@_SAFE_INPUT ? -@NAME@_SAFE_INPUT : x;
      }
      """;

  private static final String HELIUM_BIQUADS =
      """

         On Helium (Cortex-M55 and M85) that call would give wrong output. There, use:
           static arm_biquad_mod_coef_f32 wide[@NAME@_STAGES];
           arm_biquad_cascade_df1_mve_init_f32(&instance, @NAME@_STAGES, @name@_coefficients, wide, state.past);\
      """;

  private final Cascade filter;

  /** The word length, or 0 for {@code float}. */
  private final int bits;

  private final int shift;

  private CHeader(Cascade filter, int bits, int shift) {
    this.filter = filter;
    this.bits = bits;
    this.shift = shift;
  }

  /** In single-precision floating point. */
  public static String floating(Cascade filter, String name, String title) {
    List<Section> single =
        exportable(filter).sections().stream()
            .map(s -> new Section(toFloat(s.b()), toFloat(s.a())))
            .toList();
    return new CHeader(new Cascade(single), 0, 0).checked(filter).text(name, title);
  }

  /** In Q15 or Q31, for {@code bits} of 16 or 32. */
  public static String fixed(Cascade filter, String name, String title, int bits) {
    if (bits != Short.SIZE && bits != Integer.SIZE) {
      throw new BadInputException(
          "CMSIS-DSP has no filter for words of "
              + bits
              + " bits. Give 16 for Q15, or 32 for Q31.");
    }
    FixedPoint words = FixedPoint.of(exportable(filter), bits);
    return new CHeader(words.rounded(), bits, words.integerBits())
        .checked(filter)
        .text(name, title);
  }

  private static Cascade exportable(Cascade filter) {
    Cascade stages =
        filter.isFir()
            ? Cascade.of(filter.numerator(), new double[] {1})
            : Pairing.secondOrder(filter);
    if (stages.sections().size() > MOST_SECTIONS || stages.order() >= MOST_TAPS) {
      throw new BadInputException(
          "A filter of order %d is too long for CMSIS-DSP, which takes %d sections or %d taps. Design it for a lower sampling rate."
              .formatted(filter.order(), MOST_SECTIONS, MOST_TAPS));
    }
    return stages;
  }

  private static double[] toFloat(double[] values) {
    return Arrays.stream(values).map(value -> (float) value).toArray();
  }

  private CHeader checked(Cascade exact) {
    String fault = "";
    if ((bits > 0 && shift >= bits)
        || filter.sections().stream()
            .anyMatch(s -> Arrays.stream(s.b()).anyMatch(Double::isInfinite))) {
      fault = "has coefficients too large to hold";
    } else if (exact.isStable() && !filter.isStable()) {
      fault = "is unstable";
    } else if (filter.sections().stream()
        .anyMatch(s -> Arrays.stream(s.b()).allMatch(value -> value == 0))) {
      fault = "passes nothing";
    }
    if (!fault.isEmpty()) {
      throw new BadInputException(
          "Rounded to %s, this filter %s. %s it for a lower sampling rate; rounding(bits) draws the effect."
              .formatted(
                  bits == 0 ? "float" : bits + " bits",
                  fault,
                  bits == Integer.SIZE ? "Design" : "Use toC(name, 32), or design"));
    }
    return this;
  }

  private String text(String name, String title) {
    if (!IDENTIFIER.matcher(name).matches()) {
      throw new BadInputException(
          "\""
              + name
              + "\" can't be a name in C. Start with a letter, and use only letters, digits and underscores, as in \"pulse_band\".");
    }
    boolean fir = filter.isFir();
    List<double[]> rows = fir ? tapRows() : sectionRows();
    int count = fir ? rows.stream().mapToInt(row -> row.length).sum() : rows.size();
    long safe = bits == Integer.SIZE ? FixedPoint.safeInput(filter, bits) : 0;
    int lanes = bits == Short.SIZE ? 8 : 4;
    return FRAME
        .replace("@body@", fir ? FIR : BIQUADS)
        .replace("@usage@", usage(fir) + overflow(fir, safe))
        .replace("@output@", bits == 0 ? FLOAT_ARITHMETIC : FIXED_ARITHMETIC)
        .replace(
            "@shift@",
            bits == 0
                ? ""
                : "#define @NAME@_POST_SHIFT " + shift + "\n" + (safe > 0 ? SAFE_INPUT : ""))
        .replace("@safe@", Long.toString(safe))
        .replace("@padded@", Integer.toString((count + lanes - 1) / lanes * lanes))
        .replace("@type@", bits == 0 ? "float" : "int@bits@_t")
        .replace("@bits@", Integer.toString(bits))
        .replace("@layout@", bits == Short.SIZE ? "b0, 0, b1, b2, a1, a2" : "b0, b1, b2, a1, a2")
        .replace("@width@", Integer.toString(rows.get(0).length))
        .replace("@count@", Integer.toString(count))
        .replace("@values@", rows.stream().map(this::line).collect(Collectors.joining("\n")))
        .replace("@NAME@", name.toUpperCase(Locale.ROOT))
        .replace("@name@", name)
        // A star could end the comment, and a backslash or a trigraph could join its lines.
        .replace("@title@", title.replaceAll("[*?\\\\\\p{Cntrl}]", " "));
  }

  private String usage(boolean fir) {
    String format = bits == 0 ? "f32" : "q" + (bits - 1);
    if (!fir) {
      return "     arm_biquad_cascade_df1_init_%s(&instance, @NAME@_STAGES, @name@_coefficients, state.past%s);"
          .formatted(format, bits == 0 ? "" : ", @NAME@_POST_SHIFT");
    }
    return "     static @type@ buffer[@NAME@_BUFFER(BLOCK_SIZE)];\n     arm_fir_init_%s(&instance, @NAME@_TAPS, @name@_coefficients, buffer, BLOCK_SIZE);"
            .formatted(format)
        + (shift == 0
            ? ""
            : "\n   The taps are scaled down to fit, so shift its output left by @NAME@_POST_SHIFT.");
  }

  /** Where CMSIS-DSP differs from the step function: on overflow, and on Helium. */
  private String overflow(boolean fir, long safe) {
    if (bits == 0) {
      return fir ? "" : HELIUM_BIQUADS;
    } else if (bits == Short.SIZE) {
      return "\n   On overflow, both saturate."
          + (fir
              ? ""
              : " On Helium, give CMSIS-DSP blocks of 4 samples or more; it rounds\n   there, so the last bits differ.");
    }
    return "\n   On overflow @name@_step saturates, but CMSIS-DSP wraps round to the other sign.\n   "
        + (safe > 0
            ? "So pass each sample through @name@_limited first."
            : "This filter rings too long for a safe size of input to be known, so use @name@_step.")
        + " On Helium, the last bits may differ.";
  }

  private List<double[]> sectionRows() {
    return filter.sections().stream()
        .map(
            section -> {
              double[] b = Arrays.copyOf(section.b(), 3);
              double[] a = Arrays.copyOf(section.a(), 3);
              return bits == Short.SIZE
                  ? new double[] {b[0], 0, b[1], b[2], 0 - a[1], 0 - a[2]}
                  : new double[] {b[0], b[1], b[2], 0 - a[1], 0 - a[2]};
            })
        .toList();
  }

  /** In Q15, CMSIS-DSP needs an even number of taps, and at least four. */
  private List<double[]> tapRows() {
    double[] taps = filter.numerator();
    int count = bits == Short.SIZE ? Math.max(4, taps.length + taps.length % 2) : taps.length;
    double[] reversed = new double[count];
    for (int k = 0; k < taps.length; k++) {
      reversed[count - 1 - k] = taps[k];
    }
    List<double[]> rows = new ArrayList<>();
    for (int from = 0; from < count; from += TAPS_PER_LINE) {
      rows.add(Arrays.copyOfRange(reversed, from, Math.min(count, from + TAPS_PER_LINE)));
    }
    return rows;
  }

  private String line(double[] row) {
    return Arrays.stream(row)
        .mapToObj(
            value ->
                bits == 0
                    ? String.format(Locale.ROOT, "%.8ef", value)
                    : Long.toString(Math.round(Math.scalb(value, bits - 1 - shift))))
        .collect(Collectors.joining(", ", "  ", ","));
  }
}
