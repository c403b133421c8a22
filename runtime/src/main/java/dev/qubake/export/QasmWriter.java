package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import java.io.IOException;

/** What the dialects of OpenQASM share. The defaults are those of version 3. */
abstract class QasmWriter extends ProgramWriter {
  // One list serves both versions: tools read version 2 with their parser for version 3, and add
  // gates of their own to the include files.
  private static final Reserved RESERVED =
      new Reserved(
          """
          include defcalgrammar def cal defcal gate extern box let break continue if else end
          return for while in switch case default nop pragma input output const readonly mutable
          qreg qubit creg bool bit int uint float angle complex array void duration stretch gphase
          inv pow ctrl negctrl dim durationof delay reset measure barrier opaque true false im
          dt ns us ms pi tau euler sin cos tan exp ln log sqrt asin acos atan arccos arcsin arctan
          ceiling floor mod popcount rotl rotr real imag sizeof port frame waveform
          u3 u2 u1 u0 u p id x y z h s sdg t tdg sx sxdg rx ry rz cx cy cz ch cs csdg csx csxdg
          ccx crx cry crz cu1 cu3 cu cp phase cphase swap cswap iswap rxx ryy rzz rzx ecr
          r ccz dcx rccx rc3x rcccx c3x c3sqrtx c4x xx_minus_yy xx_plus_yy
          mresetz_checked postselectz bits
          """,
          // The registers and gates that the version 2 writer declares.
          "bit",
          "mcx");

  QasmWriter(Circuit circuit, Appendable sink) {
    super(circuit, RESERVED, sink);
  }

  /** Writes an MCX, an MCZ, or a phase rotation with two or more controls. */
  abstract void multiControlled(int index, GateType type) throws IOException;

  /** Appends the name and angle of a rotation with one control or none, then a space. */
  abstract void phaseGate(boolean controlled, double angle);

  /** Returns the name, and a space, of a gate that has no angle and a fixed number of qubits. */
  String fixedGate(GateType type) {
    return switch (type) {
      case X -> "x ";
      case CNOT -> "cx ";
      case TOFFOLI -> "ccx ";
      case Z -> "z ";
      case CZ -> "cz ";
      case H -> "h ";
      case S -> "s ";
      case SDG -> "sdg ";
      case T -> "t ";
      case TDG -> "tdg ";
      case MCX, MCZ, PHASE, MEASURE -> throw new AssertionError(type);
    };
  }

  @Override
  final String plainOpening(GateType type) {
    return fixedGate(type);
  }

  @Override
  final String plainClosing() {
    return ";\n";
  }

  void measure(int bit, int qubit) {
    text.append("bits[").append(bit).append("] = measure ");
    operand(qubit).append(";\n");
  }

  void condition(int bit) {
    text.append("if (bits[").append(bit).append("]) ");
  }

  final void declareBitArray() {
    if (circuit.bits() > 0) {
      text.append("bit[").append(circuit.bits()).append("] bits;\n");
    }
  }

  /** Starts one of a gate's statements with its condition, if it has one. */
  final StringBuilder start(int index) {
    if (gates.condition(index) != Gate.NO_BIT) {
      condition(gates.condition(index));
    }
    return text;
  }

  final boolean isMultiControlled(int index, GateType type) {
    return type == GateType.MCX
        || type == GateType.MCZ
        || (type == GateType.PHASE && gates.controlCount(index) > 1);
  }

  @Override
  final void gate(int index, GateType type) throws IOException {
    if (type == GateType.MEASURE) {
      measure(gates.measuredBit(index), gates.target(index));
    } else if (isMultiControlled(index, type)) {
      multiControlled(index, type);
    } else {
      start(index);
      if (type == GateType.PHASE) {
        phaseGate(gates.controlCount(index) == 1, gates.angle(index));
      } else {
        text.append(fixedGate(type));
      }
      operands(index).append(";\n");
    }
  }
}
