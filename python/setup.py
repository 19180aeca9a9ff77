"""Puts Pleth's jars into the package. They are built first if the source is newer."""

import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / "cli" / "target"


def libraries(jar: Path) -> list[str]:
    """The jars that the manifest names. Their folder also keeps those of earlier builds."""
    with zipfile.ZipFile(jar) as archive:
        manifest = re.sub(r"\r?\n ", "", archive.read("META-INF/MANIFEST.MF").decode())
    return manifest.split("Class-Path: ")[1].splitlines()[0].split()


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        staged = TARGET / "staged"
        jar = TARGET / "pleth.jar"
        # A release build stages smaller jars, with their licences.
        released = os.environ.get("PLETH_RELEASE") == "1"
        if not released:
            launcher = ROOT / ("pleth.cmd" if os.name == "nt" else "pleth")
            subprocess.run([launcher, "--version"], check=True)
        home = Path(self.build_lib) / "pleth" / "java"
        shutil.rmtree(home, ignore_errors=True)
        shutil.copytree(ROOT / "cli/src/release/licences", home / "licences")
        (home / "lib").mkdir()
        for name in libraries(jar):
            shutil.copyfile((staged if released else TARGET) / name, home / name)
        for file in [
            jar,
            ROOT / "LICENSE",
            ROOT / "lib/physio/src/main/resources/META-INF/MODELS.txt",
        ]:
            shutil.copy(file, home)
        if released:
            shutil.copytree(staged / "licences", home / "licences", dirs_exist_ok=True)
            shutil.copy(staged / "THIRD-PARTY.txt", home)


setup(
    version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
    cmdclass={"build_py": BuildWithJars},
)
