package dev.qubake.processor.synthesize.graph;

/**
 * The choices that trade qubits against other costs while a cone is evaluated.
 *
 * @param accumulates whether an AND may be XORed onto a value that is not needed again, which saves
 *     its ancilla but cannot be erased by measurement
 * @param longestParity the most qubits whose parity may stand for a node that is used again; a
 *     longer one gets an ancilla, so that CNOTs grow no faster than the graph
 * @param reuses whether independent parts and the ANDs of one product take turns on the ancillas
 */
record Style(boolean accumulates, int longestParity, boolean reuses) {
  static final int USUAL_PARITY = 32;

  /** Gives every reused node a qubit, so that gates wait least for each other. */
  static final Style WIDE = new Style(false, 1, false);

  static final Style SHORT_PARITIES = new Style(true, 3, false);

  /** Spends no ancilla that CNOTs or a Toffoli can replace. */
  static final Style LEAN = new Style(true, Integer.MAX_VALUE, true);
}
