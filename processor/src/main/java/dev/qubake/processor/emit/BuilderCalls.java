package dev.qubake.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import javax.lang.model.SourceVersion;

/** Writes a small circuit as the statements that a person would use to build it. */
final class BuilderCalls {
  private static final ClassName BUILDER = CircuitsClass.CIRCUIT.peerClass("CircuitBuilder");

  /** With more operands or bits than this for each gate allowed, the code is no longer readable. */
  private static final int OPERANDS_PER_GATE = 4;

  private final Circuit circuit;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final List<String> variables = new ArrayList<>();

  // A variable would obscure a type or a package of its name.
  private final Set<String> taken = new HashSet<>(Set.of("circuit", "then", "Circuit", "dev"));

  private BuilderCalls(Circuit circuit) {
    this.circuit = circuit;
  }

  static boolean isSmall(Circuit circuit, int mostGates) {
    GateList gates = circuit.gates();
    if (gates.size() > mostGates) {
      return false;
    }
    long operands = (long) circuit.bits() + circuit.registers().size();
    for (int i = 0; i < gates.size(); i++) {
      operands += 1 + gates.controlCount(i);
    }
    return operands <= (long) OPERANDS_PER_GATE * mostGates;
  }

  /** Returns the body of a method that returns an equal circuit. */
  static CodeBlock of(Circuit circuit) {
    return new BuilderCalls(circuit).body();
  }

  private CodeBlock body() {
    code.add("$T circuit = $T.builder();\n", BUILDER, CircuitsClass.CIRCUIT);
    for (Register register : circuit.registers()) {
      declare(register);
    }
    for (int bit = 0; bit < circuit.bits(); bit++) {
      code.add("int $L = circuit.allocateBit();\n", variable("bit" + bit));
    }
    StringBuilder calls = new StringBuilder();
    for (Gate gate : circuit) {
      calls.append("circuit.");
      if (gate.condition() == Gate.NO_BIT) {
        calls.append(call(gate));
      } else {
        calls.append("ifBit(").append(bit(gate.condition())).append(", then -> then.");
        calls.append(call(gate)).append(')');
      }
      calls.append(";\n");
    }
    return code.add("$Lreturn circuit.build();\n", calls.toString()).build();
  }

  private void declare(Register register) {
    code.add("int[] $L = circuit.", variable(register.name()));
    switch (register.role()) {
      case DATA ->
          code.add(
              register.isSigned() ? "signedRegister($S, $L)" : "register($S, $L)",
              register.name(),
              register.size());
      case CLEAN -> code.add("cleanAncillas($L)", register.size());
      case BORROWED -> code.add("borrowedAncillas($L)", register.size());
    }
    code.add(".qubits();\n");
  }

  private String variable(String wanted) {
    String name = SourceVersion.isIdentifier(wanted) && Ascii.holds(wanted) ? wanted : "register";
    while (SourceVersion.isKeyword(name) || !taken.add(name)) {
      name += "_";
    }
    variables.add(name);
    return name;
  }

  private String call(Gate gate) {
    GateType type = gate.type();
    StringJoiner controls = new StringJoiner(", ");
    for (int control : gate.controls()) {
      controls.add(qubit(control));
    }
    String target = qubit(gate.target());
    String arguments =
        switch (type) {
          case CNOT, CZ, TOFFOLI -> controls + ", " + target;
          case MCX, MCZ -> "new int[] {" + controls + "}, " + target;
          case PHASE ->
              Double.toHexString(gate.angle()) + ", new int[] {" + controls + "}, " + target;
          case MEASURE -> target + ", " + bit(gate.measuredBit());
          default -> target;
        };
    String method =
        switch (gate.promise()) {
          case ZERO_BEFORE -> "and";
          case ZERO_AFTER -> "unand";
          case NONE ->
              type == GateType.PHASE ? "controlledPhase" : type.name().toLowerCase(Locale.ROOT);
        };
    return method + "(" + arguments + ")";
  }

  private String qubit(int qubit) {
    List<Register> registers = circuit.registers();
    int index = registers.size() - 1;
    while (registers.get(index).offset() > qubit) {
      index--;
    }
    return variables.get(index) + "[" + (qubit - registers.get(index).offset()) + "]";
  }

  private String bit(int bit) {
    return variables.get(circuit.registers().size() + bit);
  }
}
