"""Qiskit: multi-controlled X, oracle synthesis and arithmetic, through its Clifford+T pipeline."""

import functools
from collections.abc import Iterator
from typing import Any

from qiskit import QuantumCircuit, synthesis, transpile
from qiskit.circuit import ControlledGate
from qiskit.circuit.library import WeightedSumGate
from qiskit.synthesis.boolean import boolean_expression_synth as esop
from qiskit.synthesis.boolean.boolean_expression import TruthTable
from qiskit.transpiler import generate_preset_clifford_t_pass_manager

from bench.cost.case import Case
from bench.cost.netlist import Method, Netlist

CLIFFORD_T = ["cx", "cz", "h", "x", "y", "z", "s", "sdg", "sx", "sxdg", "t", "tdg"]
#: For each ancilla budget, the cheapest multi-controlled X, and whether its ancillas are clean.
MCX = {
    "1 clean": (synthesis.synth_mcx_1_clean_kg24, True),
    "2 clean": (synthesis.synth_mcx_2_clean_kg24, True),
    "k-2 clean": (synthesis.synth_mcx_n_clean_m15, True),
    "1 borrowed": (synthesis.synth_mcx_1_dirty_kg24, False),
    "many borrowed": (synthesis.synth_mcx_n_dirty_m15, False),
    "no ancilla": (synthesis.synth_mcx_noaux_v24, True),
}
#: The oracle gates start from a truth table, and at 16 bits they pass the time limit.
TRUTH_TABLE_BITS = 12


def methods(case: Case) -> Iterator[Method]:
    if case.family in ("transpositions", "permutations"):
        for mcx in MCX if case.operation == "transposition" else ["1 clean"]:
            yield f"MCX in CNOTs, {mcx}", functools.partial(_transpositions, case, mcx)
    if case.family == "sparse sets":
        yield "MCX for each state", lambda: _set(case)
    if case.kind != "permutation" and case.inputs <= TRUTH_TABLE_BITS:
        name = "PhaseOracleGate" if case.kind == "phase" else "BitFlipOracleGate"
        yield name, lambda: _oracle(case)
    yield from _arithmetic(case)


def _arithmetic(case: Case) -> Iterator[Method]:
    n, data = case.size, case.inputs + case.outputs
    if case.operation == "add in place":
        yield "adder_ripple_c04", lambda: lower(synthesis.adder_ripple_c04(n, "fixed"), data)
        yield "adder_ripple_v95", lambda: lower(synthesis.adder_ripple_v95(n, "fixed"), data)
        yield "adder_modular_v17", lambda: lower(synthesis.adder_modular_v17(n), data)
    elif case.operation == "sum":
        yield "adder_ripple_c04 on a copy", lambda: _sum(n)
    elif case.operation == "product":
        yield "multiplier_cumulative_h18", lambda: _product(n)
    elif case.operation == "count ones":
        gate = WeightedSumGate(n, [1] * n)
        yield "WeightedSumGate", lambda: _into_zero(synthesis.synth_weighted_sum_carry(gate), data)
    elif case.operation == "below constant":
        for name in "synth_integer_comparator_2s", "synth_integer_comparator_greedy":
            yield name, functools.partial(_comparator, getattr(synthesis, name), case)


def _comparator(synthesize: Any, case: Case) -> Netlist:
    return lower(synthesize(case.size, case.constant, geq=False), case.size + 1)


def _into_zero(circuit: Any, data: int) -> Netlist:
    netlist = lower(circuit, data)
    netlist.needs_zero = True
    return netlist


def _sum(n: int) -> Netlist:
    adder = synthesis.adder_ripple_c04(n, "half")
    circuit = QuantumCircuit(adder.num_qubits + n)
    circuit.cx(range(n, 2 * n), range(2 * n, 3 * n))
    circuit.compose(adder, [*range(n), *range(2 * n, circuit.num_qubits)], inplace=True)
    return _into_zero(circuit, 3 * n + 1)


def _product(n: int) -> Netlist:
    """The multiplier leaves its controlled adders open, and the ripple adder has the fewest T."""
    multiplier = synthesis.multiplier_cumulative_h18(n)
    adder = _Expansion(synthesis.adder_ripple_c04(n, "half"), "1 clean")
    circuit = QuantumCircuit(4 * n + 1)
    for instruction in multiplier.data:
        control, *operands = (multiplier.find_bit(qubit).index for qubit in instruction.qubits)
        operands.append(4 * n)
        for _, qubits in adder.gates:
            *controls, target = (operands[qubit] for qubit in qubits)
            circuit.mcx([control, *controls], target)
    return _into_zero(circuit, 4 * n)


def _flip_on(circuit: Any, state: int, controls: list[int], target: int) -> None:
    values = sum((state >> qubit & 1) << i for i, qubit in enumerate(controls))
    circuit.mcx(controls, target, ctrl_state=values)


def _transpositions(case: Case, mcx: str) -> Netlist:
    circuit = QuantumCircuit(case.inputs)
    for first, *others in case.cycles():
        for second in others:
            pivot, *rest = (q for q in range(case.inputs) if (first ^ second) >> q & 1)
            # The CNOTs leave alone the state that has 0 at the pivot.
            still = second if first >> pivot & 1 else first
            for qubit in rest:
                circuit.cx(pivot, qubit)
            _flip_on(circuit, still, [q for q in range(case.inputs) if q != pivot], pivot)
            for qubit in rest:
                circuit.cx(pivot, qubit)
    return lower(circuit, case.inputs, mcx)


