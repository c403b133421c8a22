"""Talks to the JVM that compiles Qubake's circuits, and counts and checks everyone's."""

import subprocess
from pathlib import Path
from typing import NamedTuple

from bench import jvm
from bench.cost.case import Case
from bench.cost.netlist import Netlist

Fields = dict[str, str]
_SOURCE = """import dev.qubake.annotation.*;
import dev.qubake.construct.*;

@Synthesis({settings})
public class Input {{
{members}
}}
"""


class Budget(NamedTuple):
    gates: str
    clean: int
    borrowed: int = 0


class Inspector:
    def __init__(self) -> None:
        self.folder = jvm.workspace("cost")
        self.compiled: dict[tuple[str, Budget], Fields] = {}
        self.probe_files: dict[tuple[str, bool], Path] = {}
        # The optimising compiler's threads would add more CPU time than most members take.
        command = jvm.java(
            Path(jvm.PROCESSOR),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "dev.qubake.samples.benchmarks.cost.Inspector",
        )
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8")

    def close(self) -> None:
        # The peers' forked workers may hold its input open, so an end of file would not reach it.
        self.process.terminate()
        self.process.wait()

    def peer(self, case: Case, netlist: Netlist, zero_result: bool) -> Fields:
        file = self.folder / "netlist.txt"
        file.write_text(netlist.text(), encoding="ascii")
        return self._ask("netlist", file, self._probes(case, zero_result))

    def qubake(self, case: Case, budget: Budget) -> Fields:
        """Returns the costs and the check, or the compile error under "refused"."""
        if (case.name, budget) not in self.compiled:
            settings = f"gates = GateSet.{budget.gates}, borrowed = {budget.borrowed}"
            settings += f", ancillas = {budget.clean}"
            name = "-".join(map(str, [*case.name.split(), *budget]))
            file = self.folder / name / "Input.java"
            file.parent.mkdir(exist_ok=True)
            file.write_text(_SOURCE.format(settings=settings, members=case.java), encoding="ascii")
            self.compiled[case.name, budget] = self._ask("source", file, self._probes(case, False))
        return self.compiled[case.name, budget]

    def _probes(self, case: Case, zero_result: bool) -> Path:
        key = case.name, zero_result
        if key not in self.probe_files:
            file = self.probe_files[key] = self.folder / f"probes{len(self.probe_files)}.txt"
            file.write_text(case.probes(zero_result), encoding="ascii")
        return self.probe_files[key]

    def _ask(self, *request: str | Path) -> Fields:
        assert self.process.stdin and self.process.stdout
        print(*request, sep="\t", file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline().rstrip("\n")
        if not answer:
            raise RuntimeError(f"The JVM stopped, as it says above, on {request[1]}")
        return dict(field.split("=", 1) for field in answer.split("\t"))
