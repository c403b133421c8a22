package dev.qubake.processor.bytecode;

import java.lang.reflect.InvocationTargetException;
import java.util.Objects;

/** The user's code threw an exception that its own callers may catch. The message describes it. */
public final class Thrown extends Exception {
  private static final long serialVersionUID = 1;

  private final Throwable exception;

  Thrown(InvocationTargetException wrapped) {
    super(wrapped.getMessage(), null, false, false);
    this.exception = Objects.requireNonNull(wrapped.getCause());
  }

  /** Returns what was thrown, an object of the program's world. */
  public Throwable exception() {
    return exception;
  }
}
