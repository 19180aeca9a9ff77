/** Uncompressed WAV. */
@NullMarked
package dev.pleth.internal.io.wav;

import org.jspecify.annotations.NullMarked;
