/** EEGLAB's datasets. */
@NullMarked
package dev.pleth.io.internal.eeglab;

import org.jspecify.annotations.NullMarked;
