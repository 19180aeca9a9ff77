/** Parquet with no Hadoop. Apache's own classes read and write its headers. */
@NullMarked
package dev.pleth.formats.internal.parquet;

import org.jspecify.annotations.NullMarked;
