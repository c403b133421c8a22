package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The permutation x to Mx + c as CNOT and X gates, with no Toffoli and no ancilla.
 *
 * <p>It takes row operations that lower M's weight while there are any, and finishes by Gaussian
 * elimination: at most n^2 CNOTs, and few for a sparse M.
 */
final class AffineMap {
  private AffineMap() {}

  static boolean isAffine(int[] images) {
    for (int x = 1; x < images.length; x++) {
      int low = Integer.lowestOneBit(x);
      if (images[x] != (images[x ^ low] ^ images[low] ^ images[0])) {
        return false;
      }
    }
    return true;
  }

  /** The images must be those of an affine permutation. */
  static List<Flip> flips(int[] images) {
    int bits = Integer.numberOfTrailingZeros(images.length);
    int[] rows = new int[bits];
    for (int column = 0; column < bits; column++) {
      for (int row : Flip.wiresOf(images[1 << column] ^ images[0])) {
        rows[row] |= 1 << column;
      }
    }
    List<Flip> plain = eliminate(rows.clone(), new ArrayList<>());
    List<Flip> greedy = eliminate(rows, thin(rows));
    List<Flip> flips = greedy.size() < plain.size() ? greedy : plain;
    Collections.reverse(flips);
    for (int wire : Flip.wiresOf(images[0])) {
      flips.add(new Flip(0, wire));
    }
    return flips;
  }

  /** Adds rows to each other while that brings the matrix nearer to the identity. */
  private static List<Flip> thin(int[] rows) {
    List<Flip> steps = new ArrayList<>();
    while (true) {
      Flip best = null;
      int bestSaving = 0;
      for (int to = 0; to < rows.length; to++) {
        int wrong = rows[to] ^ (1 << to);
        for (int from = 0; from < rows.length; from++) {
          int saving = Integer.bitCount(wrong) - Integer.bitCount(wrong ^ rows[from]);
          if (from != to && saving > bestSaving) {
            best = Flip.cnot(from, to);
            bestSaving = saving;
          }
        }
      }
      if (best == null) {
        return steps;
      }
      addRow(rows, Integer.numberOfTrailingZeros(best.controls()), best.target(), steps);
    }
  }

  private static List<Flip> eliminate(int[] rows, List<Flip> steps) {
    for (int column = 0; column < rows.length; column++) {
      int pivot = column;
      while (((rows[pivot] >>> column) & 1) == 0) {
        pivot++;
      }
      if (pivot != column) {
        addRow(rows, pivot, column, steps);
      }
      for (int row = 0; row < rows.length; row++) {
        if (row != column && ((rows[row] >>> column) & 1) != 0) {
          addRow(rows, column, row, steps);
        }
      }
    }
    return steps;
  }

  private static void addRow(int[] rows, int from, int to, List<Flip> steps) {
    rows[to] ^= rows[from];
    steps.add(Flip.cnot(from, to));
  }
}
