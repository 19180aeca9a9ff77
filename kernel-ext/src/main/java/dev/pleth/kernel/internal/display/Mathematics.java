package dev.pleth.kernel.internal.display;

import dev.pleth.core.Typeset;
import dev.pleth.internal.Notation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Matrices, complex numbers and formulae as Markdown, which every front end and report typesets.
 */
final class Mathematics {
  private Mathematics() {}

  /** Null for a value that is none of those. */
  static @Nullable MimeBundle of(Object value) {
    if (value instanceof Typeset typeset) {
      return bundle(Rendering.text(value, Rendering.MAX_CHARACTERS), typeset.latex());
    } else if (value instanceof Complex z) {
      return bundle(Notation.text(z), Notation.latex(z));
    } else if (value instanceof RealMatrix m && m.getRowDimension() > 0) {
      return grid(
          m.getRowDimension(), m.getColumnDimension(), (r, c) -> new Complex(m.getEntry(r, c)));
    } else if (value instanceof RealVector v && v.getDimension() > 0) {
      return grid(v.getDimension(), 1, (r, c) -> new Complex(v.getEntry(r)));
    } else if (value instanceof Complex[] array) {
      return of(Arrays.asList(array));
    } else if (value instanceof List<?> list
        && !list.isEmpty()
        && list.stream().allMatch(Complex.class::isInstance)) {
      return grid(list.size(), 1, (r, c) -> (Complex) list.get(r));
    }
    return null;
  }

  private static MimeBundle grid(
      int rows, int columns, BiFunction<Integer, Integer, Complex> entry) {
    return bundle(Notation.text(rows, columns, entry), Notation.latex(rows, columns, entry));
  }

  private static MimeBundle bundle(String text, String latex) {
    return MimeBundle.text(text).with(MimeBundle.MARKDOWN, "$$" + latex + "$$");
  }
}
