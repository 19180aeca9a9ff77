"""Papers as PDF through Chromium, and as LaTeX through TeX Live."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PLETH = Path(__file__).resolve().parents[4] / "pleth"
AWKWARD = r"R&D_100% {a} $5 #1 ~^ \x <b> µV² 試"
SCRIPT = r"""
// %% [markdown]
// # Breaths & beats, 100 %
// As [@smith_20; @old, p. 3] found, @fig:wave and [@tbl:wide] show that $\alpha_1 < 2$.
// Code such as `[@nobody]` and me@fig.org stay.
//
// | A | B |
// |---|--:|
// | *one* | $x^2$ |
// %% tags=["hide-input"]
String odd = "AWKWARD";
Provenance.read(Path.of("paper.bib"));
Table.create("First", StringColumn.create("a", "b"))
// %% tags=["hide-input", "tbl:wide"]
var wide = Table.create(odd, StringColumn.create(odd, odd, "plain"));
for (int c = 0; c < 24; c++) wide.addColumns(DoubleColumn.create("col" + c + "_ms", 1000.5 + c, 2));
PaperTable.of(wide).boldLowest("col0_ms")
// %% tags=["hide-input"]
Table.create("Long", IntColumn.indexColumn("row", 90, 7001))
// %% tags=["fig:wave"] caption="A wave of $\\beta$, 50 % high."
System.out.println("\\end{verbatim} " + odd);
Signal.generate(4, 25, Math::sin).figure().yLabel(odd.substring(0, 16))
""".replace("AWKWARD", AWKWARD.replace("\\", "\\\\"))
BIB = r"""
@string{jp = "J Pulse"}
@article{smith_20, author = {M{\"u}ller, Ann and Smith, Bo}, title = {Salt & {PPG} at 5%},
  journal = jp, volume = 3, pages = {1--9}, year = 2020, month = july}
@online{old, author = {Lee, C.}, title = {Beats}, date = {1999-01-02}, url = {https://a.example/b_c}}
@book{unused, title = {Never cited}, year = 1900}
"""


def text_of(pdf: Path) -> str:
    command = ["pdftotext", "-layout", str(pdf), "-"]
    return re.sub(r"\s+", " ", subprocess.check_output(command, encoding="utf-8"))


class Paper(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "s.jsh").write_text(SCRIPT, encoding="utf-8")
        (self.folder / "paper.bib").write_text(BIB, encoding="utf-8")

    def run_in_folder(self, *command: str, **environment: str) -> tuple[int, str]:
        ran = subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | environment,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        return ran.returncode, ran.stdout + ran.stderr

    def assert_is_the_paper(self, pdf: Path) -> None:
        text = text_of(pdf)
        self.assertRegex(text, r"As \[1, 2, p\. 3\] found, Figure.1 and Table.2 show")
        for wanted in ("[@nobody]", "me@fig.org", "R&D_100% {a} $5 #1", "1024", "7090", "Table 3"):
            self.assertIn(wanted, text)
        self.assertRegex(text, r"\[1\] Ann M.+ller.+Salt & PPG at 5%.+J Pulse.+2020")
        self.assertNotRegex(text, r"Never cited|\?\?|[0-9a-f]{64}|String odd")

    def test_both_forms_hold_the_whole_paper_and_the_authors_bib_is_kept(self) -> None:
        status, said = self.run_in_folder(
            str(PLETH), "run", "s.jsh", "--out", "printed.pdf", "--out", "paper.tex"
        )
        self.assertEqual(status, 0, said)
        self.assert_is_the_paper(self.folder / "printed.pdf")
        latex = ("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper")
        for command in (latex, ("bibtex", "paper"), latex, latex):
            status, said = self.run_in_folder(*command)
            self.assertEqual(status, 0, said)
        self.assertNotIn("Overfull", said)
        self.assert_is_the_paper(self.folder / "paper.pdf")
        self.assertEqual((self.folder / "paper.bib").read_text(encoding="utf-8"), BIB)
        self.assertEqual(self.run_in_folder("sha256sum", "-c", "paper.sha256")[0], 0)
        self.assertEqual(list(self.folder.glob("pleth-*")), [])

    def test_missing_browser_or_key_is_refused_before_a_cell_runs(self) -> None:
        command = (str(PLETH), "run", "s.jsh", "--out", "p.pdf")
        status, said = self.run_in_folder(*command, PLETH_BROWSER=str(self.folder / "none"))
        self.assertEqual(status, 2)
        self.assertRegex(said, r"\A[^\\]*which is no program")
        (self.folder / "paper.bib").write_text("@misc{old, title={A}}", encoding="utf-8")
        status, said = self.run_in_folder(*command)
        self.assertEqual(status, 2)
        self.assertRegex(said, r"\A[^\\]*There is no smith_20 in paper.bib")
