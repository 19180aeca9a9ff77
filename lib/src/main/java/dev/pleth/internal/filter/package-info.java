/** What stands behind a filter: its mask, figures, fixed-point form, C source and stream. */
@NullMarked
package dev.pleth.internal.filter;

import org.jspecify.annotations.NullMarked;
