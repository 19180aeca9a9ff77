"""Finds Java and Pleth's jars, and starts Java on the first call."""

import functools
import os
import re
import shlex
import shutil
import sys
import threading
from pathlib import Path
from typing import Any

OLDEST_JAVA = 17
HOW_TO_GET_JAVA = (
    f"Install a JDK, {OLDEST_JAVA} or later, as with `conda install -c conda-forge openjdk`"
    " or from https://adoptium.net. Then put its java on the PATH, or set JAVA_HOME."
)
LIBRARIES = ["lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"]

OPTIONS = [
    # Ctrl-C and the other signals stay Python's.
    "-Xrs",
    "-Djava.awt.headless=true",
    "-Dfile.encoding=UTF-8",
    # Pleth's messages and tables have the same digits everywhere.
    "-Duser.language=en",
    "-Dsun.misc.unsafe.memory.access=allow",
    "--enable-native-access=ALL-UNNAMED",
    # Java would start with a 64th of the machine's memory, and fill it before collecting.
    "-XX:InitialRAMPercentage=0.3",
]

_lock = threading.Lock()
_started_in: int | None = None


def java_class(name: str) -> Any:
    """A class of Java's or Pleth's."""
    if _started_in not in (None, os.getpid()):
        raise RuntimeError(
            "This process was forked after Pleth had started Java, which can't survive a fork."
            ' Use multiprocessing.get_context("spawn"), or threads, which run in parallel in Pleth.'
        )
    return _loaded(name)


@functools.cache
def _loaded(name: str) -> Any:
    global _started_in
    import jpype

    with _lock:
        if _started_in is None:
            if jpype.isJVMStarted():
                jpype.addClassPath(_jar())
            else:
                own_jars = os.environ.get("PLETH_CLASSPATH", "").split(os.pathsep)
                jpype.startJVM(
                    str(_library()),
                    *OPTIONS,
                    *shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name != "nt"),
                    classpath=[_jar(), *filter(None, own_jars)],
                    # JPype would otherwise put a handler of its own in the place of Python's.
                    interrupt=True,
                )
                if threading.current_thread() is not threading.main_thread():
                    # Java would wait at exit for the thread that started it, even once it is gone.
                    thread = jpype.JClass("java.lang.Thread")
                    thread.detach()
                    thread.attachAsDaemon()
            _started_in = os.getpid()
    return jpype.JClass(name)


def _jar() -> str:
    package = Path(__file__).resolve().parent
    # The second is for an editable install, which runs from the source tree.
    for jar in [package / "java/pleth.jar", package / "../../../cli/target/pleth.jar"]:
        if jar.is_file():
            return str(jar.resolve())
    raise RuntimeError("Pleth's jar is missing. Run ./pleth --version, and install python/ again.")


def _library() -> Path:
    """The virtual machine of JAVA_HOME or, with none set, of the first Java that is new enough."""
    import jpype

    chosen = os.environ.get("JAVA_HOME")
    homes = (
        [Path(chosen)]
        if chosen
        else [Path(sys.prefix, "lib/jvm"), Path(sys.prefix, "Library/lib/jvm")]
    )
    if not chosen and (java := shutil.which("java")):
        homes.append(Path(java).resolve().parent.parent)
    found = [home / name for home in homes for name in LIBRARIES if (home / name).is_file()]
    if not found and not chosen:
        # On macOS and Windows the java on the PATH is often a stub, and JPype asks the system.
        try:
            found = [Path(jpype.getDefaultJVMPath())]
        except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException):
            pass
    for library in found:
        if _version(library.parents[2]) >= OLDEST_JAVA:
            return library
    where = f" in JAVA_HOME, which is {chosen}" if chosen else ""
    raise RuntimeError(f"Pleth found no Java of {OLDEST_JAVA} or later{where}. {HOW_TO_GET_JAVA}")


def _version(home: Path) -> int:
    release = home / "release"
    stated = release.is_file() and re.search(rb'JAVA_VERSION="(\d+)', release.read_bytes())
    return int(stated[1]) if stated else 0
