"""Loads an export in each tool, runs it on the case's input, and gives the final state."""

import re

import cirq
import numpy as np
from braket.devices import LocalSimulator
from braket.ir.openqasm import Program
from cirq.contrib.qasm_import import circuit_from_qasm
from pytket import Circuit, OpType, Qubit
from pytket.qasm import circuit_from_qasm_str
from pytket.transform import Transform
from qdk import openqasm, qsharp
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.quantum_info import Statevector

from cases import Case
from states import Vector, apply, measure, product_state, reverse_bits

PYTKET_SIMULATOR_QUBITS = 11


def declared_qubits(source: str) -> list[tuple[str, int]]:
    """The qubits of OpenQASM 2 in declaration order; pytket and Cirq would sort them by name."""
    registers = re.findall(r"^qreg (\w+)\[(\d+)\]", source, re.MULTILINE)
    return [(name, index) for name, size in registers for index in range(int(size))]


def qiskit_v2(case: Case) -> Vector:
    circuit = qasm2.loads(case.text("v2.qasm"), strict=True)
    return qiskit_run(circuit, product_state(case.angles), case.seed)


def qiskit_v3(case: Case) -> Vector:
    return qiskit_run(qasm3.loads(case.text("v3.qasm")), product_state(case.angles), case.seed)


def qiskit_run(circuit: QuantumCircuit, initial: Vector, seed: int) -> Vector:
    """Statevector does not follow measurements, so it is given one instruction at a time."""
    state = Statevector(initial)
    bits = dict.fromkeys(circuit.clbits, 0)
    random = np.random.default_rng(seed)
    for instruction in circuit.data:
        operation = instruction.operation
        qubits = [circuit.find_bit(qubit).index for qubit in instruction.qubits]
        if operation.name == "measure":
            state.seed(random)
            outcome, state = state.measure(qubits)
            bits[instruction.clbits[0]] = int(outcome)
        elif operation.name != "if_else":
            state = state.evolve(operation, qubits)
        elif bits[instruction.clbits[0]] == operation.condition[1]:
            body = operation.blocks[0]
            for inner in body.data:
                on = [qubits[body.find_bit(qubit).index] for qubit in inner.qubits]
                state = state.evolve(inner.operation, on)
    return np.asarray(state.data)


def pytket_v2(case: Case) -> Vector:
    source = case.text("v2.qasm")
    loaded = circuit_from_qasm_str(source)
    number = {Qubit(*qubit): i for i, qubit in enumerate(declared_qubits(source))}
    if case.measures or case.qubits > PYTKET_SIMULATOR_QUBITS:
        Transform.DecomposeBoxes().apply(loaded)
        return _pytket_steps(loaded, number, case)
    circuit = Circuit(case.qubits)
    for qubit, (tilt, phase) in enumerate(case.angles):
        circuit.Ry(tilt / np.pi, qubit).U1(phase / np.pi, qubit)
    loaded.rename_units({qubit: Qubit(i) for qubit, i in number.items()})
    circuit.append(loaded)
    return reverse_bits(circuit.get_statevector())


def _pytket_steps(circuit: Circuit, number: dict[Qubit, int], case: Case) -> Vector:
    """Applies pytket's own matrix for each command, where its simulator does not reach."""
    state = product_state(case.angles)
    bits = dict.fromkeys(circuit.bits, 0)
    random = np.random.default_rng(case.seed)
    for command in circuit.get_commands():
        op = command.op
        qubits = [number[qubit] for qubit in command.qubits]
        if op.type == OpType.Measure:
            bits[command.bits[0]], state = measure(state, qubits[0], random)
        elif op.type != OpType.Conditional:
            state = apply(state, op.get_unitary(), qubits)
        elif bits[command.args[0]] == op.value:
            state = apply(state, op.op.get_unitary(), qubits)
    return state


