package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Transformation-based synthesis (Miller, Maslov and Dueck): puts the rows of a table right in
 * order, from whichever end is nearer, by gates that leave earlier rows alone.
 *
 * <p>It is costly on a random table, but finds the short circuits of counters and the like.
 */
final class RowByRow {
  private RowByRow() {}

  /** Returns the circuit, or null once it would pass a number of Toffolis. */
  static @Nullable List<Flip> flips(int[] table, long mostToffolis) {
    int[] images = table.clone();
    int[] origins = inverse(images);
    List<Flip> before = new ArrayList<>();
    List<Flip> after = new ArrayList<>();
    long toffolis = 0;
    for (int row = 0; row < images.length; row++) {
      boolean atOutput =
          Integer.bitCount(images[row] ^ row) <= Integer.bitCount(origins[row] ^ row);
      int[] values = atOutput ? images : origins;
      while (values[row] != row) {
        Flip flip = towards(row, values[row]);
        apply(flip, values, atOutput ? origins : images);
        (atOutput ? after : before).add(flip);
        toffolis += Math.max(0, 2 * Integer.bitCount(flip.controls()) - 3);
      }
      if (toffolis > mostToffolis) {
        return null;
      }
    }
    Collections.reverse(after);
    before.addAll(after);
    return before;
  }

  static int[] inverse(int[] images) {
    int[] origins = new int[images.length];
    for (int x = 0; x < images.length; x++) {
      origins[images[x]] = x;
    }
    return origins;
  }

  /** Controls that, read as a number, are at least the row cannot fire on an earlier row. */
  private static Flip towards(int row, int value) {
    int missing = row & ~value;
    int target = Integer.numberOfTrailingZeros(missing != 0 ? missing : value & ~row);
    int available = value & ~(1 << target);
    int controls = 0;
    while (controls < row) {
      controls |= Integer.highestOneBit(available & ~controls);
    }
    return new Flip(controls, target);
  }

  private static void apply(Flip flip, int[] values, int[] rows) {
    int free = (values.length - 1) & ~flip.controls() & ~(1 << flip.target());
    int rest = 0;
    do {
      int low = rest | flip.controls();
      int high = low | (1 << flip.target());
      int lowRow = rows[low];
      rows[low] = rows[high];
      rows[high] = lowRow;
      values[rows[low]] = low;
      values[rows[high]] = high;
      rest = (rest - free) & free;
    } while (rest != 0);
  }
}
