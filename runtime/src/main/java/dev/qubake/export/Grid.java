package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;

/** The part of a circuit that gets drawn, with each gate in the leftmost column that is free. */
final class Grid {
  private static final int MOST_WITH_IDLE_WIRES = 64;
  private static final int MOST_WIRES = 1024;

  /** A gate on rows, from the top one to the bottom one. */
  record Mark(Gate gate, int target, int[] controls, int top, int bottom) {
    /** Tells whether the target is the sign for exclusive or. */
    boolean isCross() {
      return gate.type().isFlip() && controls.length > 0 && gate.condition() == Gate.NO_BIT;
    }

    /** Tells whether the target is drawn as one more control. */
    boolean isDot() {
      return (gate.type() == GateType.CZ || gate.type() == GateType.MCZ)
          && gate.condition() == Gate.NO_BIT;
    }

    /** Returns the words in the target's box, given the format's signs. */
    String caption(String dagger, String pi, String arrow) {
      String name =
          switch (gate.type()) {
            case X, CNOT, TOFFOLI, MCX -> "X";
            case Z, CZ, MCZ -> "Z";
            case H, S, T -> gate.type().name();
            case SDG -> "S" + dagger;
            case TDG -> "T" + dagger;
            case PHASE -> "P(" + Angles.brief(gate.angle(), pi) + ")";
            case MEASURE -> "M" + arrow + "b" + gate.measuredBit();
          };
      return gate.condition() == Gate.NO_BIT ? name : name + " if b" + gate.condition();
    }
  }

  /** Gates that stand above one another, and their width in a format's units. */
  record Column(List<Mark> marks, int width) {}

  /** One for each row. */
  final List<String> labels = new ArrayList<>();

  /** What was left out, or nothing. */
  final String note;

  private final List<List<Mark>> columns = new ArrayList<>();

  Grid(Circuit circuit, int maxGates) {
    BitSet wires = new BitSet();
    List<Gate> shown = chooseGates(circuit, maxGates, wires);
    if (circuit.qubits() <= MOST_WITH_IDLE_WIRES) {
      wires.set(0, circuit.qubits());
    }
    int[] qubits = wires.stream().toArray();
    List<Register> registers = circuit.registers();
    for (int qubit : qubits) {
      Register register = registers.get(ProgramWriter.registerOf(registers, qubit));
      String index = register.size() == 1 ? "" : "[" + (qubit - register.offset()) + "]";
      labels.add(Names.label(register.name()) + index);
    }
    place(shown, qubits);
    int gates = circuit.gates().size();
    note =
        shown.size() == gates && qubits.length == circuit.qubits()
            ? ""
            : String.format(
                Locale.ROOT,
                "Showing %,d of %,d gates and %,d of %,d qubits.",
                shown.size(),
                gates,
                qubits.length,
                circuit.qubits());
  }

  int rows() {
    return labels.size();
  }

  int labelWidth() {
    return labels.stream().mapToInt(Names::width).max().orElse(0);
  }

  /** Breaks the columns into lines that fit a width, with at least one column in each. */
  List<List<Column>> lines(int width, ToIntFunction<Mark> widthOf) {
    List<List<Column>> lines = new ArrayList<>();
    List<Column> line = new ArrayList<>();
    long used = 0;
    for (List<Mark> marks : columns) {
      Column column = new Column(marks, marks.stream().mapToInt(widthOf).max().orElse(0));
      used += column.width();
      if (used > width && !line.isEmpty()) {
        lines.add(line);
        line = new ArrayList<>();
        used = column.width();
      }
      line.add(column);
    }
    if (rows() > 0) {
      lines.add(line);
    }
    return lines;
  }

  /** Returns the first gates, as many as the limits allow, and adds their qubits to the wires. */
  private static List<Gate> chooseGates(Circuit circuit, int maxGates, BitSet wires) {
    int count = 0;
    long used = 0;
    for (; count < Math.min(maxGates, circuit.gates().size()); count++) {
      Gate gate = circuit.gates().get(count);
      int[] controls = gate.controls();
      used += Arrays.stream(controls).filter(qubit -> !wires.get(qubit)).count();
      used += wires.get(gate.target()) ? 0 : 1;
      if (used > MOST_WIRES) {
        break;
      }
      Arrays.stream(controls).forEach(wires::set);
      wires.set(gate.target());
    }
    return circuit.gates().subList(0, count);
  }

  private void place(List<Gate> gates, int[] qubits) {
    int[] firstFree = new int[qubits.length];
    // A gate must stand right of the measurement that it reads, and left of the next one.
    Map<Integer, Integer> afterWrite = new HashMap<>();
    Map<Integer, Integer> afterUse = new HashMap<>();
    for (Gate gate : gates) {
      int target = Arrays.binarySearch(qubits, gate.target());
      int[] controls = gate.controls();
      int top = target;
      int bottom = target;
      for (int k = 0; k < controls.length; k++) {
        controls[k] = Arrays.binarySearch(qubits, controls[k]);
        top = Math.min(top, controls[k]);
        bottom = Math.max(bottom, controls[k]);
      }
      boolean measures = gate.type() == GateType.MEASURE;
      int bit = measures ? gate.measuredBit() : gate.condition();
      int column = (measures ? afterUse : afterWrite).getOrDefault(bit, 0);
      for (int row = top; row <= bottom; row++) {
        column = Math.max(column, firstFree[row]);
      }
      Arrays.fill(firstFree, top, bottom + 1, column + 1);
      afterUse.merge(bit, column + 1, Math::max);
      if (measures) {
        afterWrite.put(bit, column + 1);
      }
      if (column == columns.size()) {
        columns.add(new ArrayList<>());
      }
      columns.get(column).add(new Mark(gate, target, controls, top, bottom));
    }
  }
}
