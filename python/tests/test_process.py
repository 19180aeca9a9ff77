"""Pleth as a guest in Python's process."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
from support import InFolder

START = f"""
import sys
sys.path.append({str(Path(__file__).parent)!r})
import pleth
from support import pulse
"""

POOLS = """
import multiprocessing
from concurrent.futures import ThreadPoolExecutor

def rate(per_minute):
    try:
        return round(pleth.estimate(pulse(40, per_minute), 50)["rate_bpm"].median())
    except RuntimeError as error:
        return str(error)

def pooled(how):
    with multiprocessing.get_context(how).Pool(1) as pool:
        print(pool.map(rate, [12]))

if __name__ == "__main__":
    pooled("fork")
    print(list(ThreadPoolExecutor(3).map(rate, [10, 14, 18])))
    pooled("spawn")
    pooled("fork")
"""

INTERRUPTED = """
import time
import jpype
try:
    pleth.estimate(pulse(7200), 50, method="iceemdan-pca")
except KeyboardInterrupt:
    threads = jpype.JClass("java.lang.Thread").getAllStackTraces
    while any(str(thread.getName()).startswith("pleth") for thread in threads()):
        time.sleep(0.05)
    print("stopped", len(pleth.estimate(pulse(40), 50)))
"""


class Process(InFolder):
    def script(self, code: str) -> list[str]:
        Path("script.py").write_text(START + code)
        return [sys.executable, "script.py"]

    def test_threads_and_pools_work_but_a_fork_of_running_java_says_what_to_use(self) -> None:
        said = subprocess.check_output(self.script(POOLS), text=True, timeout=100).splitlines()
        self.assertEqual(said[:3], ["[12]", "[10, 14, 18]", "[12]"])
        self.assertIn('get_context("spawn")', said[3])

    def test_long_work_has_a_bar_and_ctrl_c_stops_it(self) -> None:
        screen, terminal = os.openpty()
        with subprocess.Popen(
            self.script(INTERRUPTED), stdout=subprocess.PIPE, stderr=terminal
        ) as python:
            self.addCleanup(python.kill)
            os.close(terminal)
            with open(screen, "rb", buffering=0) as shown:
                seen = b""
                while b"%" not in seen:
                    seen += shown.read(200)
                python.send_signal(signal.SIGINT)
                self.assertEqual(python.communicate(timeout=100)[0], b"stopped 3\n")
        self.assertIn(b"iceemdan-pca [", seen)

    def test_a_notebook_shows_the_figure_and_keeps_nothing_of_the_bar(self) -> None:
        code = START + "pleth.analyse(pulse(300), 50)"
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
        nbclient.execute(notebook, kernel_name="python3")
        *bars, result = notebook.cells[0].outputs
        self.assertFalse(any(bar.data for bar in bars))
        self.assertRegex(result.data["text/html"], "1[45].\\d breaths a minute(?s:.*)<img")

    def test_a_missing_or_old_java_is_named_with_how_to_get_one(self) -> None:
        Path("old/lib/server").mkdir(parents=True)
        Path("old/lib/server/libjvm.so").touch()
        Path("old/release").write_text('JAVA_VERSION="11.0.2"')
        for home in ["old", "nowhere"]:
            ran = subprocess.run(
                self.script("pleth.estimate(pulse(40), 50)"),
                env=os.environ | {"JAVA_HOME": home},
                capture_output=True,
                text=True,
            )
            self.assertRegex(
                ran.stderr, f"RuntimeError: .*JAVA_HOME, which is {home}. Install a JDK"
            )
