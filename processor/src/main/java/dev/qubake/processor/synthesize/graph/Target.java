package dev.qubake.processor.synthesize.graph;

/** A literal to XOR onto a qubit, or into the sign of the amplitude if that is {@link #PHASE}. */
record Target(int literal, int qubit) {
  static final int PHASE = -1;
}
