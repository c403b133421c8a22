package dev.qubake.processor.logic.execute;

/** The running state goes no further: it threw, or no input reaches it. */
final class PathEnded extends RuntimeException {
  private static final long serialVersionUID = 1;

  PathEnded() {
    super(null, null, false, false);
  }
}
