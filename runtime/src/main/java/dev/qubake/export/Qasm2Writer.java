package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import java.io.IOException;
import java.util.Arrays;

/** OpenQASM 2.0 with the gates of the original qelib1.inc. */
final class Qasm2Writer extends ProgramWriter {
  Qasm2Writer(Circuit circuit, Appendable sink) {
    super(circuit, QasmWords::isReserved, sink);
  }

  @Override
  void header() throws IOException {
    Qasm2Definitions definitions = new Qasm2Definitions();
    for (int i = 0; i < gates.size(); i++) {
      GateType type = gates.type(i);
      if (type == GateType.MCX || type == GateType.MCZ || type == GateType.PHASE) {
        if (isWrittenAsPhase(i)) {
          definitions.requirePhase(gates.controlCount(i));
        } else {
          definitions.requireFlip(gates.controlCount(i));
        }
      }
    }
    text.append("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
    definitions.write(output);
    for (int r = 0; r < identifiers.length; r++) {
      text.append("qreg ").append(identifiers[r]);
      text.append('[').append(registers.get(r).size()).append("];");
      endDeclaration(r);
    }
    // A condition tests a whole register, so each bit has its own.
    for (int bit = 0; bit < circuit.bits(); bit++) {
      text.append("creg bit").append(bit).append("[1];\n");
      output.flushIfFull();
    }
  }

  @Override
  void gate(int index, GateType type) {
    switch (type) {
      case MEASURE -> {
        text.append("measure ");
        operands(index).append(" -> bit").append(gates.measuredBit(index)).append("[0];\n");
      }
      case PHASE -> phase(index, gates.angle(index));
      case MCX, MCZ -> multiControlled(index, type);
      default -> {
        condition(index).append(QasmWords.fixedGate(type));
        operands(index).append(';').append('\n');
      }
    }
  }

  /** Writes X or Z under several controls, as the other of the two between Hadamards if need be. */
  private void multiControlled(int index, GateType type) {
    boolean asPhase = isWrittenAsPhase(index);
    boolean converted = asPhase == (type == GateType.MCX);
    String hadamard = converted ? "h " + operand(gates.target(index)) + ";\n" : "";
    text.append(hadamard);
    if (asPhase) {
      phase(index, Math.PI);
    } else {
      int controls = gates.controlCount(index);
      condition(index).append(Qasm2Definitions.flipName(controls)).append(' ');
      operands(index);
      if (controls > 2) {
        text.append(", ").append(operand(idleQubit(index)));
      }
      text.append(";\n");
    }
    text.append(hadamard);
  }

  private void phase(int index, double angle) {
    condition(index).append(Qasm2Definitions.phaseName(gates.controlCount(index)));
    text.append('(').append(Angles.symbolic(angle, "pi")).append(") ");
    operands(index).append(";\n");
  }

  /** Toffolis cannot make a gate on all of four or more qubits, but rotations can. */
  private boolean isWrittenAsPhase(int index) {
    int controls = gates.controlCount(index);
    return gates.type(index) == GateType.PHASE
        || (controls > 2 && controls + 1 == circuit.qubits());
  }

  /** Returns the highest qubit that a gate does not act on. */
  private int idleQubit(int index) {
    int[] controls = gates.controls(index);
    Arrays.sort(controls);
    int qubit = circuit.qubits() - 1;
    while (qubit == gates.target(index) || Arrays.binarySearch(controls, qubit) >= 0) {
      qubit--;
    }
    return qubit;
  }

  private StringBuilder condition(int index) {
    int bit = gates.condition(index);
    return bit == Gate.NO_BIT ? text : text.append("if (bit").append(bit).append(" == 1) ");
  }
}
