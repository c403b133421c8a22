package dev.qubake.circuit;

/**
 * What a circuit's author guarantees about the target of a Toffoli. It does not change what the
 * gate does, but lowering uses it: a kept promise saves T gates, a broken one gives a wrong
 * circuit.
 */
public enum Promise {
  /** Nothing is known. */
  NONE,
  /** The target is |0&gt; before the gate, which therefore computes an AND. */
  ZERO_BEFORE,
  /** The target is |0&gt; after the gate, which therefore erases an AND. */
  ZERO_AFTER
}
