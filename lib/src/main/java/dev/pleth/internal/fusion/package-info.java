/**
 * The parts of the fusion tracker: front end, beat measures, evidence over rate, and the network.
 *
 * <p>Internal: these classes are public only so that training can reach them.
 */
@NullMarked
package dev.pleth.internal.fusion;

import org.jspecify.annotations.NullMarked;
