/** Internal: reads, runs, checks and writes notebooks. */
@NullMarked
package dev.pleth.kernel.notebook;

import org.jspecify.annotations.NullMarked;
