/** Scoring a method in any language: the windows go out as files, and its rates come back. */
@NullMarked
package dev.pleth.batch.internal.answers;

import org.jspecify.annotations.NullMarked;
