package dev.qubake.processor.logic.execute.standin;

/** Stands in for parts of {@link Math}. */
public final class MathStandIn {
  private MathStandIn() {}

  /** The JDK checks by dividing. */
  static long multiplyExact(long a, long b) {
    long product = a * b;
    if (Math.multiplyHigh(a, b) != product >> (Long.SIZE - 1)) {
      throw new ArithmeticException();
    }
    return product;
  }
}
