package dev.qubake.processor.synthesize.graph;

import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;

/** Rough prices that rank plans before they are built. The chooser has the last word. */
record Prices(int cnot, int and, int toffoli) {
  static Prices of(Settings settings) {
    if (settings.minimize() == Cost.CNOT) {
      boolean lowered = settings.gates().compareTo(GateSet.CLIFFORD_T) >= 0;
      return lowered ? new Prices(1, 3, 3) : new Prices(1_000, 1, 1);
    }
    // When measured, an AND and its erasure together cost as much as one Toffoli.
    return new Prices(1, settings.gates() == GateSet.CLIFFORD_T_MEASURED ? 500 : 1_000, 1_000);
  }

  long of(Tape.Op op, int controls, boolean hasAncilla) {
    if (controls < 2) {
      return (long) cnot * controls;
    }
    if (controls > 2 && !hasAncilla) {
      return 4L * (controls - 2) * toffoli;
    }
    return op == Tape.Op.AND || op == Tape.Op.UNAND ? and : 2L * (controls - 2) * and + toffoli;
  }
}
