/** Internal: reads, compares and writes notebooks. */
@NullMarked
package dev.pleth.kernel.internal.notebook;

import org.jspecify.annotations.NullMarked;
