/** The textbook's objects: matrices, sequences and partial fractions. */
@NullMarked
package dev.pleth.maths;

import org.jspecify.annotations.NullMarked;
