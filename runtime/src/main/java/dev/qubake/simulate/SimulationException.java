package dev.qubake.simulate;

/** Says that a circuit broke a guarantee when it ran, or that its state grew too large. */
public final class SimulationException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Reason {
    /** A clean ancilla did not end as 0, or a borrowed one did not end as it started. */
    DIRTY_ANCILLA,
    /** The target of an {@code and} was not 0 before it, or that of an {@code unand} after it. */
    BROKEN_PROMISE,
    /** A classical evaluation did not give one basis state. */
    NOT_CLASSICAL,
    /** The state passed the limit on amplitudes. */
    TOO_LARGE
  }

  /** What went wrong. */
  private final Reason reason;

  /** The position of the failing input. */
  private final int input;

  SimulationException(Reason reason, int input, String message) {
    super(message);
    this.reason = reason;
    this.input = input;
  }

  /** {@return what went wrong} */
  public Reason reason() {
    return reason;
  }

  /** {@return the position in its {@link Batch} of the input that failed, or 0 outside a batch} */
  public int input() {
    return input;
  }
}
