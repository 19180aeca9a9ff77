/** Writes the workbooks that the library reads. */
@NullMarked
package dev.pleth.formats.internal.xlsx;

import org.jspecify.annotations.NullMarked;
