package dev.qubake.circuit;

/**
 * The body of the packed form, version 1. Generated classes hold it, so it never changes: a new
 * encoding needs a new version beside this one.
 *
 * <p>A symbol is a value below 90, written as one of the characters from '#' to '~' other than '?'
 * and the backslash. A number is written in base 45, lowest digit first, with 45 added to every
 * digit but the last.
 *
 * <pre>
 * body     = registers:number register... bits:number gates:number pool:number step...
 * register = length:number UTF-16-unit:number... size:number (2 * role + signed):symbol
 * step     = MIRROR distance:number length:number
 *          | operation:symbol [condition:number] target:qubit operands
 * </pre>
 *
 * An operation is a {@link GateType} ordinal, {@link #AND} or {@link #UNAND}, plus {@link
 * #CONDITIONAL} if a condition follows. The operands are the control qubits, after their count for
 * MCX, MCZ and PHASE, and after two numbers for the halves of PHASE's angle; MEASURE has its bit.
 * {@code pool} counts those counted controls and angle halves. MIRROR stands for the inverses of
 * {@code length} earlier gates, going backwards from the one {@code distance} gates ago.
 *
 * <p>A qubit's first symbol selects one of the last {@link #RECENT} qubits written, or one near the
 * last qubit in the same slot (target, first control, other control), or is the top digit of the
 * qubit's number, whose other digits follow in base 90, as many as the circuit's width needs.
 */
final class PackedFormat {
  static final int SYMBOLS = 90;
  static final int NUMBER_BASE = 45;

  static final int AND = 14;
  static final int UNAND = 15;
  static final int CONDITIONAL = 16;
  static final int MIRROR = 32;

  static final int RECENT = 8;
  static final int NEAR_REACH = 8;
  static final int NEAR_CENTER = RECENT + NEAR_REACH;
  static final int ABSOLUTE = NEAR_CENTER + NEAR_REACH + 1;
  static final int SLOTS = 3;

  private PackedFormat() {}

  static char character(int symbol) {
    int code = '#' + symbol;
    code += code >= '?' ? 1 : 0;
    return (char) (code >= '\\' ? code + 1 : code);
  }

  /** Returns the weight of an absolute qubit number's top digit. */
  static int topDigitWeight(int qubits) {
    int weight = 1;
    while ((long) weight * (SYMBOLS - ABSOLUTE) < qubits) {
      weight *= SYMBOLS;
    }
    return weight;
  }

  /** Returns the header of the gate that undoes one, or -1 for a gate that MIRROR leaves out. */
  static int inverseHeader(int header) {
    GateType type = GateList.typeOf(header);
    if (type == GateType.MEASURE || GateList.isPooled(type)) {
      return -1;
    }
    if (type == GateType.S || type == GateType.T) {
      return header + 1;
    }
    if (type == GateType.SDG || type == GateType.TDG) {
      return header - 1;
    }
    int promiseBits = 3 << GateList.PROMISE_SHIFT;
    return (header & promiseBits) == 0 ? header : header ^ promiseBits;
  }

  static IllegalArgumentException damaged(String symptom) {
    return new IllegalArgumentException(
        "This packed circuit is damaged: "
            + symptom
            + ". Rebuild the class that holds it, and do not edit generated sources.");
  }
}
