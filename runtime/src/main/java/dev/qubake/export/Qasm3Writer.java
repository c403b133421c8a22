package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;

/** OpenQASM 3.0 with the gates of stdgates.inc. */
class Qasm3Writer extends ProgramWriter {
  Qasm3Writer(Circuit circuit, Appendable sink) {
    super(circuit, QasmWords::isReserved, sink);
  }

  @Override
  void header() {
    text.append("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    for (int r = 0; r < identifiers.length; r++) {
      text.append("qubit[").append(registers.get(r).size()).append("] ");
      text.append(identifiers[r]).append(';');
      endDeclaration(r);
    }
    declareBits();
  }

  final void declareBits() {
    if (circuit.bits() > 0) {
      text.append("bit[").append(circuit.bits()).append("] bits;\n");
    }
  }

  String fixedGate(GateType type) {
    return QasmWords.fixedGate(type);
  }

  void phase(boolean controlled, double angle) {
    text.append(controlled ? "cp(" : "p(").append(Angles.symbolic(angle, "pi")).append(") ");
  }

  @Override
  final void gate(int index, GateType type) {
    int bit = gates.condition(index);
    if (bit != Gate.NO_BIT) {
      text.append("if (bits[").append(bit).append("]) ");
    }
    int controls = gates.controlCount(index);
    switch (type) {
      case MEASURE -> text.append("bits[").append(gates.measuredBit(index)).append("] = measure ");
      case MCX -> modifier(controls).append("x ");
      case MCZ -> modifier(controls).append("z ");
      case PHASE -> {
        if (controls > 1) {
          modifier(controls);
        }
        phase(controls == 1, gates.angle(index));
      }
      default -> text.append(fixedGate(type));
    }
    operands(index).append(';').append('\n');
  }

  private StringBuilder modifier(int controls) {
    return text.append("ctrl(").append(controls).append(") @ ");
  }
}
