/** Internal: runs a notebook with no Jupyter, and records its outputs. */
@NullMarked
package dev.pleth.kernel.internal.runner;

import org.jspecify.annotations.NullMarked;
