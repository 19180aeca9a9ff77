/** The files of Brain Products' Recorder and Analyzer. */
@NullMarked
package dev.pleth.io.internal.brainvision;

import org.jspecify.annotations.NullMarked;
