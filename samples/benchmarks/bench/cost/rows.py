"""Makes the rows of the table: a peer's circuit, Qubake's at the same budget, and the verdict."""

import csv
from collections.abc import Iterator
from typing import Any

from bench.cost.case import Case
from bench.cost.inspector import Budget, Fields, Inspector
from bench.cost.peers import Attempt
from bench.jvm import HERE

Row = dict[str, Any]
_COUNTS = ("t", "cnot", "depth", "qubits")
_COLUMNS = (
    *("family", "case", "tool", "method", "verdict", "clean", "borrowed", "measures", "needs_zero"),
    *("toffoli", "t", "rotations", "cnot", "depth", "qubits", "seconds", "check"),
    *(f"qubake_{name}" for name in ("toffoli", *_COUNTS, "seconds", "check")),
    "note",
)
_PAPER = HERE / "../paper/src/main/resources/dev/qubake/samples/paper/published-figures.csv"


def _row(case: Case, tool: str, method: str) -> Row:
    return dict.fromkeys(_COLUMNS) | {
        "family": case.family,
        "case": case.name,
        "tool": tool,
        "method": method,
    }


def compare(inspector: Inspector, case: Case, attempt: Attempt) -> Row:
    row = _row(case, attempt.tool, attempt.method)
    netlist = attempt.netlist
    if netlist is None:
        return row | {"verdict": "peer failed", "note": attempt.failure}
    theirs = inspector.peer(case, netlist, netlist.needs_zero)
    needs_zero = netlist.needs_zero and inspector.peer(case, netlist, False) != theirs
    row |= {name: int(theirs[name]) for name in _COUNTS}
    row |= {
        "clean": netlist.clean,
        "borrowed": netlist.borrowed,
        "measures": "yes" if netlist.measures else "no",
        "needs_zero": "yes" if needs_zero else "no",
        "toffoli": netlist.toffoli,
        "rotations": netlist.rotations,
        "seconds": attempt.seconds,
        "check": theirs["check"],
    }
    notes = [netlist.note]
    gates = "CLIFFORD_T_MEASURED" if netlist.measures else "CLIFFORD_T"
    budget = Budget(gates, netlist.clean, netlist.borrowed)
    ours = inspector.qubake(case, budget)
    if "refused" in ours and netlist.rotations:
        budget = budget._replace(borrowed=1)
        ours = inspector.qubake(case, budget)
        notes.append("Qubake borrows a qubit, without which no Clifford+T circuit is exact")
    if "refused" in ours:
        notes.append(f"Qubake refuses: {ours['refused'].partition('error: ')[2][:120]}")
    else:
        row |= _qubake_columns(case, ours)
        if netlist.toffoli is not None:
            toffolis = inspector.qubake(case, budget._replace(gates="TOFFOLI"))
            if "refused" not in toffolis:
                row["qubake_toffoli"] = int(_checked(case, toffolis)["toffoli"])
    return row | {"verdict": _verdict(row), "note": "; ".join(filter(None, notes))}


def _checked(case: Case, ours: Fields) -> Fields:
    if not ours["check"].startswith("right"):
        raise AssertionError(f"Qubake's circuit for {case.name} fails its check: {ours['check']}")
    return ours


def _qubake_columns(case: Case, ours: Fields) -> Row:
    columns: Row = {f"qubake_{name}": int(ours[name]) for name in _COUNTS}
    check = _checked(case, ours)["check"]
    return columns | {"qubake_seconds": float(ours["seconds"]), "qubake_check": check}


def _verdict(row: Row) -> str:
    """Compares T gates. A rotation counts as one, though approximating it takes dozens."""
    if row["check"] in ("wrong", "relative phase"):
        return "peer wrong"
    theirs, ours = row["t"] + row["rotations"], row["qubake_t"]
    if ours is not None and ours <= theirs:
        return "win" if ours < theirs else "tie"
    if row["rotations"]:
        return "undecided"
    return "loss, peer does less" if does_less(row) else "loss"


def does_less(row: Row) -> bool:
    """Tells whether a peer's circuit leaves garbage or needs a result register of 0."""
    return bool(row["check"] == "garbage" or row["needs_zero"] == "yes")


def published(inspector: Inspector, case: Case) -> Iterator[Row]:
    """Yields the paper's figure for tweedledum, which does not install on this Python."""
    if case.operation != "transposition":
        return
    distance = (case.points[0] ^ case.points[1]).bit_count()
    with _PAPER.open(encoding="utf-8") as file:
        figures = list(csv.reader(file))
    for *key, average in figures:
        if key == ["cnot", str(distance), str(case.size), "Tweedledum"]:
            ours = inspector.qubake(case, Budget("CLIFFORD_T", 0, 1))
            yield (
                _row(case, "tweedledum", "the paper's figure")
                | _qubake_columns(case, ours)
                | {
                    "verdict": "not run",
                    "cnot": float(average),
                    "note": f"mean at distance {distance}, with rotations; Qubake borrows a qubit",
                }
            )
