/** PhysioNet's WFDB records and annotations. */
@NullMarked
package dev.pleth.internal.io.wfdb;

import org.jspecify.annotations.NullMarked;
