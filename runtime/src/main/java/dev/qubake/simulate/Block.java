package dev.qubake.simulate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The working rows for as many lanes as fit the cache. A qubit is loaded when first used. */
final class Block {
  final RowPool pool;

  /** The rows of the qubits that are loaded and in no superposition. */
  final long[] @Nullable [] plain;

  /** The qubits that are in a superposition. */
  final @Nullable Table[] tables;

  /** The phase of each path in eighths of a turn, as three rows. */
  final Table phase;

  /** The rest of each lane's phase, as real and imaginary parts in turn, if there is any. */
  double @Nullable [] factors;

  int[] loaded = new int[16];
  int loadedCount;

  private final Lanes source;
  private int firstWord;

  Block(Lanes source, int qubits, int words) {
    this.source = source;
    pool = new RowPool(words);
    plain = new long[qubits][];
    tables = new Table[qubits];
    phase = new Table(pool, pool.copyAll(pool.zeros, pool.zeros, pool.zeros));
  }

  /** Starts afresh on other lanes. No qubit may be in a superposition. */
  void moveTo(int firstWord) {
    this.firstWord = firstWord;
    for (int i = 0; i < loadedCount; i++) {
      pool.give(row(loaded[i], 0));
      plain[loaded[i]] = null;
    }
    loadedCount = 0;
    factors = null;
    for (long[] plane : phase.at(0)) {
      Arrays.fill(plane, 0);
    }
  }

  long[] row(int qubit, int assignment) {
    long[] row = plain[qubit];
    if (row != null) {
      return row;
    }
    Table table = tables[qubit];
    if (table != null) {
      return table.at(assignment)[0];
    }
    row = pool.take();
    source.load(qubit, firstWord, row);
    plain[qubit] = row;
    if (loadedCount == loaded.length) {
      loaded = Arrays.copyOf(loaded, 2 * loadedCount);
    }
    loaded[loadedCount++] = qubit;
    return row;
  }

  /** Multiplies the lanes of a mask by exp(i angle). */
  void rotate(long[] mask, double angle) {
    double[] own = factors;
    if (own == null) {
      own = new double[128 * mask.length];
      for (int i = 0; i < own.length; i += 2) {
        own[i] = 1;
      }
      factors = own;
    }
    double cos = Angles.cos(angle);
    double sin = Angles.sin(angle);
    for (int word = 0; word < mask.length; word++) {
      for (long rest = mask[word]; rest != 0; rest &= rest - 1) {
        int at = 128 * word + 2 * Long.numberOfTrailingZeros(rest);
        double real = own[at] * cos - own[at + 1] * sin;
        own[at + 1] = own[at] * sin + own[at + 1] * cos;
        own[at] = real;
      }
    }
  }
}
