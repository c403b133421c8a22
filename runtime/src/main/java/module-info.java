/** Quantum circuits: their annotations, constructions, simulation and export. */
module dev.qubake {
  requires static kotlin.stdlib;
  requires static org.jspecify;

  exports dev.qubake.annotation;
  exports dev.qubake.circuit;
  exports dev.qubake.construct;
  exports dev.qubake.dsl;
  exports dev.qubake.export;
  exports dev.qubake.simulate;
}
