package dev.qubake.construct;

import java.math.BigInteger;
import java.util.List;

/**
 * Two disjoint transpositions for about the price of one: an X under n - 2 controls, at most two
 * more Toffolis, and O(n) CNOTs. One qubit stays idle, so it needs no ancilla.
 *
 * <p>For (a b)(c d), CNOTs reduce a xor b to a single bit p and a xor c to another bit q. If a xor
 * d is not then p + q, they reduce it to a third bit r, and two CNOTs and a Toffoli move it to p +
 * q. The four states now differ only in p and q, and flipping p under the other bits exchanges both
 * pairs. The idea of pairing transpositions is from Shende, Prasad, Markov and Hayes.
 */
final class DoubleTransposition {
  private final Tape out;

  /** The first state, then the other three's differences from it, as the gates so far map them. */
  private final boolean[][] rows;

  private DoubleTransposition(Tape out, int width, List<BigInteger> states) {
    this.out = out;
    this.rows = new boolean[4][width];
    for (int row = 0; row < 4; row++) {
      BigInteger bits = row == 0 ? states.get(0) : states.get(0).xor(states.get(row));
      for (int bit = 0; bit < width; bit++) {
        rows[row][bit] = bits.testBit(bit);
      }
    }
  }

  /** Appends (a b)(c d) for four distinct states a, b, c and d. */
  static void append(Tape out, int width, List<BigInteger> states) {
    int start = out.size();
    DoubleTransposition pair = new DoubleTransposition(out, width, states);
    boolean[] origin = pair.rows[0];
    int p = pair.isolate(1, -1, -1);
    int q = pair.isolate(2, p, -1);
    int r = pair.isolate(3, p, q);
    if (r >= 0) {
      for (int bit : new int[] {p, q}) {
        pair.cnot(r, bit);
        if (origin[bit]) {
          out.x(bit);
        }
      }
      out.toffoli(p, q, r);
    }
    PivotTransposition.flipAt(out, origin, start, p, q);
  }

  /** Reduces a row to one bit other than those taken and returns it, or -1 if it has no other. */
  private int isolate(int row, int taken, int alsoTaken) {
    int[] set = new int[rows[row].length];
    int count = 0;
    for (int bit = 0; bit < set.length; bit++) {
      if (rows[row][bit] && bit != taken && bit != alsoTaken) {
        set[count++] = bit;
      }
    }
    if (count == 0) {
      return -1;
    }
    for (int stride = 1; stride < count; stride *= 2) {
      for (int i = 0; i + stride < count; i += 2 * stride) {
        cnot(set[i], set[i + stride]);
      }
    }
    for (int bit : new int[] {taken, alsoTaken}) {
      if (bit >= 0 && rows[row][bit]) {
        cnot(set[0], bit);
      }
    }
    return set[0];
  }

  private void cnot(int control, int target) {
    out.cnot(control, target);
    for (boolean[] row : rows) {
      row[target] ^= row[control];
    }
  }
}
