"""The fenced blocks of a Markdown page, and the comments that say how to try them.

A comment stands on the line above its fence:

    <!-- not run: REASON -->          Java is only compiled, and a shell block only parsed
    <!-- not run "TEXT": REASON -->   the same, for the shell lines that contain TEXT
    <!-- not compiled: REASON -->     nothing is checked
    <!-- file: PATH -->               the block is saved there before anything runs

A page that has a diff block is tried in a copy of the source tree, with the diff applied.
"""

import re
import textwrap
from dataclasses import dataclass

FENCE = re.compile(
    r"^(?: *<!-- (?P<note>(?:not |file:)[^\n]*?) -->\n+)?"
    r"(?P<indent> *)```(?P<language>\w*)\n(?P<code>.*?)^(?P=indent)```$",
    re.MULTILINE | re.DOTALL,
)
NOTE = re.compile(r'(?P<kind>not run|not compiled|file)(?: "(?P<only>[^"]+)")?: (?P<rest>\S.*)')
COMMAND = re.compile(r"^(\./pleth|pleth|mvn) ", re.MULTILINE)


class PageError(Exception):
    """What is wrong with a page's code."""


@dataclass(frozen=True)
class Block:
    line: int
    language: str
    code: str
    kind: str = "run"
    only: str = ""
    path: str = ""


def blocks(text: str) -> list[Block]:
    found = []
    for fence in FENCE.finditer(text):
        line = text.count("\n", 0, fence.start("code"))
        language, code = fence["language"], textwrap.dedent(fence["code"])
        if not language and COMMAND.search(code):
            raise PageError(f"line {line}: label the fence sh, or text if it is not to be typed.")
        if fence["note"] is None:
            found.append(Block(line, language, code))
        elif note := NOTE.fullmatch(fence["note"]):
            path = note["rest"] if note["kind"] == "file" else ""
            found.append(Block(line, language, code, note["kind"], note["only"] or "", path))
        else:
            raise PageError(f"line {line}: can't read the comment above the fence.\n{__doc__}")
    return found
