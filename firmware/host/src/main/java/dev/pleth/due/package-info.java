/** The resonator method on an Arduino Due, or on its flash image in an emulator. */
@NullMarked
package dev.pleth.due;

import org.jspecify.annotations.NullMarked;
