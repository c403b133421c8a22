package dev.qubake.processor.synthesize;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateList;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.processor.synthesize.candidate.Bounds;
import java.util.Arrays;

/** Orders circuits by the cost to minimise, then by Toffolis or T, qubits, CNOTs and gates. */
final class Ranking {
  /** The T gates by which a gadget at the top of a circuit may undercut the rate per Toffoli. */
  private static final int GADGET_SAVING = 4;

  private final Settings settings;

  Ranking(Settings settings) {
    this.settings = settings;
  }

  /** Counts Toffolis, with a gate of k controls as the 2k - 3 that it takes on one ancilla. */
  static long toffolis(Circuit circuit) {
    GateList gates = circuit.gates();
    long count = 0;
    for (int i = 0; i < gates.size(); i++) {
      count += Math.max(0, 2 * gates.controlCount(i) - 3);
    }
    return count;
  }

  boolean beats(Circuit challenger, Circuit holder) {
    return Arrays.compare(rank(challenger), rank(holder)) < 0;
  }

  private long[] rank(Circuit circuit) {
    return new long[] {
      objective(circuit),
      nonClifford(circuit),
      circuit.qubits(),
      circuit.costs().cnot(),
      circuit.gates().size()
    };
  }

  /** Tells whether a circuit within some bounds must lose to one that is already built. */
  boolean mustLose(Bounds bounds, Circuit holder) {
    boolean costlier = leastNonClifford(bounds.toffolis()) > nonClifford(holder);
    long least =
        switch (settings.minimize()) {
          case TOFFOLI -> leastNonClifford(bounds.toffolis());
          case QUBITS -> holder.dataQubits() + (long) bounds.ancillas();
          case CNOT -> isCliffordT() ? bounds.toffolis() : 0;
          case DEPTH -> 0;
        };
    return least > objective(holder) || (least == objective(holder) && costlier);
  }

  /** Returns a lower bound on the gates that a circuit has once it is lowered. */
  long leastGates(Bounds bounds) {
    long expanded =
        settings.gates() == GateSet.MULTI_CONTROLLED ? 0 : leastNonClifford(bounds.toffolis());
    return Math.max(bounds.gates(), expanded);
  }

  private long objective(Circuit circuit) {
    return switch (settings.minimize()) {
      case TOFFOLI -> nonClifford(circuit);
      case CNOT -> circuit.costs().cnot();
      case DEPTH -> circuit.costs().depth();
      case QUBITS -> circuit.qubits();
    };
  }

  private long nonClifford(Circuit circuit) {
    return isCliffordT() ? circuit.costs().t() : toffolis(circuit);
  }

  /** At best Toffolis come in pairs that take 4 T, with the second erased by measurement. */
  private long leastNonClifford(long toffolis) {
    return isCliffordT() ? 2 * Math.min(toffolis, Long.MAX_VALUE / 2) - GADGET_SAVING : toffolis;
  }

  private boolean isCliffordT() {
    return settings.gates() == GateSet.CLIFFORD_T
        || settings.gates() == GateSet.CLIFFORD_T_MEASURED;
  }
}
