"""qlasskit: Python functions compiled to Toffoli networks, which Qiskit then lowers."""

import functools
from collections.abc import Iterator
from typing import Any

from qiskit import QuantumCircuit
from qlasskit import qlassf
from qlasskit.boolopt import defaultOptimizer, fastOptimizer

from bench.cost import peer_qiskit
from bench.cost.case import Case
from bench.cost.cases import clauses
from bench.cost.netlist import Method, Netlist

WIDTHS = (2, 3, 4, 5, 6, 7, 8, 12, 16)


def methods(case: Case) -> Iterator[Method]:
    if case.kind == "oracle" and (source := _source(case)):
        yield "default optimizer", functools.partial(_compile, case, source, defaultOptimizer)
        yield "fast optimizer", functools.partial(_compile, case, source, fastOptimizer)


def _source(case: Case) -> str | None:
    n = case.size
    if case.operation == "3-SAT":
        formula = " and ".join(
            "(" + " or ".join(f"{'' if wanted else 'not '}a[{v}]" for v, wanted in clause) + ")"
            for clause in clauses(n)
        )
        return f"def f(a: Qlist[bool, {n}]) -> bool:\n  return {formula}"
    if n not in WIDTHS:
        return None
    one, two = f"a: Qint[{n}]", f"a: Qint[{n}], b: Qint[{n}]"
    if case.family == "sparse sets":
        return f"def f({one}) -> bool:\n  return {' or '.join(f'a == {p}' for p in case.points)}"
    if case.family == "lookups":
        return f"def f({one}) -> Qint[{case.outputs}]:\n  c = {case.table()}\n  return c[a]"
    if case.operation == "product" and 2 * n in WIDTHS:
        return f"def f({two}) -> Qint[{2 * n}]:\n  return a * b"
    return {
        "greater": f"def f({two}) -> bool:\n  return a > b",
        "equal": f"def f({two}) -> bool:\n  return a == b",
        "below constant": f"def f({one}) -> bool:\n  return a < {case.constant}",
    }.get(case.operation)


def _compile(case: Case, source: str, optimizer: Any) -> Netlist:
    function = qlassf(source, bool_optimizer=optimizer)
    compiled = function.export("qiskit")
    data = case.inputs + case.outputs
    places = {qubit: qubit for qubit in range(case.inputs)}
    copies = []
    for result, qubit in enumerate(function.output_qubits, case.inputs):
        if qubit in places:
            copies.append((places[qubit], result))
        else:
            places[qubit] = result
    ancillas = [qubit for qubit in range(compiled.num_qubits) if qubit not in places]
    places |= {qubit: data + i for i, qubit in enumerate(ancillas)}
    circuit = QuantumCircuit(data + len(ancillas))
    circuit.compose(compiled, [places[q] for q in range(compiled.num_qubits)], inplace=True)
    for original, copy in copies:
        circuit.cx(original, copy)
    netlist = peer_qiskit.lower(circuit, data)
    netlist.needs_zero = True
    return netlist
