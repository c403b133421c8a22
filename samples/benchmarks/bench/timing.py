"""Times whole processes and JMH benchmarks."""

import json
import os
import signal
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.jvm import HERE, java

INPUTS = HERE / "src" / "inputs" / "java"
SHA256 = HERE.parent / "java/src/main/java/dev/qubake/samples/Sha256.java"
PACKAGE = "dev.qubake.samples.benchmarks.speed"


@dataclass(frozen=True)
class Usage:
    """What a process took: wall time, time on all cores, and peak resident memory."""

    seconds: float
    cpu_seconds: float
    mebibytes: float


def usage(command: Sequence[str]) -> Usage:
    start = time.perf_counter()
    _, status, used = os.wait4(os.posix_spawnp(command[0], list(command), os.environ), 0)
    seconds = time.perf_counter() - start
    if status != 0:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    unit = 1 if os.uname().sysname == "Darwin" else 1 << 10
    return Usage(seconds, used.ru_utime + used.ru_stime, used.ru_maxrss * unit / (1 << 20))


def jmh(
    classes: Path, benchmark: str, name: str, options: Sequence[str], limit: int
) -> float | str:
    """Returns a benchmark's mean seconds in a JVM of its own, or why there is no time."""
    scores = classes / "jmh.json"
    command = java(classes, "org.openjdk.jmh.Main", f"{benchmark}$", "-p", f"name={name}")
    command += ["-f", "1", "-bm", "avgt", "-tu", "s", "-foe", "true", *options]
    command += ["-rf", "json", "-rff", str(scores)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True
    ) as process:
        try:
            log, _ = process.communicate(timeout=limit)
        except subprocess.TimeoutExpired:
            return "time-out"
        finally:
            if process.poll() is None:
                # JMH forks a second JVM, which must end too.
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode == 0:
        return float(json.loads(scores.read_text())[0]["primaryMetric"]["score"])
    if "OutOfMemoryError" in log:
        return "memory"
    if "wrong result" in log:
        return "wrong result"
    raise RuntimeError(f"JMH failed on {benchmark} for {name}:\n{log}")
