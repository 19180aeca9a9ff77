/** MAT files of versions 4, 5 and 7.3. */
@NullMarked
package dev.pleth.internal.io.mat;

import org.jspecify.annotations.NullMarked;