def cirq_v2(case: Case) -> Vector:
    source = case.text("v2.qasm")
    order = [cirq.NamedQubit(f"{name}_{index}") for name, index in declared_qubits(source)]
    result = cirq.Simulator(dtype=np.complex128, seed=case.seed).simulate(
        circuit_from_qasm(source), qubit_order=order[::-1], initial_state=product_state(case.angles)
    )
    return np.asarray(result.final_state_vector)


def _braket_source(case: Case) -> str:
    declaration = f"qubit[{case.qubits}] q;\n"
    preparation = "".join(
        f"ry({tilt}) q[{qubit}];\nphaseshift({phase}) q[{qubit}];\n"
        for qubit, (tilt, phase) in enumerate(case.angles)
    )
    return case.text("braket.qasm").replace(declaration, declaration + preparation)


def braket(case: Case) -> Vector:
    source = _braket_source(case) + "#pragma braket result state_vector\n"
    return reverse_bits(LocalSimulator().run(Program(source=source), shots=0).result().values[0])


def braket_undone(case: Case, shots: int) -> set[str]:
    """The outcomes of running a circuit, then taking its expected state to zero and measuring.

    Braket gives no state vector for a program that measures.
    """
    kept = [q for q in range(case.qubits) if not case.data <= q < case.data + case.clean]
    expected = case.expected().reshape(-1, 2**case.clean, 2**case.data)[:, 0, :].ravel()
    preparation = QuantumCircuit(len(kept))
    preparation.prepare_state(expected)
    undo = transpile(preparation, basis_gates=["u", "cx"], optimization_level=0).inverse()
    bits = case.description["bits"]
    lines = [_braket_source(case).replace(f"bit[{bits}] bits", f"bit[{bits + case.qubits}] bits")]
    for instruction in undo.data:
        gate = f"U{tuple(map(float, instruction.params))}" if instruction.params else "cnot"
        qubits = ", ".join(f"q[{kept[undo.find_bit(q).index]}]" for q in instruction.qubits)
        lines.append(f"{gate} {qubits};")
    lines += [f"bits[{bits + qubit}] = measure q[{qubit}];" for qubit in range(case.qubits)]
    result = LocalSimulator().run(Program(source="\n".join(lines)), shots=shots).result()
    return {outcome[-case.qubits :] for outcome in result.measurement_counts}


def _qsharp_state(case: Case, qubits: list[int], call: str) -> Vector:
    """Prepares an array q as some of the case's qubits, and runs a call on it."""
    qsharp.set_quantum_seed(case.seed)
    qsharp.eval(f"use q = Qubit[{len(qubits)}];")
    for index, qubit in enumerate(qubits):
        tilt, phase = case.angles[qubit]
        qsharp.eval(f"Ry({tilt}, q[{index}]); R1({phase}, q[{index}]);")
    qsharp.eval(call)
    return np.asarray(qsharp.dump_machine().as_dense_state())


def _slices(sizes: list[int]) -> str:
    ends = np.cumsum(sizes)
    return ", ".join(f"q[{end - size}..{end - 1}]" for size, end in zip(sizes, ends, strict=True))


def qdk_qsharp(case: Case) -> Vector:
    """The operation allocates its ancillas, and the QDK fails if one is released dirty."""
    qsharp.init()
    qsharp.eval(case.text("qs"))
    data = _qsharp_state(case, list(range(case.data)), f"Exported({_slices(case.registers)});")
    return np.outer(product_state(case.angles[case.data :]), reverse_bits(data)).ravel()


def qdk_v2(case: Case) -> Vector:
    return _qdk_openqasm(case, "v2.qasm")


def qdk_v3(case: Case) -> Vector:
    return _qdk_openqasm(case, "v3.qasm")


def _qdk_openqasm(case: Case, extension: str) -> Vector:
    qsharp.init()
    openqasm.import_openqasm(case.text(extension), name="Exported")
    ancillas = [size for size in (case.clean, case.description["borrowed"]) if size]
    call = f"Exported({_slices(case.registers + ancillas)});"
    return reverse_bits(_qsharp_state(case, list(range(case.qubits)), call))
