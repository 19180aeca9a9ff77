/** Internal: turns values, notices and progress into what a front end shows. */
@NullMarked
package dev.pleth.kernel.internal.display;

import org.jspecify.annotations.NullMarked;
