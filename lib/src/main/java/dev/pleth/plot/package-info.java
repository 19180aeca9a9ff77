/** Figures in one theme, on XChart. This layer knows only arrays and labels. */
@NullMarked
package dev.pleth.plot;

import org.jspecify.annotations.NullMarked;
