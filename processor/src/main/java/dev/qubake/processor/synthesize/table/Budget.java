package dev.qubake.processor.synthesize.table;

import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;

/**
 * The clean ancillas that are left, and what gates will cost after lowering: T gates in the
 * Clifford+T sets and Toffolis in the others. Prices only guide plans; the chooser counts.
 */
record Budget(GateSet gates, Cost goal, int ancillas) {
  Budget with(int count) {
    return new Budget(gates, goal, count);
  }

  Budget less(int used) {
    return with(ancillas - used);
  }

  boolean measured() {
    return gates == GateSet.CLIFFORD_T_MEASURED;
  }

  boolean countsT() {
    return measured() || gates == GateSet.CLIFFORD_T;
  }

  /** Returns the price of computing an AND into an ancilla and erasing it. */
  long pair() {
    return measured() ? 4 : gates == GateSet.CLIFFORD_T ? 8 : 2;
  }

  /** Returns the price of X under some controls. */
  long flip(int controls) {
    if (controls < 2) {
      return 0;
    }
    if (!countsT()) {
      return ancillas > 0 || controls == 2 ? 2L * controls - 3 : 4L * controls - 8;
    }
    if (measured() && ancillas >= controls - 1) {
      return 4L * controls - 4;
    }
    return ancillas > 0 || controls == 2 ? 8L * controls - 9 : 16L * controls - 24;
  }
}
