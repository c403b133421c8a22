package dev.qubake.construct;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A transposition of n-bit states at Hamming distance d: 2(d - 1) CNOTs and one X under n - 1
 * controls.
 *
 * <p>A CNOT between two bits in which the states differ makes them agree in its target. A tree of d
 * - 1 such CNOTs, of depth log d, leaves them one bit apart. That pivot is flipped where the other
 * bits are the states' own, and the CNOTs are undone.
 */
final class PivotTransposition {
  private PivotTransposition() {}

  static void append(Tape out, int width, BigInteger a, BigInteger b) {
    boolean[] state = new boolean[width];
    int[] differing = new int[width];
    int distance = 0;
    for (int bit = 0; bit < width; bit++) {
      state[bit] = a.testBit(bit);
      if (state[bit] != b.testBit(bit)) {
        differing[distance++] = bit;
      }
    }
    int start = out.size();
    for (int stride = 1; stride < distance; stride *= 2) {
      for (int i = 0; i + stride < distance; i += 2 * stride) {
        out.cnot(differing[i], differing[i + stride]);
        state[differing[i + stride]] ^= state[differing[i]];
      }
    }
    flipAt(out, state, start, differing[0], differing[0]);
  }

  /**
   * Flips the pivot where all other bits but the ignored one equal a state's, then undoes the gates
   * from {@code start} on.
   */
  static void flipAt(Tape out, boolean[] state, int start, int pivot, int ignored) {
    int[] controls = new int[state.length];
    int count = 0;
    // High bits first: neighbouring states share them, so the ANDs of neighbours cancel.
    for (int bit = state.length - 1; bit >= 0; bit--) {
      if (bit != pivot && bit != ignored) {
        controls[count++] = bit;
        if (!state[bit]) {
          out.x(bit);
        }
      }
    }
    int end = out.size();
    out.mcx(Arrays.copyOf(controls, count), pivot).undo(start, end);
  }
}
