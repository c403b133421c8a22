"""The gates that every peer's circuit is lowered to: Clifford+T, measurement and Z rotations."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

_EIGHTHS = [[], ["t"], ["s"], ["s", "t"], ["z"], ["z", "t"], ["sdg"], ["tdg"]]


@dataclass
class Netlist:
    """A circuit on data qubits in Qubake's layout, then clean ancillas, then borrowed ones."""

    data: int
    clean: int = 0
    borrowed: int = 0
    #: Toffolis before lowering, ANDs and their uncomputation included; None without such a form.
    toffoli: int | None = None
    #: Rotations that no Clifford+T circuit equals.
    rotations: int = 0
    measures: bool = False
    #: Whether its tool promises it only where the result register starts as 0.
    needs_zero: bool = False
    note: str = ""
    gates: list[str] = field(default_factory=list)

    def add(self, name: str, *qubits: int) -> None:
        if name == "sx":
            self.gates += [f"{part} {qubits[0]}" for part in ("h", "s", "h")]
        elif name == "sxdg":
            self.gates += [f"{part} {qubits[0]}" for part in ("h", "sdg", "h")]
        elif name == "y":
            self.gates += [f"{part} {qubits[0]}" for part in ("z", "x")]
        else:
            self.gates.append(" ".join([name, *map(str, qubits)]))

    def rotate(self, angle: float, qubit: int) -> None:
        """Adds a Z rotation, up to a global phase, as Clifford+T gates where it has that form."""
        eighths = angle / (math.pi / 4)
        if abs(eighths - round(eighths)) < 1e-11:
            for name in _EIGHTHS[round(eighths) % 8]:
                self.add(name, qubit)
        else:
            self.rotations += 1
            self.gates.append(f"phase {qubit} {angle!r}")

    def compute_and(self, first: int, second: int, target: int) -> None:
        """Adds an AND into a qubit that is 0, in 4 T and 3 CNOT."""
        self.add("h", target)
        self.add("t", target)
        for control, turn in (second, "tdg"), (first, "t"), (second, "tdg"):
            self.add("cx", control, target)
            self.add(turn, target)
        self.add("h", target)
        self.add("sdg", target)

    def measure_and(self, first: int, second: int, target: int) -> None:
        """Returns an AND to 0 by measurement, with no T gate."""
        self.measures = True
        self.add("h", target)
        self.add("measure", target)
        self.add("if cz", first, second)
        self.add("if x", target)

    def kick_back(self) -> None:
        """Makes a phase oracle of a one-bit oracle, whose result becomes an ancilla in |->."""
        self.data -= 1
        self.clean += 1
        minus = [f"x {self.data}", f"h {self.data}"]
        self.gates = minus + self.gates + minus[::-1]

    def adopt_result(self, qubits: list[int]) -> None:
        """Renumbers ancillas that were left holding the result, so that they follow the data."""
        others = [q for q in range(self.data, self.data + self.clean) if q not in qubits]
        order = [*range(self.data), *qubits, *others]
        places = {str(old): str(new) for new, old in enumerate(order)}
        self.gates = [" ".join(places.get(w, w) for w in gate.split()) for gate in self.gates]
        self.data += len(qubits)
        self.clean = len(others)
        self.needs_zero = True

    def t_count(self) -> int:
        return sum(gate.startswith("t") for gate in self.gates)

    def price(self) -> tuple[int, int, int]:
        """Orders forms of one circuit, the best first."""
        return self.rotations, self.t_count(), len(self.gates)

    def text(self) -> str:
        return "\n".join([f"{self.data} {self.clean} {self.borrowed}", *self.gates]) + "\n"


#: A peer's way to build a case, and its name.
Method = tuple[str, Callable[[], Netlist]]
