package dev.qubake.construct;

/** The figure that synthesis minimises first. */
public enum Cost {
  /** Toffoli gates, or T gates in the Clifford+T gate sets. */
  TOFFOLI,
  /** CNOT gates. */
  CNOT,
  /** Layers of gates. */
  DEPTH,
  /** Qubits, ancillas included. */
  QUBITS
}
