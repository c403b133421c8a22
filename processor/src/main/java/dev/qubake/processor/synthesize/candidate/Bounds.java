package dev.qubake.processor.synthesize.candidate;

/**
 * Lower bounds on a candidate's costs in the Toffoli gate set; 0 where nothing is known. A bound
 * that is too high can lose the best candidate, and one that is too low only wastes time.
 *
 * @param toffolis Toffolis, with a gate of k controls counted as 2k - 3
 * @param gates gates of all types
 * @param ancillas clean ancillas
 */
public record Bounds(long toffolis, long gates, int ancillas) {
  public static final Bounds UNKNOWN = new Bounds(0, 0, 0);
}
