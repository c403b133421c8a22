package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import java.io.IOException;
import java.util.BitSet;

/** OpenQASM 2.0 with the gates of the original qelib1.inc. */
final class Qasm2Writer extends ExpandingWriter {
  Qasm2Writer(Circuit circuit, Appendable sink) {
    super(circuit, sink);
  }

  @Override
  void header() throws IOException {
    BitSet flips = checkControls("OpenQASM 2");
    text.append("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
    for (int k = flips.nextSetBit(3); k >= 0; k = flips.nextSetBit(k + 1)) {
      defineFlip(k);
      output.flushIfFull();
    }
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
  void measure(int bit, int qubit) {
    text.append("measure ");
    operand(qubit).append(" -> bit").append(bit).append("[0];\n");
  }

  @Override
  void condition(int bit) {
    text.append("if (bit").append(bit).append(" == 1) ");
  }

  @Override
  void phaseGate(boolean controlled, double angle) {
    text.append(controlled ? "cu1(" : "u1(").append(Angles.symbolic(angle, "pi")).append(") ");
  }

  @Override
  void borrowingFlip(int index, int[] qubits) {
    statement(index, "mcx" + (qubits.length - 2) + " ", qubits);
  }

  // Rotations get no definition: the QDK cannot multiply a gate's parameter by a fraction.
  private void defineFlip(int controls) {
    text.append("// X under ").append(controls).append(" controls; the last qubit is borrowed\n");
    text.append("gate mcx").append(controls).append(" q0");
    for (int i = 1; i < controls + 2; i++) {
      text.append(", q").append(i);
    }
    text.append(" {\n");
    for (Gate gate : flipCircuit(controls)) {
      text.append("  ").append(fixedGate(gate.type()));
      for (int control : gate.controls()) {
        text.append('q').append(control).append(", ");
      }
      text.append('q').append(gate.target()).append(";\n");
    }
    text.append("}\n");
  }
}
