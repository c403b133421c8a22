"""Writes a Qualtran bloq out as gates, following its own decompositions."""

import functools
import heapq
from typing import Any

import numpy as np
from qualtran import LeftDangle, RightDangle

from bench.cost.netlist import Netlist

Wires = dict[str, Any]
_ONE_QUBIT = {"XGate": "x", "YGate": "y", "ZGate": "z", "Hadamard": "h", "SGate": "s", "TGate": "t"}
_RESHAPING = ("Split", "Join", "Cast", "Partition", "Split2", "Join2")


@functools.cache
def _steps(bloq: Any) -> tuple[list[Any], list[Any]]:
    """Returns a decomposition's parts, in the order that Qualtran picks to save qubits."""
    composite = bloq.decompose_bloq()
    final = [link for link in composite.connections if link.right.binst is RightDangle]
    return list(composite.iter_bloqnections()), final


class Writer:
    """Adds bloqs to a netlist. A register is an array of qubits, most significant first."""

    def __init__(self, data: int) -> None:
        # Each circuit pays for its own decompositions.
        _steps.cache_clear()
        self.netlist = Netlist(data)
        self.free: list[int] = []
        self.toffolis = 0

    def finish(self) -> Netlist:
        self.netlist.toffoli = self.toffolis
        return self.netlist

    def allocate(self, count: int) -> list[int]:
        while len(self.free) < count:
            heapq.heappush(self.free, self.netlist.data + self.netlist.clean)
            self.netlist.clean += 1
        return [heapq.heappop(self.free) for _ in range(count)]

    def release(self, qubits: Any) -> None:
        for qubit in np.ravel(qubits):
            heapq.heappush(self.free, int(qubit))

    def add(self, bloq: Any, **wires: Any) -> Wires:
        """Applies a bloq to its left registers and returns its right ones."""
        kind = type(bloq).__name__
        qubits = [int(q) for r in bloq.signature.lefts() for q in np.ravel(wires[r.name])]
        if kind in _ONE_QUBIT:
            inverse = getattr(bloq, "is_adjoint", False)
            self.netlist.add(_ONE_QUBIT[kind] + "dg" * inverse, *qubits)
        elif kind in ("CNOT", "CZ"):
            self.netlist.add("cx" if kind == "CNOT" else "cz", *qubits)
        elif kind == "Toffoli":
            self._toffoli(*qubits)
        elif kind == "TwoBitCSwap":
            control, first, second = qubits
            self.netlist.add("cx", second, first)
            self._toffoli(control, first, second)
            self.netlist.add("cx", second, first)
        elif kind == "TwoBitSwap":
            for pair in qubits, qubits[::-1], qubits:
                self.netlist.add("cx", *pair)
        elif kind == "And":
            qubits = self._and(bloq, qubits)
        elif kind in ("Allocate", "ZeroState"):
            qubits = self.allocate(bloq.signature.n_qubits())
        elif kind in ("Free", "ZeroEffect"):
            self.release(qubits)
        elif kind not in (*_RESHAPING, "Identity"):
            return self._decompose(bloq, wires)
        result = {}
        for register in bloq.signature.rights():
            size = register.total_bits()
            result[register.name] = np.reshape(qubits[:size], (*register.shape, -1))
            qubits = qubits[size:]
        return result

    def _toffoli(self, first: int, second: int, target: int) -> None:
        """Qualtran prices a Toffoli at 4 T, which takes an ancilla and a measurement."""
        self.toffolis += 1
        (ancilla,) = self.allocate(1)
        self.netlist.compute_and(first, second, ancilla)
        self.netlist.add("cx", ancilla, target)
        self.netlist.measure_and(first, second, ancilla)
        self.release(ancilla)

    def _and(self, bloq: Any, qubits: list[int]) -> list[int]:
        self.toffolis += 1
        negated = [q for q, value in zip(qubits, (bloq.cv1, bloq.cv2), strict=False) if not value]
        for qubit in negated:
            self.netlist.add("x", qubit)
        if bloq.uncompute:
            self.netlist.measure_and(*qubits)
            self.release(qubits.pop())
        else:
            qubits += self.allocate(1)
            self.netlist.compute_and(*qubits)
        for qubit in negated:
            self.netlist.add("x", qubit)
        return qubits

    def _decompose(self, bloq: Any, wires: Wires) -> Wires:
        steps, final = _steps(bloq)
        given = {r.name: np.reshape(wires[r.name], (*r.shape, -1)) for r in bloq.signature.lefts()}
        outputs: dict[Any, Wires] = {LeftDangle: given}

        def gather(links: list[Any]) -> Wires:
            gathered: Wires = {}
            for link in links:
                source, register = link.left, link.right.reg
                empty = np.zeros((*register.shape, register.bitsize), int)
                qubits = outputs[source.binst][source.reg.name][source.idx]
                gathered.setdefault(register.name, empty)[link.right.idx] = qubits
            return gathered

        for instance, incoming, _ in steps:
            outputs[instance] = self.add(instance.bloq, **gather(incoming))
        return gather(final)
