package dev.qubake.export;

import dev.qubake.circuit.GateType;
import java.util.Set;
import java.util.regex.Pattern;

/** The vocabulary that both versions of OpenQASM share. */
final class QasmWords {
  // One list serves both versions: tools read version 2 with their parser for version 3, and add
  // gates of their own to the include files.
  private static final Set<String> RESERVED =
      Set.of(
          """
          include defcalgrammar def cal defcal gate extern box let break continue if else end
          return for while in switch case default nop pragma input output const readonly mutable
          qreg qubit creg bool bit int uint float angle complex array void duration stretch gphase
          inv pow ctrl negctrl dim durationof delay reset measure barrier opaque true false im
          dt ns us ms pi tau euler sin cos tan exp ln log sqrt asin acos atan arccos arcsin arctan
          ceiling floor mod popcount rotl rotr real imag sizeof port frame waveform
          u3 u2 u1 u0 u p id x y z h s sdg t tdg sx sxdg rx ry rz cx cy cz ch cs csdg csx csxdg
          ccx crx cry crz cu1 cu3 cu cp phase cphase swap cswap iswap rxx ryy rzz rzx ecr
          rccx rc3x c3x c3sqrtx c4x bits
          """
              .split("\\s+"));

  /** The registers and gates that the version 2 writer declares. */
  private static final Pattern GENERATED = Pattern.compile("(bit|mcx|mcphase)[0-9]+");

  private QasmWords() {}

  static boolean isReserved(String name) {
    return RESERVED.contains(name) || GENERATED.matcher(name).matches();
  }

  /** Returns the name, and a space, of a gate that has no angle and a fixed number of qubits. */
  static String fixedGate(GateType type) {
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
}
