package dev.qubake.processor.synthesize.graph;

/** Abandons an attempt that ran out of ancillas, gates or search effort. */
final class DoesNotFit extends RuntimeException {
  private static final long serialVersionUID = 1;

  DoesNotFit() {
    super(null, null, false, false);
  }
}
