"""Simulates the same circuits in Qubake and its peers, and times batches beside a bare loop."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from bench.jvm import java, javac, workspace
from bench.report import plot, write_table
from bench.simulators import MEMORY_GIB, PEERS, TIME_LIMIT, Workload, measure
from bench.timing import INPUTS, PACKAGE, jmh


@dataclass(frozen=True)
class Case:
    family: str
    bits: int
    rounds: int

    @property
    def name(self) -> str:
        return f"{self.family}{self.bits}x{self.rounds}"

    @property
    def title(self) -> str:
        if self.family == "qft":
            return f"QFT, {self.bits} qubits"
        rounds = "1 round" if self.rounds == 1 else f"{self.rounds} rounds"
        return f"Grover, {self.bits} bits, {self.family} ancillas, {rounds}"

    def contains(self, other: "Case") -> bool:
        return (
            self.family == other.family and self.bits >= other.bits and self.rounds >= other.rounds
        )


# The most rounds of each width are its whole search. Smaller cases come before larger ones.
ROUNDS: dict[str, dict[int, tuple[int, ...]]] = {
    "few": {12: (1, 50), 16: (1, 201), 20: (1, 20, 804)},
    "many": {12: (1, 50), 16: (1, 4, 201), 20: (1, 804)},
    "qft": {22: (1,)},
}
CASES = [
    Case(family, bits, rounds)
    for family, widths in ROUNDS.items()
    for bits, counts in widths.items()
    for rounds in counts
]
# Strange takes seconds here. Each other case has at least 20 times the gates times amplitudes.
STRANGE_CASE = Case("few", 12, 1)
BATCHES = ("toffolis", "multiply")

WARM = ["-wi", "5", "-w", "500ms", "-i", "3", "-r", "500ms"]
JMH_LIMIT = 120
NOT_RUN = "not run"
TOOLS = ("Qubake", *PEERS, "Strange")

Result = float | str
History = dict[Case, Result]


def run(only: re.Pattern[str]) -> None:
    cases = [case for case in CASES if only.search(case.name)]
    batches = [name for name in BATCHES if only.search(f"batch {name}")]
    if not cases and not batches:
        return
    classes = workspace("simulation")
    subprocess.run(javac(classes, "-Aqubake.maxTableBits=1", INPUTS / "Oracles.java"), check=True)
    if cases:
        _simulate(classes, cases)
    if batches:
        write_table("batch", [_batch(classes, name) for name in batches])


def _simulate(classes: Path, cases: list[Case]) -> None:
    names = [case.name for case in cases]
    subprocess.run(java(classes, f"{PACKAGE}.ExportWorkloads", classes, *names), check=True)
    histories: dict[str, History] = {}
    rows = []
    times = {}
    for case in cases:
        workload = Workload.read(classes / case.name)
        ours = _ours(classes, "SimulatorBenchmark.simulate", case.name)
        results: dict[str, Result] = {"Qubake": ours}
        for peer in PEERS:
            results[peer] = _best_setting(peer, case, workload, histories)
        results["Strange"] = _strange(classes, case)
        times[case] = results
        row: dict[str, object] = {"case": case.name, "circuit": case.title}
        row |= {"qubits": workload.qubits, "gates": workload.gates}
        row |= {f"{tool} ms": _milliseconds(result) for tool, result in results.items()}
        finished = [t for tool, t in results.items() if tool != "Qubake" and isinstance(t, float)]
        row["best peer / Qubake"] = min(finished) / ours if finished else None
        print(row, flush=True)
        rows.append(row)
    write_table("simulation", rows)
    _draw(times)


def _ours(classes: Path, benchmark: str, name: str, *flags: str) -> float:
    options = [*WARM, "-jvmArgs", " ".join([f"-Xmx{MEMORY_GIB}g", *flags])]
    result = jmh(classes, benchmark, name, options, JMH_LIMIT)
    if isinstance(result, str):
        raise RuntimeError(f"{benchmark} failed on {name}: {result}")
    return result


def _best_setting(
    peer: str, case: Case, workload: Workload, histories: dict[str, History]
) -> Result:
    """Tries each setting, for no longer than the best one so far took."""
    times: list[float] = []
    failures: list[str] = []
    for setting, simulator in PEERS[peer].items():
        history = histories.setdefault(f"{peer} {setting}", {})
        limit = min([TIME_LIMIT, *(2 * t + 1 for t in times)])
        result = _reason_to_skip(case, history) or measure(simulator, workload, limit)
        if isinstance(result, float):
            times.append(result)
        else:
            failures.append(result)
        # A time-out under a shortened limit says nothing about later cases.
        if isinstance(result, float) or limit == TIME_LIMIT:
            history[case] = result
    return min(times) if times else max(failures, key=lambda failure: failure != NOT_RUN)


def _strange(classes: Path, case: Case) -> Result:
    if case != STRANGE_CASE:
        return NOT_RUN
    options = ["-wi", "2", "-w", "1s", "-i", "3", "-r", "1s", "-jvmArgs", f"-Xmx{MEMORY_GIB}g"]
    return jmh(classes, "StrangeBenchmark.simulate", case.name, options, JMH_LIMIT)


def _reason_to_skip(case: Case, history: History) -> str | None:
    """Spares the wait where a smaller case shows that the limits cannot be met."""
    for earlier, result in history.items():
        if not case.contains(earlier):
            continue
        if result == "memory":
            return "memory"
        if result == "time-out":
            return NOT_RUN
        if isinstance(result, float) and result * case.rounds / earlier.rounds > 2 * TIME_LIMIT:
            return NOT_RUN
    return None


def _batch(classes: Path, name: str) -> dict[str, object]:
    one_core = "-XX:ActiveProcessorCount=1"
    bare = _ours(classes, "BatchBenchmark.bareLoop", name, one_core)
    single = _ours(classes, "BatchBenchmark.batch", name, one_core)
    row: dict[str, object] = {
        "circuit": name,
        "bare loop ms": _milliseconds(bare),
        "batch on one core ms": _milliseconds(single),
        "batch / bare loop": single / bare,
        "batch on all cores ms": _milliseconds(_ours(classes, "BatchBenchmark.batch", name)),
    }
    print(row, flush=True)
    return row


def _milliseconds(result: Result) -> Result:
    return result if isinstance(result, str) else 1000 * result


def _draw(times: dict[Case, dict[str, Result]]) -> None:
    with plot("simulation", 8, 1.2 + 0.3 * len(times)) as axes:
        for tool, marker in zip(TOOLS, "osD^vP", strict=True):
            rows = [
                i for i, results in enumerate(times.values()) if not isinstance(results[tool], str)
            ]
            seconds = [
                results[tool] for results in times.values() if not isinstance(results[tool], str)
            ]
            fill = "full" if tool == "Qubake" else "none"
            axes.plot(seconds, rows, marker, label=tool, fillstyle=fill)
        axes.axvline(TIME_LIMIT, color="grey", linestyle=":", label="time limit")
        axes.set_yticks(range(len(times)), [case.title for case in times])
        axes.invert_yaxis()
        axes.set_xscale("log")
        axes.set_xlabel("seconds; a tool without a mark gave no result")
        axes.grid(color="0.92")
        axes.figure.legend(loc="outside upper center", ncols=len(TOOLS) + 1)
