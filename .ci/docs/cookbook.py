"""Holds each row of docs/cookbook.md to Pleth's numbers. The page explains its own marks."""

import argparse
import ast
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from page import PageError, blocks
from scipy import io
from scratch import ROOT, Scratch

Numbers = NDArray[np.float64]
CELL = re.compile(r"`(?P<code>[^`]+)`(?: (?P<mark>[†≈‡]))?")
LANGUAGES = ("MATLAB", "Python", "NeuroKit2", "Pleth")
THROUGHOUT = 1e-9
AWAY_FROM_THE_ENDS = 1e-6
KEEP = (Path(__file__).parent / "keep.jsh").read_text(encoding="utf-8")


@dataclass(frozen=True)
class Cell:
    line: int
    language: str
    code: str
    mark: str


def cells(text: str) -> Iterator[Cell]:
    """The code in each table whose last column is headed Pleth."""
    header: list[str] = []
    for line, row in enumerate(text.splitlines(), 1):
        columns = [column.strip() for column in row.split("|")[1:-1]]
        if not row.startswith("|"):
            header = []
        elif columns[-1] == "Pleth":
            header = columns
        elif header and not row.startswith("|-"):
            for language, column in zip(header, columns, strict=True):
                if language not in LANGUAGES or not column:
                    continue
                if not (cell := CELL.fullmatch(column)):
                    raise PageError(f"line {line}: write the {language} cell as code, then a mark.")
                yield Cell(line, language, cell["code"], cell["mark"] or "")


def preamble(text: str, language: str) -> str:
    return "".join(block.code for block in blocks(text) if block.language == language)


def make_foreign_files(folder: Path) -> None:
    """The page's files that Pleth does not write."""
    noise = np.random.default_rng(1).integers(-30000, 30000, 500, dtype=np.int16)
    np.savetxt(folder / "bare.txt", noise / 7)
    io.savemat(folder / "demo.mat", {"ppg": noise / 7})
    io.wavfile.write(folder / "demo.wav", 100, noise)


def kept(file: Path) -> Numbers | None:
    return np.fromfile(file, ">f8") if file.exists() else None


def run_pleth(text: str, rows: list[Cell], scratch: Scratch) -> None:
    code = [(block.line, block.code) for block in blocks(text) if block.language == "java"]
    code.append((0, KEEP))
    for row in rows:
        is_void = row.code.startswith("write(")
        code.append((row.line, row.code if is_void else f'keep("{row.line}.pleth", {row.code})'))
    scratch.run_cells(code)


def run_octave(text: str, rows: list[Cell], scratch: Scratch) -> None:
    script = ["pkg load signal statistics"]
    for row in rows:
        # The value is the last statement's. A semicolon inside brackets ends no statement.
        *steps, last = re.split(r";(?![^\[]*\])", row.code)
        script += [preamble(text, "matlab"), f'disp("line {row.line}")', *(f"{s};" for s in steps)]
        if row.code.startswith("dlmwrite("):
            script.append(last)
        else:
            script.append(f"value = {last}; file = fopen('{row.line}.octave', 'w', 'ieee-be');")
            script.append("fwrite(file, value, 'double'); fclose(file);")
    (scratch.folder / "page.m").write_text("\n".join(script), encoding="utf-8")
    scratch.run("octave-cli", "--quiet", "page.m")


def run_python(cell: Cell, names: dict[str, Any]) -> Any:
    """The value of the last statement. Names that the others set are dropped."""
    *steps, last = ast.parse(cell.code).body
    scope = dict(names)
    try:
        exec(compile(ast.Module(steps, []), "cookbook.md", "exec"), scope)
        return eval(ast.unparse(last), scope)
    except Exception as error:
        raise PageError(f"line {cell.line}: {cell.code} raised {error!r}") from error


def flat(value: Any, size: int) -> Numbers:
    """Real and imaginary parts in turn, if it is complex or Pleth's `size` numbers are."""
    numbers = np.ravel(value)
    if np.iscomplexobj(numbers) or 2 * numbers.size == size:
        return numbers.astype(complex).view(float)
    return numbers.astype(float)


def fault(theirs: Numbers, ours: Numbers, mark: str) -> str:
    """How the numbers belie the mark, if they do. A mark that is too timid is a fault too."""
    if theirs.size != ours.size:
        return "" if mark == "≈" else f"has {theirs.size} numbers, and Pleth {ours.size}"
    error = np.abs(theirs - ours) / np.abs(ours).max()
    middle = error[error.size // 4 : error.size - error.size // 4]
    if error.max() <= THROUGHOUT:
        return "equals Pleth, so it needs no mark" if mark else ""
    if mark == "≈" or (mark == "†" and middle.max() <= AWAY_FROM_THE_ENDS):
        return ""
    return f"differs from Pleth by {error.max():.1e}, and by {middle.max():.1e} in the middle"


def check(text: str, languages: list[str], scratch: Scratch) -> list[str]:
    found = [cell for cell in cells(text) if cell.mark != "‡"]
    make_foreign_files(scratch.folder)
    run_pleth(text, [cell for cell in found if cell.language == "Pleth"], scratch)
    if "MATLAB" in languages:
        run_octave(text, [cell for cell in found if cell.language == "MATLAB"], scratch)
    # wfdb 4.3.0 fails to import with the string type that pandas 3 has by default.
    pd.set_option("future.infer_string", False)
    names: dict[str, Any] = {}
    exec(preamble(text, "python"), names)
    if "NeuroKit2" in languages:
        exec("import neurokit2 as nk", names)

    faults = []
    for language in languages:
        column = [cell for cell in found if cell.language == language]
        agreed = 0
        for cell in column:
            ours = kept(scratch.folder / f"{cell.line}.pleth")
            if language == "MATLAB":
                theirs = kept(scratch.folder / f"{cell.line}.octave")
            else:
                theirs = run_python(cell, names)
                names["plt"].close("all")
            if ours is None:
                continue
            if wrong := fault(flat(theirs, ours.size), ours, cell.mark):
                faults.append(f"line {cell.line}: {cell.code} {wrong}.")
            elif cell.mark != "≈":
                agreed += 1
        print(f"cookbook.md: ran {len(column)} {language} cells; {agreed} are held to Pleth's")
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--octave", action="store_true", help="run the MATLAB column in Octave")
    parser.add_argument("--neurokit", action="store_true", help="run the NeuroKit2 column")
    options = parser.parse_args()
    languages = ["Python"] + ["MATLAB"] * options.octave + ["NeuroKit2"] * options.neurokit
    text = (ROOT / "docs/cookbook.md").read_text(encoding="utf-8")
    os.environ["MPLBACKEND"] = "Agg"
    with tempfile.TemporaryDirectory(prefix="pleth-cookbook-") as folder:
        os.chdir(folder)
        try:
            faults = check(text, languages, Scratch(Path(folder)))
        except PageError as error:
            faults = [str(error)]
    for each in faults:
        print(f"FAILED cookbook.md, {each}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
