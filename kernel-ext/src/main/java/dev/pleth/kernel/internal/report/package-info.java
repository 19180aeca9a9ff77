/** Internal: a notebook that has been run, as one HTML file. */
@NullMarked
package dev.pleth.kernel.internal.report;

import org.jspecify.annotations.NullMarked;
