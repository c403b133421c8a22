package dev.qubake.construct;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Chooses a Clifford+T form for each Toffoli and CCZ. The exact form has 7 T. The 4-T forms are
 * wrong by a phase, which is harmless if the target is 0 on one side, or if a partner that sees the
 * same {@link Values} is wrong by the opposite phase.
 */
final class ToffoliPairs {
  /** How a gate is written. The opening and closing forms of a pair are each other's inverses. */
  enum Form {
    EXACT,
    /** The target is 0 before. */
    AND,
    /** The target is 0 after. */
    UNAND,
    /** Wrong by a phase in all three values: 3 CNOT. The partner restores the target's value. */
    RELATIVE,
    /** Wrong by a controlled S on the two wires other than the pivot: 4 CNOT. */
    OPENING,
    CLOSING
  }

  private static final int TARGET = 2;
  private static final int NONE = -1;

  /** A variable of no wire, so that a key cannot take a target's value for an AND of controls. */
  private static final Symbol AS_TARGET = Symbol.variable(-1);

  private final Tape tape;

  // Toffolis and CCZs are numbered in order, and these arrays are indexed by that number.
  private final int[] gates;
  private final Form[] forms;
  private final byte[] pivots;
  private final Symbol[] seen;
  private final int[] previousOnTarget;
  private final int[] spares;
  private final int[] partners;

  /**
   * Pairs the gates of a tape.
   *
   * @param asInPaper whether to use only the paper's pairs, which share both controls
   * @param findSpares whether to look for a wire in |0&gt; beside each gate
   */
  ToffoliPairs(Tape tape, boolean asInPaper, boolean findSpares) {
    this.tape = tape;
    int count = 0;
    for (int gate = 0; gate < tape.size(); gate++) {
      count += applies(tape, gate) ? 1 : 0;
    }
    gates = new int[count];
    forms = new Form[count];
    pivots = new byte[count];
    seen = new Symbol[3 * count];
    previousOnTarget = new int[count];
    spares = new int[count];
    partners = new int[count];
    Arrays.fill(forms, Form.EXACT);
    follow(asInPaper, findSpares);
    pairOnTwoValues();
    if (!asInPaper) {
      pairOnTarget();
    }
  }

  static boolean applies(Tape tape, int gate) {
    GateType type = tape.type(gate);
    return (type == GateType.TOFFOLI || type == GateType.MCZ) && !tape.isRemoved(gate);
  }

  Form form(int number) {
    return forms[number];
  }

  /** Returns which of the gate's wires gathers the parities, or has one CNOT if it is RELATIVE. */
  int pivot(int number) {
    return pivots[number];
  }

  /** Returns the number of the other gate of a pair. */
  int partner(int number) {
    return partners[number];
  }

  /** Returns a wire that is 0 while the gate runs and is not one of its own, or -1. */
  int spare(int number) {
    return spares[number];
  }

  /**
   * Tells whether the last gate on a Toffoli's target was another one, with no Hadamard or
   * measurement on any wire since. The target may then stay in the X basis between the two, which
   * lets their T gates merge. It waits there unentangled, and only while the circuit is classical,
   * so a simulator can keep it apart at no cost.
   */
  boolean continuesTarget(int number) {
    return previousOnTarget[number] != NONE;
  }

