package dev.qubake.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes runs of the commonest gates, which have no angle, no bit and at most two controls. It
 * copies prepared ASCII, in few enough steps to be fast before the JIT has seen much of it.
 */
final class PlainGates {
  private static final int CHUNK = 1 << 12;
  private static final int COMMA_LENGTH = ProgramWriter.COMMA.length();

  private final ProgramWriter writer;
  private final GateList gates;
  private final byte[] @Nullable [] openings = new byte[GateType.values().length][];
  private final byte[] closing;

  /** Each ends in a comma. */
  private final byte[] @Nullable [] operands;

  private byte[] buffer = new byte[2 * CHUNK];
  private int length;

  PlainGates(ProgramWriter writer) {
    this.writer = writer;
    gates = writer.gates;
    operands = new byte[writer.circuit.qubits()][];
    closing = writer.plainClosing().getBytes(ISO_8859_1);
    for (GateType type : GateType.values()) {
      if (type != GateType.MCX
          && type != GateType.MCZ
          && type != GateType.PHASE
          && type != GateType.MEASURE) {
        openings[type.ordinal()] = writer.plainOpening(type).getBytes(ISO_8859_1);
      }
    }
  }

  /**
   * Writes up to a chunk of plain gates from a position on, and returns the position after them.
   */
  int write(int from) {
    length = 0;
    int next = from;
    for (int size = gates.size(); next < size && length < CHUNK && statement(next); ) {
      next++;
    }
    if (next > from) {
      writer.text.append(new String(buffer, 0, length, ISO_8859_1));
    }
    return next;
  }

  private boolean statement(int index) {
    byte[] opening = openings[gates.type(index).ordinal()];
    if (opening == null || gates.condition(index) != Gate.NO_BIT) {
      return false;
    }
    append(opening);
    for (int k = 0, count = gates.controlCount(index); k < count; k++) {
      append(operand(gates.control(index, k)));
    }
    append(operand(gates.target(index)));
    length -= COMMA_LENGTH;
    append(closing);
    return true;
  }

  private byte[] operand(int qubit) {
    byte[] known = operands[qubit];
    if (known == null) {
      known = writer.nameOf(qubit).concat(ProgramWriter.COMMA).getBytes(ISO_8859_1);
      operands[qubit] = known;
    }
    return known;
  }

  private void append(byte[] piece) {
    if (piece.length > buffer.length - length) {
      buffer = Arrays.copyOf(buffer, 2 * (length + piece.length));
    }
    System.arraycopy(piece, 0, buffer, length, piece.length);
    length += piece.length;
  }
}
