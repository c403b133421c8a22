"""Times whole javac processes, with the processor and without it."""

import random
import re
import statistics
from collections.abc import Callable
from pathlib import Path

from bench.jvm import javac, workspace
from bench.report import plot, write_table
from bench.timing import INPUTS, SHA256, Usage, usage

PAIRS = 9
HEAP = "-J-Xmx1g"
QUIET = "-Aqubake.progress=3600"
LARGE = (SHA256, *(INPUTS / f"{name}.java" for name in ("Marked", "Table", "Shuffle")))

NARROW_AND_WIDE = """
  @PhaseOracle
  static boolean isPrime(@Bits(8) int x) {
    for (int d = 2; d * d <= x; d++) {
      if (x % d == 0) {
        return false;
      }
    }
    return x > 1;
  }

  @Oracle
  static long add(long a, long b) {
    return a + b;
  }
"""


def transpositions(count: int) -> str:
    bits = random.Random(1).getrandbits
    return "".join(
        f'  @Transposition static final String T{i} = "{bits(32):032b} <-> {bits(32):032b}";\n'
        for i in range(count)
    )


def methods(count: int) -> str:
    bits = random.Random(1).getrandbits
    return "".join(
        f"  @Oracle static int m{i}(int a, int b) {{ return (a ^ {bits(31)}) * {bits(31)} + b; }}\n"
        for i in range(count)
    )


SMALL = {
    "20 transpositions": transpositions(20),
    "20 transpositions and two methods": transpositions(20) + NARROW_AND_WIDE,
}
SERIES: dict[str, tuple[Callable[[int], str], tuple[int, ...]]] = {
    "transpositions": (transpositions, (20, 200, 2000)),
    "methods": (methods, (2, 20, 200)),
}

Row = dict[str, object]


def run(only: re.Pattern[str]) -> None:
    _table("build-ratio", [_ratio(n) for n in SMALL if only.search(f"ratio {n}")])
    series = {kind: _series(kind) for kind in SERIES if only.search(f"scaling {kind}")}
    _table("build-scaling", [row for rows in series.values() for row in rows])
    if series:
        _draw(series)
    _table("build-threads", _threads() if only.search("threads") else [])
    _table("build-large", [_large(file) for file in LARGE if only.search(f"large {file.stem}")])


def _table(name: str, rows: list[Row]) -> None:
    for row in rows:
        print(row, flush=True)
    if rows:
        write_table(name, rows)


def _source(members: str) -> Path:
    source = workspace("build-source") / "Members.java"
    source.write_text(f"import dev.qubake.annotation.*;\n\npublic class Members {{\n{members}}}\n")
    return source


def _compile(source: Path, *options: str) -> tuple[Usage, Path]:
    classes = workspace("build-classes")
    used = usage(javac(classes, *options, source))
    generated = any(classes.rglob(f"{source.stem}Circuits.class"))
    if generated == ("-proc:none" in options):
        raise RuntimeError(f"{source} should give circuits exactly when the processor runs.")
    return used, classes


def _ratio(name: str) -> Row:
    """Alternates the two commands, so that a drift in the machine's speed meets both."""
    source = _source(SMALL[name])
    pairs = [(_compile(source, "-proc:none")[0], _compile(source)[0]) for _ in range(PAIRS)]
    plain = statistics.median(without.seconds for without, _ in pairs)
    baked = statistics.median(within.seconds for _, within in pairs)
    return {
        "members": name,
        "-proc:none s": plain,
        "Qubake s": baked,
        "ratio": baked / plain,
        "ratio of CPU time": statistics.median(b.cpu_seconds / a.cpu_seconds for a, b in pairs),
    }


def _series(kind: str) -> list[Row]:
    members, counts = SERIES[kind]
    rows: list[Row] = []
    before = None
    for count in counts:
        used, _ = _compile(_source(members(count)), HEAP, QUIET)
        row: Row = {"kind": kind, "members": count, "s": used.seconds}
        row |= {"CPU s": used.cpu_seconds, "peak MiB": used.mebibytes}
        if before:
            row["time factor"] = used.seconds / before.seconds
            row["memory factor"] = used.mebibytes / before.mebibytes
        rows.append(row)
        before = used
    return rows


def _threads() -> list[Row]:
    source = _source(transpositions(20) + NARROW_AND_WIDE + methods(100))
    rows: list[Row] = []
    outputs = []
    for threads in (1, 2, 8):
        used, classes = _compile(source, HEAP, QUIET, f"-Aqubake.threads={threads}")
        outputs.append({file.name: file.read_bytes() for file in classes.iterdir()})
        if outputs[-1] != outputs[0]:
            raise RuntimeError(f"The output on {threads} threads differs from that on one.")
        rows.append({"threads": threads, "s": used.seconds, "identical files": len(outputs[0])})
    return rows


def _large(source: Path) -> Row:
    used, _ = _compile(source, HEAP, QUIET)
    return {
        "input": source.stem,
        "s": used.seconds,
        "CPU s": used.cpu_seconds,
        "peak MiB": used.mebibytes,
    }


def _draw(series: dict[str, list[Row]]) -> None:
    with plot("build-scaling", 7, 2.8, panels=2) as panels:
        for axes, column, label in zip(
            panels, ("s", "peak MiB"), ("seconds", "peak MiB"), strict=True
        ):
            for kind, rows in series.items():
                axes.plot([r["members"] for r in rows], [r[column] for r in rows], "o-", label=kind)
            axes.set(xscale="log", yscale="log", xlabel="members", ylabel=label)
            axes.yaxis.set_major_formatter("{x:g}")
            axes.yaxis.set_minor_formatter("{x:g}")
        panels[0].legend()
