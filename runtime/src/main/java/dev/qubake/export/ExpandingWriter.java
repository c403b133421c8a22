package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.GateType;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A dialect without multi-controlled gates. It writes them out exactly, and adds no qubit.
 *
 * <p>X and Z become Toffolis that borrow an idle qubit. A rotation sheds one control b at a time,
 * by 2ab = a + b - (a xor b) with a the AND of the other controls, so its size is quadratic. X and
 * Z on all of four or more qubits, which Toffolis cannot make, become rotations by pi.
 */
abstract class ExpandingWriter extends QasmWriter {
  private static final int MOST_ROTATION_CONTROLS = 256;

  ExpandingWriter(Circuit circuit, Appendable sink) {
    super(circuit, sink);
  }

  /**
   * Writes X under three or more controls as part of a gate.
   *
   * @param qubits the controls, the target, and a qubit to borrow
   */
  abstract void borrowingFlip(int index, int[] qubits);

  /** Returns the numbers of controls that flips will have, or throws if there are too many. */
  final BitSet checkControls(String dialect) {
    BitSet flips = new BitSet();
    for (int i = 0; i < gates.size(); i++) {
      if (!isMultiControlled(i, gates.type(i))) {
        continue;
      }
      int controls = gates.controlCount(i);
      if (!isRotation(i)) {
        flips.set(controls);
      } else if (controls <= MOST_ROTATION_CONTROLS) {
        flips.set(0, controls);
      } else {
        String remedy =
            gates.type(i) == GateType.PHASE
                ? "compute the AND of the controls into an ancilla and rotate that"
                : "lower the circuit to GateSet.TOFFOLI with Lowering.lower";
        throw new IllegalArgumentException(
            ("Gate %s has %s controls, and %s can write out %s at most without a new qubit. Use"
                    + " OpenQasm.v3, or %s.")
                .formatted(i, controls, dialect, MOST_ROTATION_CONTROLS, remedy));
      }
    }
    return flips;
  }

  @Override
  final void multiControlled(int index, GateType type) throws IOException {
    int[] controls = gates.controls(index);
    int target = gates.target(index);
    boolean rotation = isRotation(index);
    boolean betweenHadamards = rotation == (type == GateType.MCX);
    if (betweenHadamards) {
      statement(index, fixedGate(GateType.H), target);
    }
    if (rotation) {
      rotate(index, controls, target, type == GateType.PHASE ? gates.angle(index) : Math.PI);
    } else {
      flip(index, controls, target, idleQubit(controls, target));
    }
    if (betweenHadamards) {
      statement(index, fixedGate(GateType.H), target);
    }
  }

  /** Writes one statement of a gate. */
  final void statement(int index, String name, int... qubits) {
    start(index).append(name);
    end(qubits);
  }

  private void rotate(int index, int[] controls, int target, double angle) throws IOException {
    for (int last = controls.length - 1; last > 0; last--) {
      angle /= 2;
      for (double turn : new double[] {angle, -angle}) {
        controlledPhase(index, turn, controls[last], target);
        flip(index, Arrays.copyOf(controls, last), controls[last], target);
      }
      output.flushIfFull();
    }
    controlledPhase(index, angle, controls[0], target);
  }

  private void controlledPhase(int index, double angle, int control, int target) {
    start(index);
    phaseGate(true, angle);
    end(control, target);
  }

  private void flip(int index, int[] controls, int target, int idle) {
    int count = controls.length;
    int[] qubits = Arrays.copyOf(controls, count > 2 ? count + 2 : count + 1);
    qubits[count] = target;
    if (count > 2) {
      qubits[count + 1] = idle;
      borrowingFlip(index, qubits);
    } else {
      statement(index, fixedGate(count == 2 ? GateType.TOFFOLI : GateType.CNOT), qubits);
    }
  }

  private void end(int... qubits) {
    for (int k = 0; k < qubits.length - 1; k++) {
      operandAndComma(qubits[k]);
    }
    operand(qubits[qubits.length - 1]).append(";\n");
  }

  private boolean isRotation(int index) {
    int controls = gates.controlCount(index);
    return gates.type(index) == GateType.PHASE
        || (controls > 2 && controls + 1 == circuit.qubits());
  }

  /** Returns the highest qubit that a gate does not act on, or -1. */
  private int idleQubit(int[] controls, int target) {
    int[] sorted = controls.clone();
    Arrays.sort(sorted);
    int qubit = circuit.qubits() - 1;
    while (qubit == target || Arrays.binarySearch(sorted, qubit) >= 0) {
      qubit--;
    }
    return qubit;
  }

  /** Returns X under some controls in Toffolis, on the qubits of {@link #borrowingFlip}. */
  static Circuit flipCircuit(int controls) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", controls + 2);
    builder.mcx(IntStream.range(0, controls).toArray(), controls);
    return Lowering.lower(builder.build(), Settings.DEFAULT.withAncillas(0));
  }
}
