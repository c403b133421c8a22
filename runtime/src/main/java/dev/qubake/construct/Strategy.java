package dev.qubake.construct;

/**
 * How a circuit is constructed. All but {@link #AUTO} follow Herbert, Sorci and Tang,
 * "Almost-Optimal Computational Basis State Transpositions", and compile any member as a product of
 * transpositions.
 */
public enum Strategy {
  /** The cheapest known construction that fits the other settings. */
  AUTO,
  /** Theorem 3 (a): at most 12n - 36 Toffolis a transposition, on two clean ancillas. */
  HADAMARD_TWO_ANCILLAS,
  /** Theorem 3 (b): 4n - 6 Toffolis a transposition, on n - 1 clean ancillas. */
  HADAMARD_LADDER,
  /** The textbook baseline: 2d - 1 multi-controlled X gates at Hamming distance d. */
  GRAY_CODE
}