  /** Records what each gate sees, and finds the ANDs and the mirrored pairs. */
  private void follow(boolean asInPaper, boolean findSpares) {
    Values values = new Values(tape);
    Map<Symbol, Integer> unmatched = new HashMap<>();
    int[] lastOnWire = new int[tape.wires()];
    Arrays.fill(lastOnWire, NONE);
    int number = 0;
    int stretchStart = 0;
    for (int gate = 0; gate < tape.size(); gate++) {
      if (tape.isRemoved(gate)) {
        continue;
      }
      int target = tape.target(gate);
      int previous = lastOnWire[target];
      lastOnWire[target] = NONE;
      for (int k = 0; k < tape.controlCount(gate); k++) {
        lastOnWire[tape.control(gate, k)] = NONE;
      }
      if (!applies(tape, gate)) {
        if (tape.type(gate) == GateType.H || tape.type(gate) == GateType.MEASURE) {
          stretchStart = number;
        }
        values.step(tape, gate);
        continue;
      }
      gates[number] = gate;
      previousOnTarget[number] = previous < stretchStart ? NONE : previous;
      seen[3 * number] = values.of(tape.control(gate, 0));
      seen[3 * number + 1] = values.of(tape.control(gate, 1));
      seen[3 * number + TARGET] = values.of(target);
      values.step(tape, gate);
      if (isFree(number) && tape.type(gate) == GateType.TOFFOLI) {
        lastOnWire[target] = number;
        if (!asInPaper) {
          classify(number, values.of(target), unmatched);
        }
      }
      spares[number] = findSpares && forms[number] == Form.EXACT ? spareBeside(gate, values) : NONE;
      if (spares[number] != NONE) {
        lastOnWire[spares[number]] = NONE;
      }
      number++;
    }
  }

  private int spareBeside(int gate, Values values) {
    int wire = values.nextZero(0);
    while (wire == tape.target(gate)
        || wire == tape.control(gate, 0)
        || wire == tape.control(gate, 1)) {
      wire = values.nextZero(wire + 1);
    }
    return wire;
  }

  private void classify(int number, Symbol after, Map<Symbol, Integer> unmatched) {
    Symbol before = seen[3 * number + TARGET];
    if (tape.promise(gates[number]) == Promise.ZERO_BEFORE || before.equals(Symbol.ZERO)) {
      forms[number] = Form.AND;
    } else if (after.equals(Symbol.ZERO)) {
      forms[number] = Form.UNAND;
    } else {
      Symbol controls = valuesBeside(number, TARGET);
      Integer mirror = unmatched.remove(controls.xor(after.pairedWith(AS_TARGET)));
      if (mirror == null) {
        unmatched.put(controls.xor(before.pairedWith(AS_TARGET)), number);
      } else {
        pair(mirror, 0, number, seen[3 * number].equals(seen[3 * mirror]) ? 0 : 1);
        forms[mirror] = Form.RELATIVE;
        forms[number] = Form.RELATIVE;
      }
    }
  }

  /** Pairs gates that share the values of both controls, or of any two wires of a CCZ. */
  private void pairOnTwoValues() {
    Map<Symbol, Integer> unmatched = new HashMap<>();
    for (int number = 0; number < gates.length; number++) {
      int lowest = tape.type(gates[number]) == GateType.MCZ ? 0 : TARGET;
      for (int pivot = TARGET; pivot >= lowest && isFree(number); pivot--) {
        Integer other = unmatched.put(valuesBeside(number, pivot), 3 * number + pivot);
        if (other != null && other / 3 != number && isFree(other / 3)) {
          pair(other / 3, other % 3, number, pivot);
        }
      }
    }
  }

  /** Pairs consecutive Toffolis on one target that share the value of one control. */
  private void pairOnTarget() {
    for (int number = 0; number < gates.length; number++) {
      int other = previousOnTarget[number];
      if (other == NONE || tape.type(gates[number]) != GateType.TOFFOLI) {
        continue;
      }
      for (int choice = 0; choice < 4 && isFree(number) && isFree(other); choice++) {
        if (seen[3 * other + choice / 2].equals(seen[3 * number + choice % 2])) {
          pair(other, 1 - choice / 2, number, 1 - choice % 2);
        }
      }
    }
  }

  private void pair(int opening, int openingPivot, int closing, int closingPivot) {
    forms[opening] = Form.OPENING;
    pivots[opening] = (byte) openingPivot;
    forms[closing] = Form.CLOSING;
    pivots[closing] = (byte) closingPivot;
    partners[opening] = closing;
    partners[closing] = opening;
  }

  private boolean isFree(int number) {
    return forms[number] == Form.EXACT && tape.bit(gates[number]) == Gate.NO_BIT;
  }

  private Symbol valuesBeside(int number, int pivot) {
    return seen[3 * number + (pivot + 1) % 3].pairedWith(seen[3 * number + (pivot + 2) % 3]);
  }
}
