"""pytket: ToffoliBox under both strategies."""

import functools
import math
from collections.abc import Iterator
from typing import Any

from pytket import OpType, passes
from pytket.circuit import ToffoliBox, ToffoliBoxSynthStrat
from qiskit import QuantumCircuit

from bench.cost import peer_qiskit
from bench.cost.case import Case
from bench.cost.netlist import Method, Netlist

#: Matching builds multiplexors over all states, so it is not tried on more qubits.
MATCHING_BITS = 16
#: On larger circuits these optional passes alone would use up the time limit.
CLIFFORD_SIMP_GATES = 1_500
SYNTHESISE_GATES = 15_000


def methods(case: Case) -> Iterator[Method]:
    if case.family not in ("transpositions", "permutations"):
        return
    if case.inputs <= MATCHING_BITS:
        yield "ToffoliBox Matching", functools.partial(_native, case, ToffoliBoxSynthStrat.Matching)
    yield "ToffoliBox Cycle", functools.partial(_native, case, ToffoliBoxSynthStrat.Cycle)
    yield "ToffoliBox Cycle, Qiskit's MCX", functools.partial(_with_ancilla, case)


def _box(case: Case, strategy: Any) -> Any:
    def bits(state: int) -> tuple[bool, ...]:
        return tuple(bool(state >> qubit & 1) for qubit in range(case.inputs))

    moved = [state for cycle in case.cycles() for state in cycle]
    return ToffoliBox([(bits(x), bits(case.function(x))) for x in moved], strategy).get_circuit()


def _native(case: Case, strategy: Any) -> Netlist:
    circuit = _box(case, strategy)
    passes.DecomposeBoxes().apply(circuit)
    passes.CnXPairwiseDecomposition().apply(circuit)
    simplified = circuit.copy()
    if circuit.n_gates <= CLIFFORD_SIMP_GATES:
        passes.CliffordSimp(allow_swaps=False).apply(simplified)
    if circuit.n_gates <= SYNTHESISE_GATES:
        passes.SynthesiseTket().apply(simplified)
    # Merging one-qubit gates can turn T gates into rotations, so the better form counts.
    return min(_read(circuit), _read(simplified), key=Netlist.price)


def _read(circuit: Any) -> Netlist:
    passes.AutoRebase({OpType.CX, OpType.Rz, OpType.H, OpType.X}).apply(circuit)
    passes.RemoveRedundancies().apply(circuit)
    netlist = Netlist(circuit.n_qubits)
    for command in circuit.get_commands():
        qubits = [qubit.index[0] for qubit in command.qubits]
        if command.op.type == OpType.Rz:
            netlist.rotate(float(command.op.params[0]) * math.pi, qubits[0])
        else:
            netlist.add(command.op.type.name.lower(), *qubits)
    return netlist


def _with_ancilla(case: Case) -> Netlist:
    """pytket's own CnX uses no ancilla, and so rotations; one ancilla gives an exact T count."""
    box = _box(case, ToffoliBoxSynthStrat.Cycle)
    passes.DecomposeBoxes().apply(box)
    circuit = QuantumCircuit(case.inputs)
    for command in box.get_commands():
        if command.op.type not in (OpType.X, OpType.CX, OpType.CCX, OpType.CnX):
            raise ValueError(f"unexpected gate {command.op}")
        *controls, target = (qubit.index[0] for qubit in command.qubits)
        if controls:
            circuit.mcx(controls, target)
        else:
            circuit.x(target)
    return peer_qiskit.lower(circuit, case.inputs)
