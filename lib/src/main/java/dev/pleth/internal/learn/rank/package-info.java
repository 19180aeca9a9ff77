/** The scores behind the feature rankers. */
@NullMarked
package dev.pleth.internal.learn.rank;

import org.jspecify.annotations.NullMarked;
