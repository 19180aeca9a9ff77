/** What the Python package calls, through JPype. This package is not API. */
@NullMarked
package dev.pleth.cli.python;

import org.jspecify.annotations.NullMarked;
