"""The release of the last commit, on each JDK: python .ci/release/test_release.py [OnJava25]"""

import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import unittest
import zipfile
from pathlib import Path

from installation import MAVEN_CACHE, PIP, ROOT, VERSION, Installation

BREATHS_PER_MINUTE = 15
# What lib's dependencies weighed in 0.1.0. Tablesaw's fastutil is 24 MB of it.
LEAN_BYTES = 40_181_315
ARCHIVE_BYTES = 55_000_000
JAVA_8_CLASS = 52


class OnJava17(unittest.TestCase):
    release = 17
    pleth: Installation
    consumer: Path
    own_jar: str

    @classmethod
    def setUpClass(cls) -> None:
        # Not under TMPDIR, which may be closed to the user that the tests run as.
        temporary = tempfile.TemporaryDirectory(prefix="pleth-release-", dir="/tmp")
        folder = Path(cls.enterClassContext(temporary))
        before = installed_for_this_user()
        cls.pleth = Installation(folder, cls.release)
        cls.pleth.build()
        cls.consumer = shutil.copytree(Path(__file__).parent / "consumer", folder / "a project")
        cls.pleth.maven(
            cls.consumer, "package", "dependency:copy-dependencies", f"-Dpleth.version={VERSION}"
        )
        cls.own_jar = str(cls.consumer / "target/consumer-1.jar")
        assert installed_for_this_user() == before, "The build installed into the user's cache."

    def test_both_archives_hold_the_same_folder_with_all_that_is_promised(self) -> None:
        top = f"pleth-{VERSION}"
        with tarfile.open(self.pleth.folder / f"{top}.tar.gz") as tar:
            files = {member.name for member in tar if member.isfile()}
        with zipfile.ZipFile(self.pleth.folder / f"{top}.zip") as archive:
            self.assertEqual({name for name in archive.namelist() if name[-1] != "/"}, files)
            self.assertTrue(archive.getinfo(f"{top}/bin/pleth").external_attr >> 16 & 0o111)
            self.assertNotRegex(archive.read(f"{top}/bin/pleth.cmd"), rb"[^\r]\n")
        self.assertEqual({name.split("/")[0] for name in files}, {top})
        tracked = subprocess.check_output(
            ["git", "ls-tree", "-r", "--name-only", "HEAD", "notebooks", "docs"]
            + ["firmware/PlethDue", "LICENSE", "README.md", "CITATION.cff", "environment.yml"],
            cwd=ROOT,
            text=True,
        )
        promised = [*tracked.splitlines(), "THIRD-PARTY.txt", "firmware/pleth-due.bin"]
        self.assertEqual({f"{top}/{name}" for name in promised} - files, set())

    def test_solutions_are_in_the_teachers_archive_alone(self) -> None:
        for file in self.pleth.home.glob("notebooks/**/*.ipynb"):
            self.assertNotRegex(file.read_text(), "BEGIN (SOLUTION|HIDDEN|MARK)", file)
        coursework = (self.pleth.launcher, "coursework")
        self.pleth.as_user(*coursework, "handout", "--out", "from students")
        said = self.pleth.as_user(*coursework, "mark", "1-sampling", "from students", status=2)
        self.assertIn(f"pleth-{VERSION}-teachers.zip", said)

        shutil.unpack_archive(self.pleth.folder / f"pleth-{VERSION}-teachers.zip", self.pleth.desk)
        sources = self.pleth.desk / f"pleth-{VERSION}/notebooks/coursework"
        self.pleth.as_user(*coursework, "handout", sources, "--out", "from teachers")
        for source in ROOT.glob("notebooks/coursework/*.ipynb"):
            self.assertIn("BEGIN SOLUTION", (sources / source.name).read_text())
            self.assertEqual(
                (self.pleth.desk / "from students" / source.name).read_text(),
                (self.pleth.desk / "from teachers" / source.name).read_text(),
            )

    def test_notices_name_exactly_the_libraries_that_ship(self) -> None:
        notices = (self.pleth.home / "THIRD-PARTY.txt").read_text()
        named = re.findall(r"^\S+:(\S+):(\S+)$", notices, re.MULTILINE)
        shipped = {jar.name for jar in self.pleth.home.glob("lib/*")}
        self.assertEqual(
            {f"{name}-{version}.jar" for name, version in named},
            {name for name in shipped if not name.startswith("pleth-")},
        )

    def test_every_library_has_its_full_licence_and_the_models_their_terms(self) -> None:
        notices = (self.pleth.home / "THIRD-PARTY.txt").read_text()
        folder = self.pleth.home / "licences"
        libraries = re.findall(r"^\S+:(\S+):\S+\n((?:  .*\n)+)", notices, re.MULTILINE)
        self.assertGreater(len(libraries), 40)
        for name, licences in libraries:
            texts = [*folder.glob(f"{name}.txt"), *folder.glob(f"{name}/**/*LICENSE*")]
            if "Apache" in licences:
                texts.append(folder / "Apache-2.0.txt")
            with self.subTest(name):
                whole = " ".join(" ".join(text.read_text("latin-1").split()) for text in texts)
                self.assertRegex(whole, r"(?i)\bas is\b.*\bliab")
        terms = (self.pleth.home / "MODELS.txt").read_text()
        breathing = ("BIDMC", "CapnoBase", "MARSH", "ds000210", "PERform", "Challenge 2015")
        for cohort in (*breathing, "SPC 2015", "BAMI-1"):
            self.assertIn(cohort, terms)

    def test_citation_names_this_version(self) -> None:
        self.assertIn(f"\nversion: {VERSION}\n", (self.pleth.home / "CITATION.cff").read_text())

    def test_tour_runs_through_a_chain_of_links(self) -> None:
        desk = self.pleth.desk
        (desk / "first").symlink_to(os.path.relpath(self.pleth.launcher, desk))
        (desk / "second link").symlink_to(desk / "first")
        tour = self.pleth.home / "notebooks/00-tour.ipynb"
        self.pleth.as_user("./second link", "run", tour, "--out", "tour é.html")
        report = (desk / "tour é.html").read_text()
        self.assertIn("data:image/png", report)
        self.assertRegex(report, rf"Java\D{{0,40}}{self.release}\b")

    def test_jupyter_runs_the_tour_on_the_installed_kernel_which_has_the_users_jar(self) -> None:
        desk = self.pleth.desk
        self.pleth.as_user(self.pleth.launcher, "install-kernel", PLETH_CLASSPATH=self.own_jar)
        tour = json.loads((self.pleth.home / "notebooks/00-tour.ipynb").read_text())
        last = 'Runtime.version().feature() + " " + Estimators.named("baseline").name()'
        tour["cells"].append(
            {"cell_type": "code", "id": "own", "source": last}
            | {"metadata": {}, "outputs": [], "execution_count": None}
        )
        (desk / "tour.ipynb").write_text(json.dumps(tour))
        self.pleth.succeed(
            ["jupyter", "nbconvert", "--execute", "--inplace", "tour.ipynb"],
            desk,
            os.environ | {"JUPYTER_DATA_DIR": str(desk / ".jupyter"), "JUPYTER_PATH": ""},
        )
        cells = json.loads((desk / "tour.ipynb").read_text())["cells"]
        shown = [out.get("data", {}) for cell in cells for out in cell.get("outputs", [])]
        self.assertTrue(any("image/png" in data for data in shown))
        self.assertIn(f"{self.release} baseline", "".join(shown[-1]["text/plain"]))

    def test_another_project_uses_lib_and_adds_a_method_to_the_command_line(self) -> None:
        class_path = f"{self.own_jar}:{self.consumer}/target/dependency/*"
        java = self.pleth.jdk / "bin/java"
        printed = self.pleth.as_user(java, "-cp", class_path, "example.Study", LANG="C.UTF-8")
        for rate in printed.splitlines()[-1].split():
            self.assertAlmostEqual(float(rate), BREATHS_PER_MINUTE, delta=0.5)
        for ending, mark in {"png": b"PNG", "svg": b"<svg", "pdf": b"%PDF"}.items():
            self.assertIn(mark, (self.pleth.desk / f"figure.{ending}").read_bytes()[:500])
        printed = self.pleth.as_user(
            *(self.pleth.launcher, "estimate", "ppg.csv", "--method", "baseline"),
            PLETH_CLASSPATH=f"{self.consumer}/target/*",
        )
        rate = re.findall(r"^ppg,[\d.]+,[\d.]+,([\d.]+)", printed, re.MULTILINE)[0]
        self.assertAlmostEqual(float(rate), BREATHS_PER_MINUTE, delta=0.5)

    def test_lib_is_lean_and_has_its_sources_and_only_public_javadoc(self) -> None:
        jars = [jar for jar in self.consumer.glob("target/dependency/*") if "pleth" not in jar.name]
        self.assertLess(sum(jar.stat().st_size for jar in jars), LEAN_BYTES)
        self.assertNotRegex(" ".join(jar.name for jar in jars), "junit|assertj|jqwik|slf4j-nop")
        stem = self.pleth.repository / f"dev/pleth/pleth-lib/{VERSION}/pleth-lib-{VERSION}"
        with zipfile.ZipFile(f"{stem}-sources.jar".replace("pleth-lib", "pleth-dsp")) as sources:
            self.assertIn("dev/pleth/signal/Signal.java", sources.namelist())
        with zipfile.ZipFile(f"{stem}-javadoc.jar") as javadoc:
            self.assertIn("dev/pleth/signal/Signal.html", javadoc.namelist())
            self.assertNotIn("/internal/", " ".join(javadoc.namelist()))

    def test_the_archive_is_trimmed_and_its_tablesaw_still_reads_joins_and_sorts(self) -> None:
        self.assertLess((self.pleth.folder / f"pleth-{VERSION}.zip").stat().st_size, ARCHIVE_BYTES)
        rows = "who,day,rate,ok\nZoé,2024-01-02,12.5,true\nAl,2024-01-03,20,false\n"
        (self.pleth.desk / "rates.csv").write_text(rows + "Zoé,2024-01-04,13.5,true\n", "utf-8")
        script = self.pleth.desk / "tables.jsh"
        script.write_text(
            'var rates = Table.read().csv("rates.csv");\n'
            "var mean = tech.tablesaw.aggregate.AggregateFunctions.mean;\n"
            'var means = rates.summarize("rate", mean).by("who");\n'
            'var all = rates.joinOn("who").inner(means).sortDescendingOn("day");\n'
            'System.out.println(all.getString(0, "Mean [rate]") + " of " + all.rowCount());\n'
        )
        self.assertIn("13 of 3", self.pleth.as_user(self.pleth.launcher, "run", script))

    def test_the_trimmed_mathjax_is_still_put_in_a_report(self) -> None:
        cell = {"cell_type": "markdown", "metadata": {}, "source": "$x^2$"}
        notebook = {"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [cell]}
        (self.pleth.desk / "maths.ipynb").write_text(json.dumps(notebook))
        self.pleth.as_user(self.pleth.launcher, "run", "maths.ipynb")
        self.assertGreater((self.pleth.desk / "maths.html").stat().st_size, 2_000_000)

    def test_the_wheel_gives_the_commands_rates_and_draws_with_nothing_to_say(self) -> None:
        desk, site = self.pleth.desk, self.pleth.folder / "site é"
        wheel = self.pleth.folder / f"pleth-{VERSION}-py3-none-any.whl"
        self.assertLess(wheel.stat().st_size, ARCHIVE_BYTES)
        subprocess.run([*PIP, "install", "-q", "--no-deps", "--target", site, wheel], check=True)
        for name in ["LICENSE", "THIRD-PARTY.txt", "MODELS.txt", "licences/jline.txt"]:
            self.assertTrue((site / "pleth/java" / name).is_file(), name)
        shutil.copy(Path(os.environ["PLETH_SAMPLES"], "made/raw-red-ir.csv"), desk / "two.csv")
        script = (
            "import pleth; pleth.analyse('two.csv').figure().save('two.pdf');"
            "print(*pleth.estimate('two.csv').rate_bpm.map('{:.3f}'.format))"
        )
        settings = {"JAVA_HOME": str(self.pleth.jdk), "PYTHONPATH": str(site)}
        said = self.pleth.succeed([sys.executable, "-c", script], desk, settings)
        rows = self.pleth.as_user(self.pleth.launcher, "estimate", "two.csv").splitlines()
        self.assertEqual(said.split(), [row.split(",")[3] for row in rows if row[:4] == "two,"])

    def test_flashing_takes_the_shipped_image(self) -> None:
        script = self.pleth.desk / "image.jsh"
        script.write_text("System.out.println(Firmware.image());")
        printed = self.pleth.as_user(self.pleth.launcher, "run", script)
        self.assertEqual(printed.strip(), str(self.pleth.home.resolve() / "firmware/pleth-due.bin"))

    def test_each_fault_of_an_installation_is_named_without_a_stack_trace(self) -> None:
        services = self.pleth.desk / "misspelt/META-INF/services"
        services.mkdir(parents=True)
        (services / "dev.pleth.rate.Estimator").write_text("example.Absent")
        tour = str(self.pleth.home / "notebooks/00-tour.ipynb")
        own = ["evaluate", "simulated", "--method", "absent"]
        faults = [
            ({"JAVA_HOME": "no jdk"}, ["help"], 1, "Can't find no jdk/bin/java.*Install a JDK"),
            ({"JAVA_OPTS": "--limit-modules=java.se"}, ["help"], 1, "only a runtime.*a JDK"),
            ({"PLETH_CLASSPATH": "lost.jar"}, ["help"], 2, "lost.jar, which is not there"),
            ({"PLETH_CLASSPATH": tour}, ["help"], 2, "is not a jar"),
            ({"PLETH_CLASSPATH": "misspelt"}, own, 2, "PLETH_CLASSPATH.*example.Absent"),
            ({}, ["run", tour], 2, "read-only.*--out"),
        ]
        for variables, arguments, status, message in faults:
            with self.subTest(message):
                said = self.pleth.as_user(
                    self.pleth.launcher, *arguments, status=status, **variables
                )
                self.assertRegex(said, message)
                self.assertNotIn("\tat ", said)

    def test_java_8_can_load_the_class_that_says_it_is_too_old(self) -> None:
        with zipfile.ZipFile(self.pleth.home / "pleth.jar") as jar:
            self.assertIn(b"Main-Class: dev.pleth.cli.Start", jar.read("META-INF/MANIFEST.MF"))
            self.assertEqual(jar.read("dev/pleth/cli/Start.class")[7], JAVA_8_CLASS)


class OnJava25(OnJava17):
    release = 25


def installed_for_this_user() -> dict[Path, float]:
    return {file: file.stat().st_mtime for file in MAVEN_CACHE.glob("dev/pleth/**/*")}


if __name__ == "__main__":
    unittest.main(verbosity=2)
