package dev.qubake.circuit;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Writes the inverse or the controlled form of a run of gates into a builder. */
final class Blocks {
  private Blocks() {}

  static void requireUnitary(GateList gates, String verb) {
    for (int i = 0; i < gates.size(); i++) {
      if (gates.type(i) == GateType.MEASURE) {
        throw new IllegalStateException(
            "Cannot %s a circuit that measures. Build it in a gate set without measurement, %s it,"
                    .formatted(verb, verb)
                + " and lower the result.");
      }
    }
  }

  static void appendInverse(CircuitBuilder out, GateList gates, IntUnaryOperator renumber) {
    for (int i = gates.size() - 1; i >= 0; i--) {
      GateType type =
          switch (gates.type(i)) {
            case S -> GateType.SDG;
            case SDG -> GateType.S;
            case T -> GateType.TDG;
            case TDG -> GateType.T;
            default -> gates.type(i);
          };
      Promise promise = inverse(gates.promise(i));
      out.copy(gates, i, type, promise, -gates.angle(i), renumber, gates.condition(i));
    }
  }

  static void appendControlled(CircuitBuilder out, Layout layout, int[] controls, GateList gates) {
    for (int control : controls) {
      for (int i = 0; i < gates.size(); i++) {
        if (touches(gates, i, control)) {
          throw new IllegalArgumentException(
              layout.describe(control)
                  + " controls a block that also acts on it. Use controls outside the block.");
        }
      }
    }
    int mirrored = 0;
    while (2 * mirrored + 1 < gates.size()
        && undoes(gates, mirrored, gates.size() - 1 - mirrored)) {
      mirrored++;
    }
    if (controls.length == 0) {
      for (int i = 0; i < gates.size(); i++) {
        copy(out, gates, i, gates.promise(i));
      }
    } else if (controls.length > 1 && gates.size() - 2 * mirrored > 2) {
      // One AND of the controls serves every gate.
      int all = layout.allocateOutside(layout.releasedAmong(gates));
      out.mcx(controls, all);
      appendControlled(out, layout, new int[] {all}, gates, mirrored);
      out.mcx(controls, all).releaseAncilla(all);
    } else {
      appendControlled(out, layout, controls, gates, mirrored);
    }
  }

  /**
   * Controls only what it must: in A B inverse(A), A cancels by itself where the control is 0, so
   * an oracle's compute and uncompute halves keep their cost.
   */
  private static void appendControlled(
      CircuitBuilder out, Layout layout, int[] controls, GateList gates, int mirrored) {
    // The mirrored part now runs where a control is 0 too, and there the block promised nothing:
    // an earlier block under the same control may have prepared its targets. So a promise stays
    // only on the block's own scratch, which it has released again, and only if its twin mirrors
    // it.
    for (int i = 0; i < gates.size(); i++) {
      if (i < mirrored || i >= gates.size() - mirrored) {
        Promise twin = gates.promise(gates.size() - 1 - i);
        boolean holds = gates.promise(i) == inverse(twin) && layout.isFree(gates.target(i));
        copy(out, gates, i, holds ? gates.promise(i) : Promise.NONE);
      } else if (gates.condition(i) == Gate.NO_BIT) {
        appendControlledGate(out, controls, gates.get(i));
      } else {
        Gate gate = gates.get(i);
        out.ifBit(gate.condition(), b -> appendControlledGate(b, controls, gate));
      }
    }
  }

  private static void copy(CircuitBuilder out, GateList gates, int i, Promise promise) {
    out.copy(
        gates,
        i,
        gates.type(i),
        promise,
        gates.angle(i),
        IntUnaryOperator.identity(),
        gates.condition(i));
  }

  private static Promise inverse(Promise promise) {
    return switch (promise) {
      case NONE -> Promise.NONE;
      case ZERO_BEFORE -> Promise.ZERO_AFTER;
      case ZERO_AFTER -> Promise.ZERO_BEFORE;
    };
  }

  private static void appendControlledGate(CircuitBuilder out, int[] added, Gate gate) {
    int[] own = gate.controls();
    int[] controls = Arrays.copyOf(added, added.length + own.length);
    System.arraycopy(own, 0, controls, added.length, own.length);
    int target = gate.target();
    switch (gate.type()) {
      case X, CNOT, TOFFOLI, MCX -> out.mcx(controls, target);
      case Z, CZ, MCZ -> out.mcz(controls, target);
      case H -> {
        // H is X in the basis that S H T leads to.
        out.s(target).h(target).t(target).mcx(controls, target);
        out.tdg(target).h(target).sdg(target);
      }
      default -> out.controlledPhase(gate.angle(), controls, target);
    }
  }

  private static boolean touches(GateList gates, int index, int qubit) {
    for (int k = 0; k < gates.controlCount(index); k++) {
      if (gates.control(index, k) == qubit) {
        return true;
      }
    }
    return gates.target(index) == qubit;
  }

  private static boolean undoes(GateList gates, int first, int second) {
    if (gates.target(first) != gates.target(second)
        || gates.condition(first) != gates.condition(second)
        || !Arrays.equals(gates.controls(first), gates.controls(second))) {
      return false;
    }
    GateType type = gates.type(first);
    if (type.isDiagonal() && gates.type(second).isDiagonal()) {
      double sum = gates.angle(first) + gates.angle(second);
      return sum == 0 || Math.abs(sum) == 2 * Math.PI;
    }
    return type == gates.type(second);
  }
}
