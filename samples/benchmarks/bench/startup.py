"""Times the first use of large generated circuits in a new JVM, and their export."""

import os
import re
import statistics
import subprocess
from pathlib import Path

from bench.jvm import RUNTIME, java, javac, workspace
from bench.report import write_table
from bench.timing import INPUTS, PACKAGE, SHA256

CIRCUITS = ("hash", "shuffle")
FORMATS = ("OpenQASM 2", "OpenQASM 3", "Braket", "Q#")
LOADS = 11
EXPORTS = 3


def run(only: re.Pattern[str]) -> None:
    if only.search("jar"):
        write_table("jar", [{"jar": "runtime", "KiB": Path(RUNTIME).stat().st_size / 1024}])
    circuits = [name for name in CIRCUITS if only.search(name)]
    if not circuits:
        return
    classes = workspace("startup")
    # The two helpers hold annotated members too, which need not be built here.
    helpers = [SHA256, INPUTS / "Shuffle.java"]
    subprocess.run(javac(classes, "-proc:none", *helpers), check=True)
    path = ["-cp", os.pathsep.join([RUNTIME, str(classes)]), "-Aqubake.progress=3600"]
    subprocess.run(javac(classes, *path, INPUTS / "Large.java"), check=True)
    write_table("load", [_load(classes, name) for name in circuits])
    write_table("export", [_export(classes, name, form) for name in circuits for form in FORMATS])


def _medians(runs: int, classes: Path, *arguments: str) -> list[int]:
    """Returns the median of each number that ColdStart prints, over several new JVMs."""
    command = java(classes, f"{PACKAGE}.ColdStart", "LargeCircuits", *arguments)
    outputs = [map(int, subprocess.check_output(command).split()) for _ in range(runs)]
    return [statistics.median_low(column) for column in zip(*outputs, strict=True)]


def _load(classes: Path, name: str) -> dict[str, object]:
    gates, nanoseconds = _medians(LOADS, classes, name)
    size = (classes / f"LargeCircuits${name.title()}Holder.class").stat().st_size
    row = {"circuit": name, "gates": gates, "ms": nanoseconds / 1e6, "bytes a gate": size / gates}
    print(row, flush=True)
    return row


def _export(classes: Path, name: str, form: str) -> dict[str, object]:
    gates, _, first, warm = _medians(EXPORTS, classes, name, form)
    row = {
        "circuit": name,
        "format": form,
        "million gates a second, first call": 1000 * gates / first,
        "million gates a second, warm": 1000 * gates / warm,
    }
    print(row, flush=True)
    return row
