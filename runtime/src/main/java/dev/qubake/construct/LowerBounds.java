package dev.qubake.construct;

import java.math.BigInteger;

/**
 * The counting bounds of Herbert, Sorci and Tang, in the explicit form of their proofs.
 *
 * <p>On n qubits, d kinds of gate on at most c qubits each can be placed in at most P = d n!/(n -
 * c)! ways, so k gates make at most P^k operations. The bounds count gates of all kinds together.
 * To allow for ancillas, count them in n.
 */
public final class LowerBounds {
  private LowerBounds() {}

  /**
   * {@return Theorem 1: some member of a family U needs at least log |U| / log P gates}
   *
   * @param family |U|, the number of different operations
   * @param qubits n
   * @param kinds d, from 2 up
   * @param arity c
   */
  public static double worstCase(BigInteger family, int qubits, int kinds, int arity) {
    return log(family) / logPlacements(qubits, kinds, arity);
  }

  /**
   * {@return Theorem 2: the members of U need on average at least log(|U| / 2) / (2 log P) gates}
   *
   * @param family |U|, the number of different operations
   * @param qubits n
   * @param kinds d, from 2 up
   * @param arity c
   */
  public static double average(BigInteger family, int qubits, int kinds, int arity) {
    return Math.max(0, log(family) - StrictMath.log(2)) / (2 * logPlacements(qubits, kinds, arity));
  }

  /**
   * {@return Corollary 1: the gates that the hardest of a state's 2^n - 1 transpositions needs}
   *
   * @param qubits n
   * @param gates {@code TOFFOLI}, where d = 6 and c = 3, or {@code CLIFFORD_T}, where d = 9 and c =
   *     2
   */
  public static double transpositionWorstCase(int qubits, GateSet gates) {
    return isToffoli(gates)
        ? worstCase(partners(qubits), qubits, 6, 3)
        : worstCase(partners(qubits), qubits, 9, 2);
  }

  /**
   * {@return Corollary 1: the gates that a state's 2^n - 1 transpositions need on average}
   *
   * @param qubits n
   * @param gates {@code TOFFOLI} or {@code CLIFFORD_T}
   */
  public static double transpositionAverage(int qubits, GateSet gates) {
    return isToffoli(gates)
        ? average(partners(qubits), qubits, 6, 3)
        : average(partners(qubits), qubits, 9, 2);
  }

  private static boolean isToffoli(GateSet gates) {
    if (gates != GateSet.TOFFOLI && gates != GateSet.CLIFFORD_T) {
      throw new IllegalArgumentException(
          "The bounds hold for finite sets of unitary gates, which "
              + gates
              + " is not. Use TOFFOLI or CLIFFORD_T.");
    }
    return gates == GateSet.TOFFOLI;
  }

  private static BigInteger partners(int qubits) {
    return BigInteger.ONE.shiftLeft(Math.max(1, qubits)).subtract(BigInteger.ONE);
  }

  private static double logPlacements(int qubits, int kinds, int arity) {
    if (qubits < 1 || kinds < 2 || arity < 1) {
      throw new IllegalArgumentException(
          "Got %s qubits, %s kinds of gate and arity %s. Use at least 1, 2 and 1."
              .formatted(qubits, kinds, arity));
    }
    double sum = StrictMath.log(kinds);
    for (int i = 0; i < Math.min(arity, qubits); i++) {
      sum += StrictMath.log(qubits - i);
    }
    return sum;
  }

  private static double log(BigInteger family) {
    if (family.signum() <= 0) {
      throw new IllegalArgumentException(
          "A family cannot have " + family + " members. Use 1 or more.");
    }
    int dropped = Math.max(0, family.bitLength() - Long.SIZE);
    return StrictMath.log(family.shiftRight(dropped).doubleValue()) + dropped * StrictMath.log(2);
  }
}
