/** Internal: makes students' copies of assignments in nbgrader's form, and marks them. */
@NullMarked
package dev.pleth.kernel.internal.coursework;

import org.jspecify.annotations.NullMarked;
