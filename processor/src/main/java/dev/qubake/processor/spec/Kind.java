package dev.qubake.processor.spec;

/** How a circuit applies a function f. */
public enum Kind {
  /** |x&gt; to |f(x)&gt;, on the parameters' qubits. Transpositions are of this kind. */
  PERMUTATION,
  /** |x, y&gt; to |x, y xor f(x)&gt;. */
  ORACLE,
  /** |x&gt; to -|x&gt; where f(x) is 1. */
  PHASE_ORACLE
}
