package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateType;

/** OpenQASM 3.0 with the gates of stdgates.inc. */
final class Qasm3Writer extends QasmWriter {
  Qasm3Writer(Circuit circuit, Appendable sink) {
    super(circuit, sink);
  }

  @Override
  void header() {
    text.append("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");
    for (int r = 0; r < identifiers.length; r++) {
      text.append("qubit[").append(registers.get(r).size()).append("] ");
      text.append(identifiers[r]).append(';');
      endDeclaration(r);
    }
    declareBitArray();
  }

  @Override
  void phaseGate(boolean controlled, double angle) {
    text.append(controlled ? "cp(" : "p(").append(Angles.symbolic(angle, "pi")).append(") ");
  }

  @Override
  void multiControlled(int index, GateType type) {
    start(index).append("ctrl(").append(gates.controlCount(index)).append(") @ ");
    if (type == GateType.PHASE) {
      phaseGate(false, gates.angle(index));
    } else {
      text.append(type == GateType.MCX ? "x " : "z ");
    }
    operands(index).append(";\n");
  }
}
