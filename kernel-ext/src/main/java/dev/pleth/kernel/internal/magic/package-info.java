/** Internal: the percent commands, written once for every kernel. */
@NullMarked
package dev.pleth.kernel.internal.magic;

import org.jspecify.annotations.NullMarked;
