/** Wavelet transforms on plain arrays. */
@NullMarked
package dev.pleth.internal.dsp.wavelet;

import org.jspecify.annotations.NullMarked;
