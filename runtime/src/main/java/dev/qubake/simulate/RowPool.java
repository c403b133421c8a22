package dev.qubake.simulate;

import java.util.ArrayDeque;
import java.util.Arrays;

/** Recycles rows of one length, last in first out, so that they stay in the cache. */
final class RowPool {
  final long[] zeros;
  final long[] ones;
  private final ArrayDeque<long[]> free = new ArrayDeque<>();

  RowPool(int words) {
    zeros = new long[words];
    ones = new long[words];
    Arrays.fill(ones, -1L);
  }

  /** Returns a row with any content. */
  long[] take() {
    return free.isEmpty() ? new long[zeros.length] : free.pop();
  }

  long[] copy(long[] row) {
    long[] copy = take();
    System.arraycopy(row, 0, copy, 0, row.length);
    return copy;
  }

  long[][] copyAll(long[]... rows) {
    long[][] copies = new long[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      copies[i] = copy(rows[i]);
    }
    return copies;
  }

  void give(long[] row) {
    free.push(row);
  }
}
