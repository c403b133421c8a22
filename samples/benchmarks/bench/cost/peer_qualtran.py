"""Qualtran: permutations, table lookups and arithmetic, all with measured ANDs."""

import functools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from qualtran import QUInt
from qualtran.bloqs import arithmetic
from qualtran.bloqs.arithmetic.comparison import LinearDepthGreaterThan
from qualtran.bloqs.arithmetic.permutation import Permutation
from qualtran.bloqs.data_loading.qroam_clean import QROAMClean
from qualtran.bloqs.data_loading.qrom import QROM
from qualtran.bloqs.data_loading.select_swap_qrom import SelectSwapQROM
from qualtran.resource_counting import QECGatesCost, get_cost_value

from bench.cost.bloqs import Writer
from bench.cost.case import Case
from bench.cost.netlist import Method, Netlist

TABLE_BITS = 10


def methods(case: Case) -> Iterator[Method]:
    for name, build in _methods(case):
        yield name, functools.partial(_phase, build) if case.kind == "phase" else build


def _phase(build: Callable[[], Netlist]) -> Netlist:
    netlist = build()
    netlist.kick_back()
    return netlist


def _methods(case: Case) -> Iterator[Method]:
    if case.family in ("transpositions", "permutations"):
        cycles = tuple(map(tuple, case.cycles()))
        yield "Permutation", lambda: _apply(case, Permutation(1 << case.inputs, cycles))
    if case.family == "permutations":
        yield "QROM, swap, QROM", lambda: _two_lookups(case)
    if case.family == "sparse sets":
        yield (
            "EqualsAConstant for each state",
            lambda: _apply(
                case, *(arithmetic.EqualsAConstant(case.size, point) for point in case.points)
            ),
        )
    if case.kind != "permutation" and case.inputs <= TABLE_BITS:
        yield "QROM", lambda: _apply(case, _qrom(case.table(), case.outputs))
        yield "SelectSwapQROM", lambda: _apply(case, _select_swap(case))
        if case.kind == "oracle":
            yield "QROAMClean", lambda: _qroam(case)
    yield from _arithmetic(case)


def _arithmetic(case: Case) -> Iterator[Method]:
    n = case.size
    bloqs: dict[str, list[Callable[[], Any]]] = {
        "add in place": [lambda: arithmetic.Add(QUInt(n))],
        "add constant": [lambda: arithmetic.AddK(QUInt(n), case.constant)],
        "greater": [
            lambda: arithmetic.GreaterThan(n, n),
            lambda: LinearDepthGreaterThan(n),
        ],
        "equal": [lambda: arithmetic.Equals(QUInt(n))],
        "below constant": [lambda: arithmetic.LessThanConstant(n, case.constant)],
    }
    for make in bloqs.get(case.operation, []):
        yield type(make()).__name__, functools.partial(_apply, case, make())
    computing = {
        "sum": (arithmetic.OutOfPlaceAdder(n), "c"),
        "count ones": (arithmetic.HammingWeightCompute(n), "out"),
        "greater": (arithmetic.LinearDepthHalfGreaterThan(QUInt(n)), "target"),
    }
    if case.operation in computing:
        bloq, result = computing[case.operation]
        name = type(bloq).__name__
        yield f"{name}, copy, adjoint", lambda: _compute(case, bloq, result, undo=True)
        if case.operation == "sum":
            yield name, lambda: _compute(case, bloq, result, undo=False)


def _qrom(table: list[int], width: int) -> Any:
    return QROM.build_from_data(np.array(table), target_bitsizes=(width,))


def _select_swap(case: Case) -> Any:
    """Takes the block size that Qualtran prices lowest, on clean ancillas."""
    default = SelectSwapQROM.build_from_data(
        np.array(case.table()), target_bitsizes=(case.outputs,), use_dirty_ancilla=False
    )
    return _cheapest_blocks(default, case.inputs)


def _cheapest_blocks(bloq: Any, bits: int) -> Any:
    (default,) = bloq.log_block_sizes
    sizes = range(max(default - 1, 1), min(default + 2, bits))
    return min((bloq.with_log_block_sizes(size) for size in sizes), key=_own_t_count)


def _qroam(case: Case) -> Netlist:
    bloq = QROAMClean.build_from_data(np.array(case.table()), target_bitsizes=(case.outputs,))
    netlist = _compute(case, bloq, "target0_", undo=False)
    erasure = _own_t_count(bloq.adjoint())
    netlist.note = f"Qualtran prices its adjoint, which has no circuit, at {erasure} T"
    return netlist


def _own_t_count(bloq: Any) -> int:
    counts = get_cost_value(bloq, QECGatesCost())
    return int(counts.t + 4 * (counts.toffoli + counts.cswap + counts.and_bloq))


def _registers(bloq: Any) -> dict[str, Any]:
    """Lays the left registers on consecutive qubits. Qualtran puts the highest bit first."""
    wires, start = {}, 0
    for register in bloq.signature.lefts():
        wires[register.name] = np.arange(start, start + register.total_bits())[::-1]
        start += register.total_bits()
    return wires


def _apply(case: Case, *bloqs: Any) -> Netlist:
    writer = Writer(case.inputs + case.outputs)
    for bloq in bloqs:
        writer.add(bloq, **_registers(bloq))
    return writer.finish()


def _compute(case: Case, bloq: Any, result: str, undo: bool) -> Netlist:
    """Runs a bloq that allocates its result: either XORs that in and undoes it, or keeps it."""
    data = case.inputs + case.outputs
    writer = Writer(data if undo else case.inputs)
    wires = writer.add(bloq, **_registers(bloq))
    bits = [int(qubit) for qubit in np.ravel(wires[result])[::-1]]
    if undo:
        for target, qubit in enumerate(bits, case.inputs):
            writer.netlist.add("cx", qubit, target)
        writer.add(bloq.adjoint(), **wires)
    else:
        writer.netlist.adopt_result(bits)
    return writer.finish()


def _two_lookups(case: Case) -> Netlist:
    n, table = case.inputs, case.table()
    inverse = sorted(range(1 << n), key=table.__getitem__)
    writer = Writer(n)
    state, image = list(range(n))[::-1], writer.allocate(n)
    writer.add(_qrom(table, n), selection=state, target0_=image)
    for first, second in zip(state, image, strict=True):
        for pair in (first, second), (second, first), (first, second):
            writer.netlist.add("cx", *pair)
    writer.add(_qrom(inverse, n), selection=state, target0_=image)
    return writer.finish()
