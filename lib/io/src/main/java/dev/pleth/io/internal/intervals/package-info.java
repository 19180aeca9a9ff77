/** Files of intervals between beats. */
@NullMarked
package dev.pleth.io.internal.intervals;

import org.jspecify.annotations.NullMarked;
