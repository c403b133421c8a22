package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Amazon Braket's OpenQASM 3: no include, one register, and gate names of its own. It avoids {@code
 * ctrl @}, which Braket's local simulator (1.41.2) silently skips for some placements of qubits.
 */
final class BraketWriter extends ExpandingWriter {
  private final Map<Integer, Circuit> flips = new HashMap<>();

  BraketWriter(Circuit circuit, Appendable sink) {
    super(circuit, sink);
  }

  @Override
  void header() {
    checkControls("Braket's dialect");
    text.append("OPENQASM 3.0;\n");
    for (Register register : registers) {
      text.append("// q[").append(register.offset());
      if (register.size() > 1) {
        text.append(':').append(register.offset() + register.size() - 1);
      }
      text.append("] is \"").append(Names.comment(register.name())).append("\"\n");
    }
    declareBitArray();
    if (circuit.qubits() > 0) {
      text.append("qubit[").append(circuit.qubits()).append("] q;\n");
    }
    // Braket drops a qubit that no gate names, which would shift the others in its results.
    boolean[] used = new boolean[circuit.qubits()];
    for (int i = 0; i < gates.size(); i++) {
      markQubits(i, used);
    }
    for (int q = 0; q < used.length; q++) {
      if (!used[q]) {
        text.append("i ").append(nameOf(q)).append(";\n");
      }
    }
  }

  private void markQubits(int index, boolean[] used) {
    if (gates.condition(index) == Gate.NO_BIT) {
      used[gates.target(index)] = true;
      for (int k = gates.controlCount(index) - 1; k >= 0; k--) {
        used[gates.control(index, k)] = true;
      }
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
  void phaseGate(boolean controlled, double angle) {
    text.append(controlled ? "cphaseshift(" : "phaseshift(");
    text.append(Angles.decimal(angle)).append(") ");
  }

  @Override
  void borrowingFlip(int index, int[] qubits) {
    for (Gate gate : flips.computeIfAbsent(qubits.length - 2, ExpandingWriter::flipCircuit)) {
      int[] controls = gate.controls();
      int[] on = new int[controls.length + 1];
      Arrays.setAll(on, k -> qubits[k < controls.length ? controls[k] : gate.target()]);
      statement(index, fixedGate(gate.type()), on);
    }
  }
}
