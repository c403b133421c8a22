package dev.qubake.simulate;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import java.util.BitSet;

/**
 * Cuts a circuit into stretches that map basis states to basis states, and the Hadamards and
 * measurements between them. A Hadamard inside a gadget belongs to a stretch; a trial on the first
 * 64 lanes finds out. Its choices change the time that a run takes, not the state.
 */
final class Planner {
  /** Gadgets open one qubit at a time, so this many Hadamards in a row are no gadget. */
  private static final int SHORTEST_LAYER = 3;

  private final Script script;
  private final GateList gates;

  /** How many more gates may be tried in vain. It keeps the trials' cost linear. */
  private long credit;

  private int knownEnd = -1;

  Planner(Script script) {
    this.script = script;
    this.gates = script.gates;
    credit = 4L * gates.size() + 1024;
  }

  /**
   * Returns the end of the stretch that starts at a position, which may be that position.
   *
   * @param room how many qubits a layer may have for it to be taken on trust
   */
  int stretchEnd(int from, Lanes lanes, BitSet bits, int room) {
    int mixer = script.nextMixer(from);
    if (mixer == gates.size()
        || mixer == knownEnd
        || credit < 0
        || script.lastMixers.get(mixer)
        || gates.type(mixer) == GateType.MEASURE) {
      return mixer;
    }
    int layer = layerEnd(mixer) - mixer;
    if (layer >= SHORTEST_LAYER && layer <= room) {
      return mixer;
    }
    try {
      new Slicer(script, bits, lanes, 1).run(from, gates.size(), true);
      return gates.size();
    } catch (Failure failure) {
      return Math.max(mixer, cutShort(failure.closedAt, failure.gate - failure.closedAt));
    }
  }

  /** Notes that a stretch ends at a position, after some gates were run in vain; returns it. */
  int cutShort(int end, int wasted) {
    credit -= wasted;
    knownEnd = end;
    return end;
  }

  /** Notes a pass over a state, beside which a trial is cheap. */
  void earn(int lanes) {
    credit += 64 + lanes / 16;
  }

  /** Returns the end of the Hadamards, on different qubits, to apply with the one at a position. */
  int layerEnd(int from) {
    BitSet seen = new BitSet();
    int end = from;
    while (isPlainHadamard(end)
        && gates.target(end) < script.circuit.dataQubits()
        && !seen.get(gates.target(end))) {
      seen.set(gates.target(end++));
    }
    return end - from >= SHORTEST_LAYER ? end : from + 1;
  }

  /** Tells whether a state's held layer of Hadamards comes again at a position. */
  boolean undoesHeldLayer(int position, Dense state) {
    int rest = state.pages.held;
    for (int i = position; isPlainHadamard(i) && (rest & state.mask(gates.target(i))) != 0; i++) {
      rest ^= state.mask(gates.target(i));
    }
    return rest == 0 && Integer.bitCount(state.pages.held) >= SHORTEST_LAYER;
  }

  private boolean isPlainHadamard(int i) {
    return i < gates.size() && gates.type(i) == GateType.H && gates.condition(i) == Gate.NO_BIT;
  }
}
