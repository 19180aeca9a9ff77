"""Ordinary slips in a real JupyterLab, none of which may cost the user their variables."""

import json
import math
import re
import subprocess

from lab_browser import PLETH, LabTest, Notebook, lab_server
from playwright.sync_api import expect


class Slips(LabTest):
    def setUp(self) -> None:
        rows = (f"{i / 50},{math.sin(i * 0.15)}" for i in range(3000))
        (self.server.folder / "data.csv").write_text("time,ppg\n" + "\n".join(rows))
        super().setUp()
        self.notebook.run('var ppg = read("data.csv").ppg();')

    def assert_value(self, code: str, value: str) -> None:
        expect(self.notebook.run(code).locator(".jp-OutputArea-output")).to_have_text(value)

    def test_mistyped_file_name_leaves_the_variable(self) -> None:
        expect(self.notebook.run('var ppg = read("dtaa.csv").ppg();')).to_contain_text("dtaa.csv")
        self.assert_value("ppg.length()", "3000")
        self.assert_value("Signal ppg = ppg.first(10); ppg.length()", "500")

    def test_full_heap_names_its_variable_and_keeps_the_rest(self) -> None:
        self.notebook.run("var all = new ArrayList<double[]>();")
        output = self.notebook.run("while (true) all.add(new double[100_000]);")
        expect(output).to_contain_text(re.compile(r"out of memory.*all holds about \d+ MB"))
        self.assert_value("ppg.length()", "3000")
        self.assert_value("all = null; new byte[300_000_000].length", "300000000")

    def test_endless_output_stops_and_saves_its_start_and_end(self) -> None:
        for show, unit in (("System.out.println(n++)", "lines"), ("display(n++)", "displays")):
            cell = self.notebook.start(f"long n = 0; while (true) {show};")
            expect(cell).to_contain_text(re.compile(r"The latest line is:\s*\d{6}"))
            self.notebook.stop()
            self.notebook.finish(cell)
            outputs = self.notebook.save()["cells"][-2]["outputs"]
            texts = ["".join(o.get("text") or o["data"]["text/plain"]) for o in outputs[:-1]]
            self.assertEqual(outputs[-1]["ename"], "Interrupted")
            self.assertEqual(texts[0].split()[0], "0")
            self.assertRegex("".join(texts), rf"Left out here: [\d,]+ {unit}")
            self.assert_value(f"n - {texts[-1].split()[-1]}L <= 2", "true")
        self.assertLess(self.notebook.file.stat().st_size, 1_200_000)
        self.assert_value("ppg.length()", "3000")

    def test_feedback_page_runs_its_own_scripts_and_none_of_the_students(self) -> None:
        def coursework(*arguments: str) -> None:
            command = [str(PLETH), "coursework", *arguments]
            subprocess.run(command, cwd=self.server.folder, check=True, capture_output=True)

        coursework("handout", "1-sampling", "--out", "in/ann")
        copy = self.server.folder / "in/ann/1-sampling.ipynb"
        notebook = json.loads(copy.read_text(encoding="utf-8"))
        note = """My note. <script>document.title = "changed"</script>
            <img src="x" onerror="document.title = 'changed'">"""
        own = {"cell_type": "markdown", "id": "own", "metadata": {}, "source": note}
        copy.write_text(json.dumps(notebook | {"cells": [*notebook["cells"], own]}))
        coursework("mark", "1-sampling", "in", "--feedback", "back")
        self.page.goto(next((self.server.folder / "back").rglob("*.html")).as_uri())
        expect(self.page.get_by_text("My note.")).to_be_visible()
        expect(self.page.get_by_role("button", name="Hide all code")).to_be_visible()
        self.page.evaluate("document.querySelectorAll('.code').forEach((c) => { c.open = false; })")
        expect(self.page.get_by_role("button", name="Show all code")).to_be_visible()
        expect(self.page.locator("mjx-container").first).to_be_visible()
        self.assertEqual(self.page.title(), "Feedback")

    def test_file_name_completes_inside_quotes(self) -> None:
        cell = self.notebook.type('read("dat')
        self.page.keyboard.press("Tab")
        expect(self.page.locator(".jp-Completer-item")).to_have_text("data.csv")
        self.page.keyboard.press("Enter")
        expect(cell.locator(".cm-content")).to_have_text('read("data.csv')

    def test_default_export_is_a_good_page_with_no_scripts_of_the_notebooks(self) -> None:
        self.notebook.add_markdown("# A heading")
        self.notebook.run("ppg.first(0.1).table()")
        self.notebook.run("ppg.first(5)")
        self.notebook.run(f"Beats.detect(ppg).variability().table() // {'a long line ' * 12}")
        self.notebook.run('html("<b id=odd onclick=alert(1)>x</b><script id=own>1</script>")')
        self.notebook.save()
        self.notebook.menu("File", "Save and Export Notebook As", "HTML")
        with self.page.context.expect_event("request", lambda r: "/nbconvert/" in r.url) as export:
            self.page.locator(".jp-Dialog .jp-mod-accept").click()
        exported = self.page.request.get(f"{export.value.url}&token={self.server.token}")
        self.page.goto("about:blank")
        self.page.set_content(exported.text())
        expect(self.page.locator("h1")).to_contain_text("A heading")
        expect(self.page.locator("thead th").first).to_be_visible()
        expect(self.page.locator(".jp-RenderedImage img")).to_be_visible()
        expect(self.page.locator("#odd")).to_be_visible()
        expect(self.page.locator("#odd[onclick], #own")).to_have_count(0)
        self.assertNotRegex(self.page.inner_text("body"), r"</?(h1|p|th|thead|caption)\b")
        self.page.emulate_media(media="print")
        self.page.set_viewport_size({"width": 680, "height": 960})
        farthest = """() => Math.max(...[...document.querySelectorAll("th, pre span")]
            .map((each) => each.getBoundingClientRect().right))"""
        self.assertLessEqual(self.page.evaluate(farthest), 680)

    def test_second_lab_leaves_the_first_ones_kernel_as_it_was(self) -> None:
        with lab_server(self.home, "-Dwhich=second"):
            self.notebook = Notebook(self.page, self.server, "later")
            self.assert_value('System.getProperty("which")', "null")
