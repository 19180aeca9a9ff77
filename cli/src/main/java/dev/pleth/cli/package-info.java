/** The {@code pleth} command: one class for each subcommand. */
@NullMarked
package dev.pleth.cli;

import org.jspecify.annotations.NullMarked;
