"""Checks Pleth's Parquet, xlsx and BIDS files in a folder, and writes simulated ones there."""

import json
import sys
from contextlib import chdir
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.testing import assert_array_equal

RAMP = np.where(np.arange(40_000) == 7, np.nan, np.arange(40_000) / 3)
TABLE = {
    "who": ["=1+1", "007", 'Zoé\n"x"', None],
    "mae (bpm)": [0.1, None, 1e-300, -2],
    "n": [1, 2, 3, None],
}


def read(name: str) -> Any:
    return pq.ParquetFile(name, page_checksum_verification=True).read()


def check_parquet() -> None:
    assert read("table.parquet").to_pydict() == TABLE
    known = read("known.parquet")
    assert known.to_pydict()["skin µ"] == [None] * 500 + [1, 2, 4]
    assert known.to_pydict()["time_s"][-4:] == [3.992, 2, 2.25, 2.5]
    about = json.loads(known.schema.metadata[b"pleth"])
    assert [about["fs_hz"], about["unit"], about["simulated"]] == [[125, 4], ["mV", ""], [1, 0]]
    assert [about["start"], about["event_label"]] == [["2024-03-05T10:00:00.250Z"], ["=rést"]]
    long = read("long.parquet")
    assert_array_equal(long["PPG"].to_numpy(), RAMP)
    pq.write_table(long.slice(250, 500), "cut.parquet")
    pq.write_table(long.take(np.arange(0, 1000, 2)), "thinned.parquet")
    pq.write_table(known.replace_schema_metadata({"pleth": '{"format": [2]}'}), "newer.parquet")


def check_workbooks() -> None:
    sheet = openpyxl.load_workbook("table.xlsx")["data (simulated)"]
    assert {column[0].value: [c.value for c in column[1:]] for column in sheet.columns} == TABLE
    assert [cell.data_type for cell in sheet["A"][:4]] == ["s"] * 4
    book = openpyxl.load_workbook("known.xlsx")
    first, second, about = book.worksheets
    assert first["B1"].value == "PPG (simulated) [mV]"
    assert_array_equal(np.array([cell.value for cell in first["B"][1:]], float), RAMP[:500])
    assert list(second.values) == [("time_s", "skin µ"), (2, 1), (2.25, 2), (2.5, 4)]
    assert [c.data_type for row in about for c in row if c.value == "=rést"] == ["s"]
    for row, value in enumerate(["mine", 5, 6, 7], 1):
        second.cell(row, 3, value)
    second["D1"], second["D2"] = "remarks", "loose"
    book.save("again.xlsx")
    for cell in first["B"][1:]:
        cell.value = None if cell.value is None else f"{cell.value * 1000:,.2f}"
    book.save("typed.xlsx")


def check_bids() -> None:
    stem = "sub-1_recording-PPG_physio"
    about = json.loads(Path(f"{stem}.json").read_text("utf-8"))
    assert [about["SamplingFrequency"], about["StartTime"], about["Columns"]] == [125, 0, ["PPG"]]
    assert about["PPG"]["Units"] == "mV"
    rows = pd.read_csv(f"{stem}.tsv.gz", sep="\t", header=None, float_precision="round_trip")
    assert_array_equal(rows[0], RAMP)
    events = pd.read_csv(f"{stem}events.tsv.gz", sep="\t", header=None)
    assert list(events.iloc[0, :2]) == [187.5, 2]


def every_kind() -> None:
    rows = 3000
    random = np.random.default_rng(1)
    whole = random.integers(-500, 500, rows)
    gap = (np.arange(rows) // 100) % 10 == 3
    numbers = {
        "ppg [mV]": pa.array(random.normal(size=rows), mask=gap),
        "single": pa.array(random.normal(size=rows).astype("f4")),
        "short": pa.array(whole.astype("i2")),
        "long": pa.array(whole * 2**53, mask=gap),
        "unsigned": pa.array(whole.astype("u4")),
        "flag": pa.array(whole > 0),
        "decimal": pa.array([Decimal(int(n)) / 100 for n in whole], pa.decimal128(9, 2)),
        "flat": pa.array(np.ones(rows)),
    }
    expected = [
        [np.nan if x is None else float(x) for x in c.to_pylist()] for c in numbers.values()
    ]
    np.array([*expected, whole]).astype(">f8").tofile("expected.f64")
    when = np.datetime64("2024-03-05T10:00:00", "ns") + np.arange(rows) * 20_000_000
    words = ["rest"] * 1000 + [None] * 1000 + ["résting"] * 1000
    inner = pa.StructArray.from_arrays([pa.array(whole)], ["x"])
    table = pa.table(numbers | {"acc": inner, "when": when, "phase": words, "tags": [[1]] * rows})
    delta = dict.fromkeys(["short", "long", "unsigned", "when"], "DELTA_BINARY_PACKED")
    delta |= dict.fromkeys(["phase", "decimal"], "DELTA_BYTE_ARRAY")
    split = dict.fromkeys(["ppg [mV]", "single", "long", "decimal"], "BYTE_STREAM_SPLIT")
    split["phase"] = "DELTA_LENGTH_BYTE_ARRAY"
    kinds: dict[str, dict[str, Any]] = {
        codec: {"compression": codec} for codec in ("snappy", "none", "gzip", "zstd", "lz4")
    }
    kinds["v2"] = {"data_page_version": "2.0", "write_page_checksum": True}
    kinds["delta"] = {"use_dictionary": False, "column_encoding": delta, "compression": "none"}
    kinds["split"] = {"use_dictionary": False, "column_encoding": split}
    kinds["int96"] = {"use_deprecated_int96_timestamps": True, "version": "2.4"}
    kinds["whole-decimals"] = {"store_decimal_as_integer": True, "coerce_timestamps": "ms"}
    for name, how in kinds.items():
        pq.write_table(table, f"{name}.parquet", 1700, data_page_size=2000, **how)
    bare = {"store_schema": False, "write_statistics": False}
    for name, kind in {"plain": "none", "delta": "delta", "zstd": "zstd"}.items():
        pq.write_table(table.slice(980, 40), f"small-{name}.parquet", **kinds[kind], **bare)
    dates = np.repeat(when[:100].astype("M8[ms]").astype(str), 2)
    people = {"date": dates, "subject": ["a", "b"] * 100, "ppg": whole[:200]}
    pq.write_table(pa.table(people), "people.parquet")


def past_the_limits() -> None:
    flat = pa.table({"ppg": np.zeros(5_000_000)})
    pq.write_table(flat, "bomb.parquet", use_dictionary=False, compression="zstd")
    pq.write_table(flat.slice(0, 9), "brotli.parquet", compression="brotli")
    pq.write_table(pa.table({f"c{c}": [1, 2] for c in range(4200)}), "wide.parquet")
    pq.write_table(pa.table({"ppg": [[1.0, 2.0]]}), "lists.parquet")
    nested = pa.array([1, 2])
    for _ in range(40):
        nested = pa.StructArray.from_arrays([nested], ["x"])
    pq.write_table(pa.table({"x": nested}), "deep.parquet")


if __name__ == "__main__":
    with chdir(sys.argv[1]):
        check_parquet()
        check_workbooks()
        check_bids()
        every_kind()
        past_the_limits()
