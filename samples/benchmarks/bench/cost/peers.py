"""Runs the peers in a worker process, under a limit of CPU time, and remembers their circuits."""

import hashlib
import importlib
import multiprocessing
import os
import pickle
import signal
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from pathlib import Path

from bench.cost.case import Case
from bench.cost.cases import cases
from bench.cost.netlist import Method, Netlist
from bench.jvm import HERE, TARGET

CPU_SECONDS = 10
#: Each tool, with a small case that loads its code before any timing.
TOOLS = {
    "Qiskit": "transposition 4",
    "pytket": "transposition 4",
    "Qualtran": "transposition 4",
    "qlasskit": "equal 12",
}
_TOO_SLOW = f"over {CPU_SECONDS} s"
_CACHE = TARGET / "peer-circuits"


@dataclass(frozen=True)
class Attempt:
    """What one method of a peer made of a case: a circuit, or else the reason for none."""

    tool: str
    method: str
    netlist: Netlist | None = None
    seconds: float | None = None
    failure: str = ""


def _methods(tool: str, case: Case) -> list[Method]:
    return list(importlib.import_module(f"bench.cost.peer_{tool.lower()}").methods(case))


def _warm_up(tool: str) -> None:
    for _, build in _methods(tool, cases()[TOOLS[tool]]):
        build()


def _attempt(tool: str, case: str, method: str) -> Attempt:
    build = dict(_methods(tool, cases()[case]))[method]
    # This signal ends the worker even while it is inside native code.
    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
    start = time.process_time()
    try:
        return Attempt(tool, method, build(), time.process_time() - start)
    except Exception as error:
        reason = " ".join(str(error).split())[:100]
        return Attempt(tool, method, failure=f"{type(error).__name__}: {reason}")
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


class Peer:
    """One tool. Its circuits are kept until its adapter, the case or a pinned version changes."""

    def __init__(self, tool: str) -> None:
        os.environ.update(RAYON_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", QISKIT_PARALLEL="FALSE")
        self.tool = tool
        self.worker: ProcessPoolExecutor | None = None
        self.too_slow: set[tuple[str, str]] = set()
        lowering = "bloqs" if tool == "Qualtran" else "peer_qiskit"
        modules = "netlist", lowering, f"peer_{tool.lower()}"
        files = [HERE / "requirements.txt", *(Path(__file__).with_stem(name) for name in modules)]
        self.version = b"".join(file.read_bytes() for file in files)

    def attempts(self, case: Case) -> Iterator[Attempt]:
        for method, _ in _methods(self.tool, case):
            if (case.operation, method) in self.too_slow:
                yield Attempt(self.tool, method, failure=f"{_TOO_SLOW} at a smaller size")
                continue
            attempt = self._remembered(case, method)
            if attempt.failure == _TOO_SLOW:
                self.too_slow.add((case.operation, method))
            yield attempt

    def _remembered(self, case: Case, method: str) -> Attempt:
        key = self.version + f"{case.java} {method} {CPU_SECONDS}".encode()
        file = _CACHE / hashlib.sha256(key).hexdigest()
        if file.exists():
            remembered: Attempt = pickle.loads(file.read_bytes())
            return remembered
        attempt = self._run(case, method)
        _CACHE.mkdir(parents=True, exist_ok=True)
        file.with_suffix(".new").write_bytes(pickle.dumps(attempt))
        file.with_suffix(".new").replace(file)
        return attempt

    def _run(self, case: Case, method: str) -> Attempt:
        if self.worker is None:
            self.worker = ProcessPoolExecutor(1, multiprocessing.get_context("fork"))
            self.worker.submit(_warm_up, self.tool).result()
        try:
            return self.worker.submit(_attempt, self.tool, case.name, method).result()
        except BrokenProcessPool:
            self.close()
            return Attempt(self.tool, method, failure=_TOO_SLOW)

    def close(self) -> None:
        if self.worker is not None:
            self.worker.shutdown()
            self.worker = None
