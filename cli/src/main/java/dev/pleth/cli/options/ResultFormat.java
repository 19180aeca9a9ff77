package dev.pleth.cli.options;

import dev.pleth.batch.internal.CsvParts;
import dev.pleth.batch.internal.PartFormat;

/** What {@code --format} may name, here and on Spark. */
public enum ResultFormat {
  CSV,
  PARQUET;

  /** How each recording's rows are kept. */
  public PartFormat parts() {
    return this == CSV ? CsvParts.FORMAT : ParquetParts.FORMAT;
  }
}
