"""Commands that run javac and java on the jars under measurement."""

import os
import shutil
from pathlib import Path

HERE = Path(__file__).resolve().parent.parent
TARGET = HERE / "target"
RUNTIME = os.environ["QUBAKE_RUNTIME"]
PROCESSOR = os.environ["QUBAKE_PROCESSOR"]


def workspace(name: str) -> Path:
    """Returns an empty folder for intermediate files."""
    folder = TARGET / "work" / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def javac(classes: Path, *arguments: str | Path) -> list[str]:
    """Returns the command that compiles annotated sources into a folder, as a user would."""
    paths = ["-cp", RUNTIME, "-processorpath", os.pathsep.join([PROCESSOR, RUNTIME])]
    return ["javac", "-encoding", "UTF-8", *paths, "-d", str(classes), *map(str, arguments)]


def java(classes: Path, *arguments: str | Path) -> list[str]:
    """Returns a java command that sees a folder of classes, the runtime and this Maven module."""
    module = [TARGET / "qubake-benchmarks.jar", *sorted((TARGET / "lib").glob("*.jar"))]
    path = os.pathsep.join(map(str, [classes, RUNTIME, *module]))
    return ["java", "-cp", path, *map(str, arguments)]
