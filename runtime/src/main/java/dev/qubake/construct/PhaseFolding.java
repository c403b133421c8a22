package dev.qubake.construct;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;

/**
 * Merges Z, S and T gates that act on the same {@link Values}, on whichever wires and however far
 * apart (Amy, Maslov and Mosca). A table of fixed size remembers recent ones, so time is linear.
 */
final class PhaseFolding {
  private static final int MOST_SLOTS = 1 << 16;

  private PhaseFolding() {}

  /** Tells whether any gate was merged. */
  static boolean run(Tape tape) {
    int slots =
        Math.min(MOST_SLOTS, 64 * Integer.highestOneBit(Math.min(tape.size(), 1 << 20) + 1));
    Symbol[] formulas = new Symbol[slots];
    int[] gates = new int[slots];
    Values values = new Values(tape);
    int global = 0;
    boolean merged = false;
    for (int gate = 0; gate < tape.size(); gate++) {
      if (tape.isRemoved(gate)) {
        continue;
      }
      values.step(tape, gate);
      if (tape.type(gate) != GateType.T || tape.bit(gate) != Gate.NO_BIT) {
        continue;
      }
      Symbol formula = values.of(tape.target(gate));
      int slot = formula.hashCode() & (slots - 1);
      int earlier = gates[slot];
      int eighths = tape.eighths(gate);
      boolean known = formulas[slot] != null && !tape.isRemoved(earlier);
      if (known && formula.equals(formulas[slot])) {
        merge(tape, earlier, gate, eighths);
        merged = true;
      } else if (known
          && formula.xor(Symbol.ONE).equals(formulas[slot])
          && eighths * tape.eighths(earlier) % 2 == 1) {
        // A phase on a negation is the opposite phase and a global one, which is worth two T gates.
        merge(tape, earlier, gate, -eighths);
        global += eighths;
        merged = true;
      } else {
        formulas[slot] = formula;
        gates[slot] = gate;
      }
    }
    if (global % 2 != 0) {
      tape.h(0).phase(2, 0).h(0).phase(2, 0).h(0).phase(2, 0);
    }
    if ((global & 6) != 0) {
      tape.phase(global & 6, 0).x(0).phase(global & 6, 0).x(0);
    }
    return merged;
  }

  private static void merge(Tape tape, int earlier, int gate, int eighths) {
    tape.remove(gate);
    tape.setEighths(earlier, tape.eighths(earlier) + eighths);
    if (tape.eighths(earlier) == 0) {
      tape.remove(earlier);
    }
  }
}
