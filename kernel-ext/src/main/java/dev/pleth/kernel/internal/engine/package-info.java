/** Internal: runs cells on JShell, for the kernel, the shell and the report runner. */
@NullMarked
package dev.pleth.kernel.internal.engine;

import org.jspecify.annotations.NullMarked;
