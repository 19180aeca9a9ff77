/** Internal: adapters that put Pleth into the IJava and JJava kernels. */
@NullMarked
package dev.pleth.kernel.internal.host;

import org.jspecify.annotations.NullMarked;
