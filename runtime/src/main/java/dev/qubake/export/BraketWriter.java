package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import java.util.BitSet;

/** Amazon Braket's OpenQASM 3: no include, one register, and gate names of its own. */
final class BraketWriter extends Qasm3Writer {
  BraketWriter(Circuit circuit, Appendable sink) {
    super(circuit, sink);
  }

  @Override
  void header() {
    text.append("OPENQASM 3.0;\n");
    for (Register register : registers) {
      text.append("// q[").append(register.offset());
      if (register.size() > 1) {
        text.append(':').append(register.offset() + register.size() - 1);
      }
      text.append("] is \"").append(Names.comment(register.name())).append("\"\n");
    }
    declareBits();
    if (circuit.qubits() > 0) {
      text.append("qubit[").append(circuit.qubits()).append("] q;\n");
    }
    // Braket drops a qubit that no gate names, which would shift the others in its results.
    BitSet used = new BitSet();
    for (int i = 0; i < gates.size(); i++) {
      if (gates.condition(i) < 0) {
        used.set(gates.target(i));
        for (int k = 0; k < gates.controlCount(i); k++) {
          used.set(gates.control(i, k));
        }
      }
    }
    for (int q = used.nextClearBit(0); q < circuit.qubits(); q = used.nextClearBit(q + 1)) {
      text.append("i ").append(nameOf(q)).append(";\n");
    }
  }

  @Override
  String nameOf(int qubit) {
    return "q[" + qubit + "]";
  }

  @Override
  String fixedGate(GateType type) {
    return switch (type) {
      case CNOT -> "cnot ";
      case TOFFOLI -> "ccnot ";
      case SDG -> "si ";
      case TDG -> "ti ";
      default -> super.fixedGate(type);
    };
  }

  @Override
  void phase(boolean controlled, double angle) {
    text.append(controlled ? "cphaseshift(" : "phaseshift(");
    text.append(Angles.decimal(angle)).append(") ");
  }
}
