package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one circuit in a programming language: declarations, then a statement for each gate. */
abstract class ProgramWriter {
  static final String COMMA = ", ";

  final Circuit circuit;
  final GateList gates;
  final List<Register> registers;
  final String[] identifiers;
  final Output output;
  final StringBuilder text;

  /** Each ends in a comma: the time of an export follows the number of appends. */
  private final @Nullable String[] operands;

  ProgramWriter(Circuit circuit, Reserved reserved, Appendable sink) {
    this.circuit = circuit;
    this.gates = circuit.gates();
    this.registers = circuit.registers();
    this.identifiers = Names.identifiers(registers, reserved);
    this.output = new Output(sink);
    this.text = output.text;
    this.operands = new String[circuit.qubits()];
  }

  /** Writes what precedes the gates. It throws before writing if the circuit cannot be exported. */
  abstract void header() throws IOException;

  abstract void gate(int index, GateType type) throws IOException;

  /** Returns what precedes the qubits of a gate that {@link PlainGates} writes. */
  abstract String plainOpening(GateType type);

  /** Returns what follows those qubits. */
  abstract String plainClosing();

  void footer() {}

  final void write() throws IOException {
    header();
    BitSet measured = new BitSet();
    PlainGates plain = new PlainGates(this);
    for (int i = 0; i < gates.size(); ) {
      int end = plain.write(i);
      if (end == i) {
        writeIfItCanAct(end++, measured);
      }
      i = end;
      output.flushIfFull();
    }
    footer();
    output.flush();
  }

  private void writeIfItCanAct(int index, BitSet measured) throws IOException {
    GateType type = gates.type(index);
    if (type == GateType.MEASURE) {
      measured.set(gates.measuredBit(index));
    }
    // A bit is 0 until it is measured, but not every tool starts it so or lets it be read.
    int condition = gates.condition(index);
    if (condition == Gate.NO_BIT || measured.get(condition)) {
      gate(index, type);
    }
  }

  /** Returns a qubit as the language names it, such as {@code key[3]}. */
  String nameOf(int qubit) {
    int r = registerOf(registers, qubit);
    return identifiers[r] + "[" + (qubit - registers.get(r).offset()) + "]";
  }

  /** Appends a gate's controls, then its target, with commas between. */
  final StringBuilder operands(int index) {
    for (int k = 0, count = gates.controlCount(index); k < count; k++) {
      operandAndComma(gates.control(index, k));
    }
    return operand(gates.target(index));
  }

  final StringBuilder operand(int qubit) {
    operandAndComma(qubit);
    text.setLength(text.length() - COMMA.length());
    return text;
  }

  final void operandAndComma(int qubit) {
    String known = operands[qubit];
    if (known == null) {
      known = nameOf(qubit) + COMMA;
      operands[qubit] = known;
    }
    text.append(known);
  }

  /** Ends a register's declaration with what its identifier does not tell. */
  final void endDeclaration(int r) {
    Register register = registers.get(r);
    if (register.role() == Register.Role.CLEAN) {
      text.append(" // starts and ends in |0>");
    } else if (register.role() == Register.Role.BORROWED) {
      text.append(" // starts in any state and ends in the same one");
    } else if (!register.name().equals(identifiers[r])) {
      text.append(" // \"").append(Names.comment(register.name())).append('"');
    }
    text.append('\n');
  }

  /** Returns the index of the register that holds a qubit. */
  static int registerOf(List<Register> registers, int qubit) {
    int low = 0;
    int high = registers.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (registers.get(middle).offset() <= qubit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
