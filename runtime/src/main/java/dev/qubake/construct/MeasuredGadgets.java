package dev.qubake.construct;

import dev.qubake.circuit.Gate;
import java.util.HashMap;
import java.util.Map;

/** The constructions that measure an ancilla and repair the phase that the outcome leaves. */
final class MeasuredGadgets {
  private final Map<Integer, Integer> bits = new HashMap<>();
  private final boolean parallel;

  /** One classical bit serves all measurements, unless they should be able to run in parallel. */
  MeasuredGadgets(Settings settings) {
    this.parallel = settings.minimize() == Cost.DEPTH;
  }

  /**
   * Erases an ancilla that holds the AND of a and b, with no T gate (Jones; Gidney). Measured in
   * the X basis with outcome 1, it leaves the sign (-1)^(ab), which a CZ removes.
   */
  void erase(Tape out, int a, int b, int ancilla) {
    measureAndReset(out, ancilla).cz(a, b).when(Gate.NO_BIT);
  }

  /**
   * Applies Z under three controls with 6 T and a clean ancilla (Gidney and Jones).
   *
   * <p>With p = ab and q = cd, two 4-T halves of opposite sign put p xor q into the ancilla with
   * the phase i^(q - p), and their T gates on the ancilla alone cancel. An S adds i^(p + q - 2pq),
   * which leaves (-1)^(pq + q). Measuring in the X basis adds (-1)^(p + q) on outcome 1.
   */
  void cccz(Tape out, int a, int b, int c, int d, int ancilla) {
    out.h(ancilla);
    CliffordT.half(out, a, b, ancilla, false);
    CliffordT.half(out, c, d, ancilla, true);
    out.h(ancilla).phase(2, ancilla).cz(c, d);
    measureAndReset(out, ancilla).cz(a, b).cz(c, d).when(Gate.NO_BIT);
  }

  /** Leaves the tape conditioned on the outcome. */
  private Tape measureAndReset(Tape out, int ancilla) {
    int bit = bits.computeIfAbsent(parallel ? ancilla : 0, unused -> out.addBit());
    return out.h(ancilla).measure(ancilla, bit).when(bit).x(ancilla);
  }
}
