package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import java.util.BitSet;

/** A circuit with what one backward pass tells about each gate's future. */
final class Script {
  static final int SWAP_GATES = 3;

  final Circuit circuit;
  final GateList gates;
  final boolean checksPromises;

  /** The gates that can make or end a superposition: Hadamards and measurements. */
  final BitSet mixers = new BitSet();

  /** The mixers that no other mixer follows on their qubit. */
  final BitSet lastMixers = new BitSet();

  /** The gates after which the value that they write to, or read from, a bit is not read again. */
  final BitSet lastUses = new BitSet();

  Script(Circuit circuit, boolean checksPromises) {
    this.circuit = circuit;
    this.gates = circuit.gates();
    this.checksPromises = checksPromises;
    boolean[] mixedLater = new boolean[circuit.qubits()];
    boolean[] readLater = new boolean[circuit.bits()];
    for (int i = gates.size() - 1; i >= 0; i--) {
      GateType type = gates.type(i);
      if (type == GateType.H || type == GateType.MEASURE) {
        mixers.set(i);
        if (!mixedLater[gates.target(i)]) {
          lastMixers.set(i);
        }
        mixedLater[gates.target(i)] = true;
      }
      int bit = bit(i);
      if (bit != Gate.NO_BIT) {
        if (!readLater[bit]) {
          lastUses.set(i);
        }
        readLater[bit] = type != GateType.MEASURE;
      }
    }
  }

  /** Returns the classical bit that a gate writes or reads. */
  int bit(int gate) {
    return Math.max(gates.measuredBit(gate), gates.condition(gate));
  }

  /** Returns the first mixer from a position on, or the number of gates. */
  int nextMixer(int from) {
    int next = mixers.nextSetBit(from);
    return next < 0 ? gates.size() : next;
  }

  /** Tells whether the three gates from a position on are the CNOTs that swap two qubits. */
  boolean isSwap(int from) {
    for (int i = from; i < from + SWAP_GATES; i++) {
      if (gates.type(i) != GateType.CNOT || gates.condition(i) != Gate.NO_BIT) {
        return false;
      }
      if (i > from
          && (gates.target(i) != gates.control(i - 1, 0)
              || gates.control(i, 0) != gates.target(i - 1))) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether two stretches are the same gates, but for a shift in their bits' numbers. */
  boolean repeats(int first, int second, int length) {
    if (length > gates.size() - second) {
      return false;
    }
    int shift = -1;
    for (int a = first, b = second; a < first + length; a++, b++) {
      GateType type = gates.type(a);
      if (type != gates.type(b)
          || gates.target(a) != gates.target(b)
          || gates.promise(a) != gates.promise(b)
          || gates.controlCount(a) != gates.controlCount(b)
          || (type == GateType.PHASE && gates.angle(a) != gates.angle(b))) {
        return false;
      }
      for (int k = gates.controlCount(a) - 1; k >= 0; k--) {
        if (gates.control(a, k) != gates.control(b, k)) {
          return false;
        }
      }
      if (bit(a) != Gate.NO_BIT || bit(b) != Gate.NO_BIT) {
        shift = shift < 0 ? bit(b) - bit(a) : shift;
        if (Math.min(bit(a), shift) < 0
            || bit(b) != bit(a) + shift
            || lastUses.get(a) != lastUses.get(b)) {
          return false;
        }
      }
    }
    return true;
  }
}
