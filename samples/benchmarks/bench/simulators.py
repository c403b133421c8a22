"""Runs a workload in a peer simulator, in a process with bounded time and memory."""

import json
import math
import multiprocessing
import os
import resource
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

# The QDK reads this on import, and would otherwise report its use over the network.
os.environ["QDK_PYTHON_TELEMETRY"] = "none"

from mqt.core import load
from mqt.ddsim import CircuitSimulator
from qdk import qsharp
from qiskit import qasm2
from qiskit_aer import AerSimulator

TIME_LIMIT = 15
MEMORY_GIB = 8
TOLERANCE = 1e-6
MOST_RUNS = 5
ENOUGH_SECONDS = 1.0


@dataclass(frozen=True)
class Workload:
    """A start, some equal rounds, and the probability that they must give one basis state."""

    folder: Path
    bits: int
    qubits: int
    gates: int
    rounds: int
    index: int
    probability: float

    @staticmethod
    def read(folder: Path) -> "Workload":
        return Workload(folder, **json.loads((folder / "facts.json").read_text()))

    def in_qiskit(self) -> Any:
        circuit = qasm2.load(self.folder / "Start.qasm")
        one_round = qasm2.load(self.folder / "Round.qasm")
        for _ in range(self.rounds):
            circuit.compose(one_round, inplace=True)
        return circuit


@dataclass(frozen=True)
class Run:
    """One simulation that is ready to start. Only the first function is timed."""

    simulate: Callable[[], Any]
    probability: Callable[[Any], float]


Simulator = Callable[[Workload], Run]


def aer(workload: Workload, **options: object) -> Run:
    simulator = AerSimulator(max_memory_mb=MEMORY_GIB << 10, **options)
    circuit = workload.in_qiskit()
    if options["method"] == "matrix_product_state":
        # Amplitudes are read in the wrong qubit order unless the chain is sorted first, as here.
        circuit.save_matrix_product_state()
    circuit.save_amplitudes_squared([workload.index], label="found")

    def probability(result: Any) -> float:
        if "memory" in result.status.lower():
            raise MemoryError
        return float(result.data()["found"][0])

    return Run(lambda: simulator.run(circuit, shots=1).result(), probability)


def qdk(workload: Workload) -> Run:
    qsharp.init()
    for part in ("Start.qs", "Round.qs"):
        qsharp.eval((workload.folder / part).read_text())
    qsharp.eval(f"use q = Qubit[{workload.qubits}];")

    def probability(_: object) -> float:
        # A dump has the first qubit as its highest bit.
        index = int(f"{workload.index:0{workload.qubits}b}"[::-1], 2)
        return float(abs(qsharp.dump_machine()[index]) ** 2)

    program = f"Start(q); for _ in 1..{workload.rounds} {{ Round(q); }}"
    return Run(lambda: qsharp.eval(program), probability)


def ddsim(workload: Workload, reverse: bool) -> Run:
    """The order of the qubits decides the size of a decision diagram."""
    circuit = workload.in_qiskit()
    simulator = CircuitSimulator(load(circuit.reverse_bits() if reverse else circuit))

    def probability(_: object) -> float:
        bits = f"{workload.index:0{workload.qubits}b}"
        diagram = simulator.get_constructed_dd()
        amplitude = diagram.get_amplitude(workload.qubits, bits if reverse else bits[::-1])
        return float(abs(amplitude) ** 2)

    return Run(lambda: simulator.simulate(shots=1), probability)


# For each peer, the settings to try.
PEERS: dict[str, dict[str, Simulator]] = {
    "Aer vector": {
        "fusion": partial(aer, method="statevector", fusion_enable=True),
        "no fusion": partial(aer, method="statevector", fusion_enable=False),
    },
    "Aer MPS": {
        "default": partial(aer, method="matrix_product_state"),
        "LAPACK": partial(aer, method="matrix_product_state", mps_lapack=True),
    },
    "QDK": {"sparse": qdk},
    "DDSIM": {
        "same order": partial(ddsim, reverse=False),
        "reversed": partial(ddsim, reverse=True),
    },
}


def measure(simulator: Simulator, workload: Workload, limit: float = TIME_LIMIT) -> float | str:
    """Returns the seconds of the fastest run, or why there is no time."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__])
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(simulator, workload, limit, sender))
    process.start()
    sender.close()
    process.join()
    results = []
    try:
        while True:
            results.append(receiver.recv())
    except EOFError:
        pass
    if results:
        last: float | str = results[-1]
        return last
    return "time-out" if process.exitcode == -signal.SIGALRM else "crash"


def _work(simulator: Simulator, workload: Workload, limit: float, results: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_GIB << 30, MEMORY_GIB << 30))
    times: list[float] = []
    try:
        while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
            # The alarm's default action ends the process, even inside native code.
            signal.alarm(4 * TIME_LIMIT)
            run = simulator(workload)
            signal.setitimer(signal.ITIMER_REAL, limit)
            start = time.perf_counter()
            result = run.simulate()
            times.append(time.perf_counter() - start)
            signal.alarm(4 * TIME_LIMIT)
            if len(times) == 1 and not math.isclose(
                run.probability(result), workload.probability, rel_tol=TOLERANCE
            ):
                results.send("wrong result")
                return
            results.send(min(times))
    except MemoryError:
        results.send("memory")
