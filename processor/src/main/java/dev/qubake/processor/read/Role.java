package dev.qubake.processor.read;

import dev.qubake.processor.spec.Kind;

/** The annotations that ask for a circuit. */
public enum Role {
  TRANSPOSITION("Transposition", Kind.PERMUTATION),
  PERMUTATION("Permutation", Kind.PERMUTATION),
  ORACLE("Oracle", Kind.ORACLE),
  PHASE_ORACLE("PhaseOracle", Kind.PHASE_ORACLE);

  private final String annotation;
  private final Kind kind;

  Role(String annotation, Kind kind) {
    this.annotation = annotation;
    this.kind = kind;
  }

  /** Returns the annotation's simple name. */
  public String annotation() {
    return annotation;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public String toString() {
    return "@" + annotation;
  }
}
