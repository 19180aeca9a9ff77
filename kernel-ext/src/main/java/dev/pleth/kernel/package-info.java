/** What a notebook's cells call. The packages below this one are internal. */
@NullMarked
package dev.pleth.kernel;

import org.jspecify.annotations.NullMarked;
