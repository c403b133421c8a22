package dev.qubake.processor.bytecode;

/** The user's code threw an exception that its own callers may catch. */
public final class Thrown extends Exception {
  private static final long serialVersionUID = 1;

  private final Throwable exception;

  Thrown(Throwable exception, String description) {
    super(description, null, false, false);
    this.exception = exception;
  }

  /** Returns what was thrown, an object of the program's world. */
  public Throwable exception() {
    return exception;
  }
}
