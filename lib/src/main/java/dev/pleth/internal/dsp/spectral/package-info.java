/** Spectral estimates on plain arrays. */
@NullMarked
package dev.pleth.internal.dsp.spectral;

import org.jspecify.annotations.NullMarked;
