"""Runs the code in the manual: python .ci/docs/run.py [PAGE...]

Each page gets a folder with the simulated files of fixtures.jsh. Its Java blocks run first, as
the cells of one notebook, and then its shell blocks, in one shell. Python runs last, as one
script, if it imports pleth. page.py has the exceptions.
"""

import re
import shutil
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from page import Block, PageError, blocks
from scratch import ROOT, Scratch

PLETH_CALL = re.compile(r"(?:^|[ /])pleth ([a-z][^#|>;&]*)")
REACHES_OUT = re.compile(r"pleth (fetch|lab|due flash)\b|Datasets\.fetch|%maven|Due\.connect\(\)")


def unreached(java: str) -> str:
    """The same statements where they are compiled but never run."""
    return f"if (Boolean.FALSE) {{\n{java};\n}}"


def check_options(line: str, scratch: Scratch) -> None:
    """Holds a pleth command that can't be run to what its help lists."""
    if call := PLETH_CALL.search(line.split(" #")[0]):
        words = call[1].split()
        usage = scratch.run("./pleth", "help", words[0])
        if "Commands:" in usage and len(words) > 1:
            if f"\n  {words[1]} " not in usage:
                raise PageError(f"pleth {words[0]} has no command {words[1]}.")
            usage = scratch.run("./pleth", *words[:2], "--help")
        known = re.findall(r"--?[a-z][\w-]*", usage)
        for option in re.findall(r"(?<= )--?[a-z][\w-]*", call[1]):
            if option not in known:
                raise PageError(f"pleth {words[0]} has no option {option}.")


def runnable_shell(block: Block, scratch: Scratch) -> str:
    """The lines of a shell block that are to be run. The others are checked here."""
    scratch.run("bash", "-n", "-c", block.code)
    kept = []
    for line in block.code.replace("\\\n", " ").splitlines():
        if block.kind == "not run" and block.only in line:
            check_options(line, scratch)
        else:
            kept.append(line)
    return "\n".join(kept)


def stays_local(code: str, line: int) -> str:
    if found := REACHES_OUT.search(code):
        raise PageError(f"line {line}: {found[0]} needs <!-- not run: REASON --> above it.")
    return code


def try_page(text: str, scratch: Scratch) -> str:
    cells, shell = [], []
    found = blocks(text)
    if any(block.language == "diff" for block in found):
        scratch.copy_source_tree()
    for block in found:
        if block.kind == "file":
            file = scratch.folder / block.path
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(block.code, encoding="utf-8")
        elif block.language == "diff":
            (scratch.folder / "page.diff").write_text(block.code, encoding="utf-8")
            scratch.run("git", "apply", "page.diff")
        elif block.language == "java" and block.kind == "run":
            cells.append((block.line, stays_local(block.code, block.line)))
        elif block.language == "java" and block.kind == "not run":
            cells.append((block.line, unreached(block.code)))
        elif block.language == "sh" and block.kind != "not compiled":
            shell.append(stays_local(runnable_shell(block, scratch), block.line))
    if cells:
        scratch.run_cells(cells)
    if any(shell):
        scratch.run("bash", "-exo", "pipefail", "-c", "\n".join(shell))
    python = "".join(b.code for b in found if b.language == "python" and b.kind == "run")
    if "import pleth" in python:
        scratch.run("env", f"PYTHONPATH={ROOT / 'python/src'}", sys.executable, "-c", python)
    held_back = sum(block.kind.startswith("not") for block in found)
    return f"{len(cells)} Java, {len(shell)} shell, {held_back} marked as not run"


def passes(page: Path, fixtures: Path) -> bool:
    start = time.monotonic()
    with tempfile.TemporaryDirectory(prefix="pleth-docs-") as folder:
        shutil.copytree(fixtures, folder, symlinks=True, dirs_exist_ok=True)
        try:
            summary = try_page(page.read_text(encoding="utf-8"), Scratch(Path(folder)))
        except PageError as error:
            print(f"FAILED {page.name}, {error}\n", flush=True)
            return False
    print(f"ok {page.name}: {summary} ({time.monotonic() - start:.0f} s)", flush=True)
    return True


def main(names: list[str], *more_fixtures: Path) -> int:
    pages = [Path(name) for name in names] or sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
    with tempfile.TemporaryDirectory(prefix="pleth-docs-") as folder:
        fixtures = Scratch(Path(folder))
        for script in (ROOT / ".ci/docs/fixtures.jsh", *more_fixtures):
            fixtures.run("./pleth", "run", str(script))
        fixtures.run("./pleth", "run", str(ROOT / ".ci/docs/study.jsh"), "--out", "study.ipynb")
        with ThreadPoolExecutor(2) as pool:
            results = list(pool.map(lambda page: passes(page, fixtures.folder), pages))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
