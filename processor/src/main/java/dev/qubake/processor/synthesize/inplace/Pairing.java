package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * For each end of a circuit, a direction along which its states pair up. Following the pairs from
 * end to end gives cycles, and each cycle is one equation fewer to solve.
 *
 * @param odd whether the gate that this pairing needs is an odd permutation, which costs more
 */
record Pairing(int inputDirection, int outputDirection, int cycles, boolean odd) {
  private static final int SAMPLES = 200;

  /** What an odd gate costs, in cycles. */
  private static final int ODD_PENALTY = 12;

  /** Returns pairings along the unmatched wires, the most promising first. */
  static List<Pairing> ranked(
      int[] inputs, int[] outputs, int wires, int unmatched, Random random) {
    int[] inputRows = rowsByValue(inputs, wires);
    int[] outputRows = rowsByValue(outputs, wires);
    List<Pairing> pairings = new ArrayList<>();
    for (int wire : Flip.wiresOf(unmatched)) {
      pairings.add(of(1 << wire, 1 << wire, inputs, outputs, inputRows, outputRows));
    }
    for (int i = 0; i < SAMPLES; i++) {
      int in = unmatched & random.nextInt();
      int out = unmatched & random.nextInt();
      if (in != 0 && out != 0) {
        pairings.add(of(in, out, inputs, outputs, inputRows, outputRows));
      }
    }
    return pairings.stream()
        .distinct()
        .sorted(Comparator.comparingInt(p -> (p.odd ? ODD_PENALTY : 0) - p.cycles))
        .toList();
  }

  /** Adds the CNOTs after which the states of a pair differ on one wire only. */
  static void align(Trail trail, int direction, int wire) {
    if (((direction >>> wire) & 1) == 0) {
      trail.add(Step.linear(wire, Integer.lowestOneBit(direction)));
    }
    for (int other : Flip.wiresOf(direction & ~(1 << wire))) {
      trail.add(Step.linear(other, 1 << wire));
    }
  }

  private static Pairing of(
      int in, int out, int[] inputs, int[] outputs, int[] inputRows, int[] outputRows) {
    boolean[] seen = new boolean[inputs.length];
    int cycles = 0;
    boolean odd = false;
    for (int start = 0; start < inputs.length; start++) {
      cycles += seen[start] ? 0 : 1;
      for (int row = start; !seen[row]; ) {
        odd ^= (inputs[row] & Integer.lowestOneBit(in)) != 0;
        odd ^= (outputs[row] & Integer.lowestOneBit(out)) != 0;
        int partner = inputRows[inputs[row] ^ in];
        seen[row] = true;
        seen[partner] = true;
        row = outputRows[outputs[partner] ^ out];
      }
    }
    return new Pairing(in, out, cycles, odd);
  }

  private static int[] rowsByValue(int[] values, int wires) {
    int[] rows = new int[1 << wires];
    for (int row = 0; row < values.length; row++) {
      rows[values[row]] = row;
    }
    return rows;
  }
}
