package dev.qubake.processor.synthesize.inplace;

import java.util.Random;

/**
 * A growing subspace of bit vectors. A vector may have extra words after its {@code words} proper
 * ones; they ride along through elimination, and so record which vectors were combined.
 */
final class Span {
  private final int words;
  private final long[][] byPivot;
  private final long[] pivots;
  private final long[] columnHashes;
  private int rank;

  Span(int words) {
    this.words = words;
    this.byPivot = new long[Long.SIZE * words][];
    this.pivots = new long[words];
    Random random = new Random(words);
    this.columnHashes = new long[Long.SIZE * words];
    for (int column = 0; column < columnHashes.length; column++) {
      columnHashes[column] = random.nextLong();
    }
  }

  static long[] and(long[] a, long[] b) {
    long[] product = a.clone();
    for (int i = 0; i < product.length; i++) {
      product[i] &= b[i];
    }
    return product;
  }

  static long[] xor(long[] a, long[] b) {
    long[] sum = a.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] ^= b[i];
    }
    return sum;
  }

  /**
   * Scores some fingerprints, destroying them: their rank, or {@link Integer#MAX_VALUE} if they
   * span the goal.
   */
  static int gain(long[] prints, int count, long goal) {
    int rank = 0;
    long rest = goal;
    for (int i = 0; i < count; i++) {
      long print = prints[i];
      long pivot = Long.lowestOneBit(print);
      if (pivot != 0) {
        rank++;
        rest ^= (rest & pivot) != 0 ? print : 0;
        for (int k = i + 1; k < count; k++) {
          prints[k] ^= (prints[k] & pivot) != 0 ? print : 0;
        }
      }
    }
    return rest == 0 ? Integer.MAX_VALUE : rank;
  }

  int rank() {
    return rank;
  }

  void add(long[] vector) {
    long[] rest = reduce(vector);
    for (int word = 0; word < words; word++) {
      if (rest[word] != 0) {
        byPivot[Long.SIZE * word + Long.numberOfTrailingZeros(rest[word])] = rest;
        pivots[word] |= Long.lowestOneBit(rest[word]);
        rank++;
        return;
      }
    }
  }

  boolean contains(long[] vector) {
    long[] rest = reduce(vector);
    for (int word = 0; word < words; word++) {
      if (rest[word] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Hashes a vector linearly, with the span going to 0. Searches use it; results are checked. */
  long fingerprint(long[] vector) {
    long[] rest = reduce(vector);
    long print = 0;
    for (int word = 0; word < words; word++) {
      for (long left = rest[word]; left != 0; left &= left - 1) {
        print ^= columnHashes[Long.SIZE * word + Long.numberOfTrailingZeros(left)];
      }
    }
    return print;
  }

  long[] reduce(long[] vector) {
    long[] rest = vector.clone();
    for (int word = 0; word < words; word++) {
      for (long hits; (hits = rest[word] & pivots[word]) != 0; ) {
        long[] row = byPivot[Long.SIZE * word + Long.numberOfTrailingZeros(hits)];
        for (int i = word; i < rest.length; i++) {
          rest[i] ^= row[i];
        }
      }
    }
    return rest;
  }
}
