package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;

/** A Q# operation that takes the data registers and allocates the ancillas. */
final class QSharpWriter extends ProgramWriter {
  /** The keywords, then the names that the operation's body relies on. */
  private static final Reserved RESERVED =
      new Reserved(
          """
          Adj Adjoint Controlled Ctl One PauliI PauliX PauliY PauliZ Zero _ adjoint and apply as
          auto body borrow break continue controlled distribute elif else export fail false fixup
          for function if import in internal intrinsic invert is let mutable namespace new newtype
          not open operation or repeat return self set struct true until use while within
          BigInt Bool Double Int Pauli Qubit Range Result String Unit
          CCNOT CNOT CZ H Length M R1 S T X Z bits size
          """);

  private static final String INDENT = "    ";

  private final String name;

  QSharpWriter(Circuit circuit, String name, Appendable sink) {
    super(circuit, RESERVED, sink);
    if (!Names.isIdentifier(name) || RESERVED.contains(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' cannot name a Q# operation. Use ASCII letters, digits and underscores, with no"
              + " digit first, and not a keyword or a gate's name.");
    }
    this.name = name;
  }

  @Override
  void header() {
    int data = circuit.dataRegisters().size();
    text.append("operation ").append(name).append("(\n");
    for (int r = 0; r < data; r++) {
      text.append(INDENT).append(identifiers[r]).append(" : Qubit[]");
      text.append(r + 1 < data ? "," : "");
      endDeclaration(r);
    }
    text.append(circuit.bits() > 0 ? ") : Result[] {\n" : ") : Unit is Adj + Ctl {\n");
    for (int r = 0; r < identifiers.length; r++) {
      Register register = registers.get(r);
      if (r < data) {
        text.append("    if Length(")
            .append(identifiers[r])
            .append(") != ")
            .append(register.size());
        text.append(" { fail \"The length of ").append(identifiers[r]);
        text.append(" must be ").append(register.size()).append(".\"; }\n");
      } else {
        text.append(register.role() == Register.Role.CLEAN ? "    use " : "    borrow ");
        text.append(identifiers[r]).append(" = Qubit[").append(register.size()).append("];");
        endDeclaration(r);
      }
    }
    if (circuit.bits() > 0) {
      text.append("    mutable bits = [Zero, size = ").append(circuit.bits()).append("];\n");
    }
  }

  @Override
  void gate(int index, GateType type) {
    text.append(INDENT);
    int bit = gates.condition(index);
    if (bit != Gate.NO_BIT) {
      text.append("if bits[").append(bit).append("] == One { ");
    }
    if (type == GateType.MEASURE) {
      text.append("set bits w/= ").append(gates.measuredBit(index)).append(" <- ");
    }
    if (type == GateType.MCX || type == GateType.MCZ || type == GateType.PHASE) {
      underControls(index, type);
    } else {
      text.append(callee(type));
      operands(index);
    }
    text.append(bit == Gate.NO_BIT ? ");\n" : "); }\n");
  }

  @Override
  String plainOpening(GateType type) {
    return INDENT + callee(type);
  }

  @Override
  String plainClosing() {
    return ");\n";
  }

  @Override
  void footer() {
    text.append(circuit.bits() > 0 ? "    bits\n}\n" : "}\n");
  }

  private void underControls(int index, GateType type) {
    int controls = gates.controlCount(index);
    text.append(controls > 0 ? "Controlled " : "").append(callee(type));
    if (controls > 0) {
      text.append('[');
      for (int k = 0; k < controls - 1; k++) {
        operandAndComma(gates.control(index, k));
      }
      operand(gates.control(index, controls - 1)).append("], ");
    }
    boolean tuple = type == GateType.PHASE && controls > 0;
    if (type == GateType.PHASE) {
      text.append(tuple ? "(" : "").append(Angles.decimal(gates.angle(index))).append(", ");
    }
    operand(gates.target(index)).append(tuple ? ")" : "");
  }

  private static String callee(GateType type) {
    return switch (type) {
      case X, MCX -> "X(";
      case CNOT -> "CNOT(";
      case TOFFOLI -> "CCNOT(";
      case Z, MCZ -> "Z(";
      case CZ -> "CZ(";
      case H -> "H(";
      case S -> "S(";
      case SDG -> "Adjoint S(";
      case T -> "T(";
      case TDG -> "Adjoint T(";
      case PHASE -> "R1(";
      case MEASURE -> "M(";
    };
  }
}
