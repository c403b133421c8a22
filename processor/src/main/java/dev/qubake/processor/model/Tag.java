package dev.qubake.processor.model;

import java.util.Locale;

/** The searchable label of a diagnostic. Each is listed with its remedy in docs/errors.md. */
public enum Tag {
  /** The annotated member's kind, modifiers or place cannot be compiled. */
  MEMBER,
  /** A parameter, result or constant has a type that has no qubit layout. */
  TYPE,
  /** An annotation has a bad value, or is missing or misplaced. */
  ANNOTATION,
  /** Generated names would collide. */
  NAME_CLASH,
  /** A bit string cannot be read. */
  SYNTAX,
  /** States differ in width, or the width is unknown. */
  WIDTH,
  /** A state is repeated in a pair, a cycle or a set. */
  DUPLICATE,
  /** A value or a result is out of range. */
  RANGE,
  /** A table or method is no bijection. */
  NOT_BIJECTIVE,
  /** The method named as the inverse is missing or is not the inverse. */
  INVERSE,
  /** The code throws on some input. */
  THROWS,
  /** The code has effects, or depends on more than its arguments. */
  IMPURE,
  /** The code uses something that cannot become logic. */
  UNSUPPORTED,
  /** The code's source or class file cannot be had. */
  NO_CODE,
  /** An adjustable limit was passed. */
  LIMIT,
  /** No construction fits the ancilla caps. */
  CAP,
  /** A warning: the solver's budget ran out before a property was proved. */
  UNPROVEN,
  /** A processor option is unknown or has a bad value. */
  OPTION,
  /** A generated file or the report cannot be written. */
  OUTPUT,
  /** A circuit failed verification. */
  MISMATCH,
  /** Qubake itself failed. */
  INTERNAL;

  /** Returns the label as it starts a message, such as {@code [qubake:not-bijective]}. */
  public String label() {
    return "[qubake:" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "]";
  }
}
