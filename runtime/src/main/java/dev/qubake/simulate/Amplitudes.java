package dev.qubake.simulate;

import java.math.BigInteger;

/** Distinct basis states with an amplitude for each. */
interface Amplitudes {
  /** A smaller probability is what rounding leaves of an amplitude that has cancelled. */
  double NEGLIGIBLE = 1e-26;

  Lanes lanes();

  /** Returns the lane of a basis state, or -1. */
  int find(BigInteger index);

  double real(int lane);

  double imaginary(int lane);

  /** Returns exactly 0 for a negligible amplitude. */
  default double probability(int lane) {
    double probability = real(lane) * real(lane) + imaginary(lane) * imaginary(lane);
    return probability < NEGLIGIBLE ? 0 : probability;
  }
}
