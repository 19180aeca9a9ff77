"""Runs the last release's manual and notebooks on today's build: python .ci/docs/released.py

Code that today's manual or notebooks still hold is left to the steps that run those.
"""

import json
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import cookbook
import run
from page import PageError, blocks
from scratch import ROOT, Scratch

HERE = Path(__file__).parent


def unpack(folder: Path) -> None:
    commit = (HERE / "released-commit").read_text(encoding="utf-8").strip()
    archive = ["git", "-C", str(ROOT), "archive", commit, "README.md", "docs", "notebooks"]
    subprocess.run(["tar", "-xC", folder], input=subprocess.check_output(archive), check=True)


def examples(page: Path, languages: str = "java sh") -> list[str]:
    """A page's Java and shell, without their comments."""
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    fenced = [block.code for block in blocks(text) if block.language in languages.split()]
    return [re.sub(r" +(//|#) .*", "", code) for code in fenced]


def has_changed(page: Path, today: Path) -> bool:
    later = iter(examples(today))
    return not all(example in later for example in examples(page))


def drop_shell_if_kept(page: Path, today: Path) -> None:
    """A page's commands run after its Java, so those that have not changed need not run twice."""
    if today.exists() and set(examples(page, "sh")) <= set(examples(today, "sh")):
        text = page.read_text(encoding="utf-8")
        page.write_text(text.replace("```sh\n", "```text\n"), encoding="utf-8")


def run_cookbook(page: Path, scratch: Scratch) -> None:
    text = page.read_text(encoding="utf-8")
    rows = [row for row in cookbook.cells(text) if row.language == "Pleth" and row.mark != "‡"]
    cookbook.make_foreign_files(scratch.folder)
    cookbook.run_pleth(text, rows, scratch)


def run_notebook(file: Path, scratch: Scratch) -> None:
    """Runs it as far as the last cell whose code today's notebook of that name lacks."""
    notebook = json.loads(file.read_text(encoding="utf-8"))
    today = ROOT / "notebooks" / file.name
    kept = json.loads(today.read_text(encoding="utf-8"))["cells"] if today.exists() else []
    sources = ["".join(cell["source"]) for cell in kept if cell["cell_type"] == "code"]

    def is_held(cell: dict[str, Any]) -> bool:
        return any("".join(cell["source"]) in source for source in sources)

    cells = notebook["cells"]
    while cells and (cells[-1]["cell_type"] != "code" or is_held(cells[-1])):
        cells.pop()
    if cells:
        (scratch.folder / file.name).write_text(json.dumps(notebook), encoding="utf-8")
        quick = ["-p", "quick=true"] if " quick = " in str([c["source"] for c in cells]) else []
        scratch.run("./pleth", "run", file.name, "--real-data", "--out", "run.html", *quick)


def passes(file: Path, runner: Callable[[Path, Scratch], None]) -> bool:
    try:
        runner(file, Scratch(file.with_suffix("")))
    except PageError as error:
        print(f"FAILED {file.name}, {error}\n", flush=True)
        return False
    print(f"ok {file.name}", flush=True)
    return True


def main() -> int:
    with TemporaryDirectory(prefix="pleth-released-") as folder:
        tree = Path(folder)
        unpack(tree)
        pages = [tree / "README.md", *sorted(tree.glob("docs/*.md"))]
        changed = [str(page) for page in pages if has_changed(page, ROOT / page.relative_to(tree))]
        for page in pages:
            drop_shell_if_kept(page, ROOT / page.relative_to(tree))
        passed = not changed or run.main(changed, HERE / "upgrade.jsh") == 0
        passed &= passes(tree / "docs/cookbook.md", run_cookbook)
        for notebook in sorted(tree.glob("notebooks/*.ipynb")):
            passed &= passes(notebook, run_notebook)
    if not passed:
        print("A program that follows the released manual no longer runs. Keep its names working.")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
