"""Pleth as a user gets it: built from a clone, unpacked elsewhere, and the clone deleted."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "")
MAVEN_CACHE = Path.home() / ".m2/repository"
LIMIT_SECONDS = 900
NOBODY = 65534
PIP = [sys.executable, "-m", "pip"]


def find_jdk(release: int) -> Path:
    for file in sorted(Path("/usr/lib/jvm").glob("*/release")):
        if f'JAVA_VERSION="{release}' in file.read_text() and (file.parent / "bin/javac").exists():
            return file.parent
    raise FileNotFoundError(f"Install a JDK {release} under /usr/lib/jvm.")


def borrow_maven_cache(repository: Path) -> None:
    """Makes a local repository that shares every download, but keeps Pleth's artifacts itself."""
    (repository / "dev").mkdir(parents=True)
    for group in [*MAVEN_CACHE.glob("*"), *MAVEN_CACHE.glob("dev/*")]:
        name = group.relative_to(MAVEN_CACHE)
        if name.as_posix() not in ("dev", "dev/pleth"):
            (repository / name).symlink_to(group)


class Installation:
    def __init__(self, folder: Path, release: int) -> None:
        self.jdk = find_jdk(release)
        self.folder = folder
        self.repository = folder / "repository"
        self.home = folder / "Program Files é" / f"pleth-{VERSION}"
        self.launcher = self.home / "bin/pleth"
        self.desk = folder / "my desk"
        self.desk.mkdir()
        # The user, who may be nobody, writes only on the desk.
        folder.chmod(0o755)
        self.desk.chmod(0o777)
        (folder / "bin").mkdir()
        for program in ("dirname", "readlink"):
            (folder / "bin" / program).symlink_to(str(shutil.which(program)))

    def build(self) -> None:
        """Leaves the archives in the folder, one of them unpacked, and lib in the repository."""
        clone = self.folder / "a clone"
        subprocess.run(["git", "clone", "-q", ROOT.as_uri(), clone], check=True)
        borrow_maven_cache(self.repository)
        self.maven(clone, "install", "-Dmaven.test.skip")
        for ending in (".tar.gz", ".zip", "-teachers.zip"):
            shutil.move(clone / f"cli/target/pleth-{VERSION}{ending}", self.folder)
        wheel = ["wheel", "-q", "--no-deps", "--no-build-isolation", "-w", str(self.folder)]
        self.succeed([*PIP, *wheel, "./python"], clone, os.environ | {"PLETH_RELEASE": "1"})
        shutil.rmtree(clone)
        self.home.parent.mkdir()
        archive = self.folder / f"pleth-{VERSION}.tar.gz"
        subprocess.run(["tar", "-xzf", archive, "-C", self.home.parent], check=True)
        subprocess.run(["chmod", "-R", "a-w", self.home], check=True)

    def maven(self, project: Path, *arguments: str) -> None:
        # A short build is over before the optimising compiler pays.
        settings = {"JAVA_HOME": str(self.jdk), "MAVEN_OPTS": "-XX:TieredStopAtLevel=1"}
        self.succeed(
            ["mvn", "-B", "-q", f"-Dmaven.repo.local={self.repository}", *arguments],
            project,
            os.environ | settings,
        )

    def as_user(self, *command: str | Path, status: int = 0, **variables: str) -> str:
        """Runs with only a JDK to hand, and not as root, to whom nothing is read-only."""
        environment = {
            "PATH": str(self.folder / "bin"),
            "JAVA_HOME": str(self.jdk),
            "HOME": str(self.desk),
            "XDG_CACHE_HOME": str(self.desk / ".cache"),
            "JUPYTER_DATA_DIR": str(self.desk / ".jupyter"),
        }
        user = NOBODY if os.geteuid() == 0 else None
        return self.succeed(list(command), self.desk, environment | variables, status, user)

    @staticmethod
    def succeed(
        command: list[str | Path],
        folder: Path,
        environment: dict[str, str],
        status: int = 0,
        user: int | None = None,
    ) -> str:
        """Returns all that a command printed, if it ends with the status given."""
        ran = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            user=user,
            group=user,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=LIMIT_SECONDS,
        )
        if ran.returncode != status:
            raise AssertionError(f"{command} ended with {ran.returncode}:\n{ran.stdout[-4000:]}")
        return ran.stdout
