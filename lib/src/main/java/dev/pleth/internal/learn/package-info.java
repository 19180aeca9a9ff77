/** The linear algebra, optimiser and scaling that every learner shares. */
@NullMarked
package dev.pleth.internal.learn;

import org.jspecify.annotations.NullMarked;
