/** What MAT, NumPy, Parquet and xlsx share: named columns, and Pleth's description of them. */
@NullMarked
package dev.pleth.io.internal.columns;

import org.jspecify.annotations.NullMarked;
