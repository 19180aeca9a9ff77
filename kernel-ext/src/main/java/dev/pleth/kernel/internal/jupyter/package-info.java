/** Internal: Jupyter's messaging protocol around the engine. */
@NullMarked
package dev.pleth.kernel.internal.jupyter;

import org.jspecify.annotations.NullMarked;
