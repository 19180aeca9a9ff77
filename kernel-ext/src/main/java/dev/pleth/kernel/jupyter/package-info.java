/** Internal: Jupyter's messaging protocol around the engine. */
@NullMarked
package dev.pleth.kernel.jupyter;

import org.jspecify.annotations.NullMarked;
