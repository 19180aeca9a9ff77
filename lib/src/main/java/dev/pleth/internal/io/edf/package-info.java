/** EDF, EDF+ and BDF. */
@NullMarked
package dev.pleth.internal.io.edf;

import org.jspecify.annotations.NullMarked;
