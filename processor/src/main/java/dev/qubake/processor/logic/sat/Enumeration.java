package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import java.util.Arrays;

/**
 * Decides a cone by trying every assignment, thousands at a time. On narrow arithmetic, such as
 * whether Euclid's algorithm has ended, this beats clause learning by orders of magnitude.
 */
final class Enumeration {
  private static final long[] LANES = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };
  private static final int MOST_LEAVES = 36;
  private static final int MOST_WORD_BITS = 7;

  private Enumeration() {}

  /** Returns the number of word operations that {@link #decide} may take. */
  static long cost(Cone cone) {
    return cone.leaves() > MOST_LEAVES
        ? Long.MAX_VALUE
        : (long) cone.size() << Math.max(0, cone.leaves() - LANES.length);
  }

  static Answer decide(Cone cone) {
    int highLeaves = Math.max(0, cone.leaves() - LANES.length);
    int wordBits = Math.min(highLeaves, MOST_WORD_BITS);
    long[][] rows = allocate(cone, 1 << wordBits);
    long[] root = rows[Graph.node(cone.root())];
    for (int leaf = 0; leaf < Math.min(cone.leaves(), LANES.length + wordBits); leaf++) {
      for (int word = 0; word < root.length; word++) {
        rows[leaf][word] =
            leaf < LANES.length ? LANES[leaf] : -((word >> (leaf - LANES.length)) & 1);
      }
    }
    for (long block = 0; block < 1L << (highLeaves - wordBits); block++) {
      for (int leaf = LANES.length + wordBits; leaf < cone.leaves(); leaf++) {
        Arrays.fill(rows[leaf], -((block >> (leaf - LANES.length - wordBits)) & 1));
      }
      evaluate(cone, rows);
      for (int word = 0; word < root.length; word++) {
        long hits = root[word] ^ -(cone.root() & 1);
        if (hits != 0) {
          long assignment = ((block << wordBits) + word) * 64 + Long.numberOfTrailingZeros(hits);
          return cone.satisfiedBy(leaf -> ((assignment >> leaf) & 1) != 0);
        }
      }
    }
    return new Answer.Unsatisfiable();
  }

  /** Gives each node a row, reusing those of dead gates so that the rows stay in the cache. */
  private static long[][] allocate(Cone cone, int words) {
    long[][] rows = new long[cone.size()][];
    long[][] free = new long[cone.size()][];
    int freeCount = 0;
    for (int leaf = 0; leaf < cone.leaves(); leaf++) {
      rows[leaf] = new long[words];
    }
    if (cone.gates() > 0) {
      rows[cone.size() - 1] = new long[words];
    }
    for (int gate = cone.gates() - 1; gate >= 0; gate--) {
      for (int operand : new int[] {Graph.node(cone.left(gate)), Graph.node(cone.right(gate))}) {
        if (rows[operand] == null) {
          rows[operand] = freeCount > 0 ? free[--freeCount] : new long[words];
        }
      }
      free[freeCount++] = rows[cone.leaves() + gate];
    }
    return rows;
  }

  private static void evaluate(Cone cone, long[][] rows) {
    for (int gate = 0; gate < cone.gates(); gate++) {
      long[] left = rows[Graph.node(cone.left(gate))];
      long[] right = rows[Graph.node(cone.right(gate))];
      long[] result = rows[cone.leaves() + gate];
      if (cone.isAnd(gate)) {
        and(left, -(cone.left(gate) & 1), right, -(cone.right(gate) & 1), result);
      } else {
        xor(left, right, result);
      }
    }
  }

  private static void and(long[] left, long leftFlip, long[] right, long rightFlip, long[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = (left[i] ^ leftFlip) & (right[i] ^ rightFlip);
    }
  }

  private static void xor(long[] left, long[] right, long[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = left[i] ^ right[i];
    }
  }
}