def _set(case: Case) -> Netlist:
    circuit = QuantumCircuit(case.inputs + (case.kind == "oracle"))
    target = circuit.num_qubits - 1
    for point in case.points:
        if case.kind == "oracle":
            _flip_on(circuit, point, list(range(target)), target)
            continue
        if not point >> target:
            circuit.x(target)
        circuit.h(target)
        _flip_on(circuit, point, list(range(target)), target)
        circuit.h(target)
        if not point >> target:
            circuit.x(target)
    return lower(circuit, circuit.num_qubits)


def _oracle(case: Case) -> Netlist:
    """Runs the oracle gates' synthesis on a truth table, which spares them parsing a formula."""
    n = case.inputs
    values = case.table()

    def terms(bit: int) -> Any:
        def value(inputs: tuple[bool, ...]) -> bool:
            return bool(values[sum(b << i for i, b in enumerate(inputs))] >> bit & 1)

        return esop.EsopGenerator(TruthTable(value, n)).esop

    if case.kind == "phase":
        return lower(esop.synth_phase_oracle_from_esop(terms(0), n), n)
    circuit = QuantumCircuit(n + case.outputs)
    for bit in range(case.outputs):
        one = esop.synth_bit_oracle_from_esop(terms(bit), n + 1)
        circuit.compose(one, [*range(n), n + bit], inplace=True)
    return lower(circuit, circuit.num_qubits)


class _Expansion:
    """A circuit's gates with each multi-controlled gate written out on new, shared ancillas."""

    def __init__(self, circuit: Any, mcx: str) -> None:
        self.synthesize = functools.cache(MCX[mcx][0])
        self.first_ancilla = self.width = circuit.num_qubits
        self.gates: list[tuple[Any, list[int]]] = []
        self._add_all(circuit, list(range(self.width)))

    def _add_all(self, circuit: Any, qubits: list[int], written_out: bool = False) -> None:
        for instruction in circuit.data:
            operands = [qubits[circuit.find_bit(qubit).index] for qubit in instruction.qubits]
            self._add(instruction.operation, operands, written_out)

    def _add(self, gate: Any, qubits: list[int], written_out: bool) -> None:
        base = gate.base_gate.name if isinstance(gate, ControlledGate) else ""
        if base in ("x", "z") and gate.num_ctrl_qubits >= 2 and not written_out:
            self._add_controlled(gate, qubits)
        elif len(qubits) == 1 or gate.name in ("cx", "cz", "ccx", "rccx", "rccx_dg"):
            self.gates.append((gate, qubits))
        elif gate.name != "barrier":
            self._add_all(gate.definition, qubits, written_out)

    def _add_controlled(self, gate: Any, qubits: list[int]) -> None:
        controls = gate.num_ctrl_qubits
        frame = QuantumCircuit(controls + 1)
        for i in range(controls):
            if not gate.ctrl_state >> i & 1:
                frame.x(i)
        if gate.base_gate.name == "z":
            frame.h(controls)
        if controls == 2:
            flip = QuantumCircuit(3)
            flip.ccx(0, 1, 2)
        else:
            flip = self.synthesize(controls)
        ancillas = range(self.first_ancilla, self.first_ancilla + flip.num_qubits - controls - 1)
        self.width = max(self.width, ancillas.stop)
        for part in frame, flip, frame:
            self._add_all(part, [*qubits, *ancillas], written_out=True)

    def circuit(self) -> Any:
        circuit = QuantumCircuit(self.width)
        for gate, qubits in self.gates:
            circuit.append(gate, qubits, copy=False)
        return circuit


@functools.cache
def _pipeline() -> Any:
    return generate_preset_clifford_t_pass_manager(
        optimization_level=3, basis_gates=CLIFFORD_T, qubits_initially_zero=False, seed_transpiler=1
    )


def lower(circuit: Any, data: int, mcx: str = "1 clean") -> Netlist:
    """Lowers a circuit whose qubits after the data are clean ancillas."""
    expanded = _Expansion(circuit, mcx).circuit()
    added = expanded.num_qubits - circuit.num_qubits
    borrowed = 0 if MCX[mcx][1] else added
    shape = data, expanded.num_qubits - data - borrowed, borrowed
    basis = [*CLIFFORD_T, "rz"]
    forms = [transpile(expanded, basis_gates=basis, optimization_level=0)]
    if _read(forms[0], Netlist(*shape)).rotations:
        # The Clifford+T pipeline would approximate them, so they are only merged.
        forms.append(
            transpile(
                expanded,
                basis_gates=basis,
                optimization_level=2,
                qubits_initially_zero=False,
                seed_transpiler=1,
            )
        )
    else:
        forms.append(_pipeline().run(expanded))
    netlist = min((_read(form, Netlist(*shape)) for form in forms), key=Netlist.price)
    counts = expanded.count_ops()
    if set(counts) <= {"x", "z", "h", "cx", "cz", "ccx", "rccx", "rccx_dg"}:
        netlist.toffoli = sum(count for name, count in counts.items() if "ccx" in name)
    return netlist


def _read(circuit: Any, netlist: Netlist) -> Netlist:
    index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
    for instruction in circuit.data:
        qubits = [index[qubit] for qubit in instruction.qubits]
        if instruction.name == "rz":
            netlist.rotate(float(instruction.params[0]), qubits[0])
        else:
            netlist.add(instruction.name, *qubits)
    return netlist
