/** Public cohorts: downloaded, verified, cached and opened. Start at {@link Datasets}. */
@NullMarked
package dev.pleth.data;

import org.jspecify.annotations.NullMarked;
