/** The work that is timed. docs/performance.md says how to run it. */
@NullMarked
package dev.pleth.bench;

import org.jspecify.annotations.NullMarked;
