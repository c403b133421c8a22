package dev.qubake.circuit;

/** What a {@link Gate} does. Every gate has one target; controls act on |1&gt;. */
public enum GateType {
  // The packed form stores ordinals: append new types, never reorder.

  /** Flips the target. */
  X,
  /** X under one control. */
  CNOT,
  /** X under two controls. */
  TOFFOLI,
  /** X under three or more controls. */
  MCX,
  /** Negates the amplitude where the target is 1. */
  Z,
  /** Z under one control. */
  CZ,
  /** Z under two or more controls. */
  MCZ,
  /** Hadamard. */
  H,
  /** Multiplies the amplitude by i where the target is 1. */
  S,
  /** The inverse of S. */
  SDG,
  /** Multiplies the amplitude by exp(i pi/4) where the target is 1. */
  T,
  /** The inverse of T. */
  TDG,
  /** Multiplies the amplitude by exp(i angle) where the target and all controls, if any, are 1. */
  PHASE,
  /** Measures the target in the computational basis into a classical bit. */
  MEASURE;

  /**
   * Tells whether this is X under any number of controls.
   *
   * @return true for X, CNOT, TOFFOLI and MCX
   */
  public boolean isFlip() {
    return ordinal() <= MCX.ordinal();
  }

  /**
   * Tells whether this gate changes phases only.
   *
   * @return true for the Z, S, T and PHASE families
   */
  public boolean isDiagonal() {
    return !isFlip() && this != H && this != MEASURE;
  }
}
