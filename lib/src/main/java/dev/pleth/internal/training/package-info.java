/** How breath-net is trained: its examples, their augmentation, its loss and its calibration. */
@NullMarked
package dev.pleth.internal.training;

import org.jspecify.annotations.NullMarked;
