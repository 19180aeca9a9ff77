/** Gaussian process regression: its kernels, marginal likelihood and posterior. */
@NullMarked
package dev.pleth.internal.learn.gp;

import org.jspecify.annotations.NullMarked;
