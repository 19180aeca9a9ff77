/** The way from the model file to the predictors. */
@NullMarked
package dev.pleth.internal.learn;

import org.jspecify.annotations.NullMarked;
