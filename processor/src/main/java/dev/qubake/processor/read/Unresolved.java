package dev.qubake.processor.read;

/** A declaration uses a name that the compiler has not resolved; a later round may bring it. */
final class Unresolved extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unresolved(String what) {
    super(what + " cannot be resolved", null, false, false);
  }
}
