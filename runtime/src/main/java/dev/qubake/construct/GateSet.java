package dev.qubake.construct;

/** The gates that a circuit may use. */
public enum GateSet {
  /** X and Z under any number of controls, and H. */
  MULTI_CONTROLLED,
  /** X, CNOT, Toffoli, H, Z and CZ. */
  TOFFOLI,
  /** X, CNOT, H, Z, CZ, and S and T with their inverses. */
  CLIFFORD_T,
  /** {@link #CLIFFORD_T} with measurement and conditional gates, which erase ANDs at no T cost. */
  CLIFFORD_T_MEASURED
}
