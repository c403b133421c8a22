package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fewest ANDs for a table of up to six bits, by a search of bounded work.
 *
 * <p>The signals so far span a space, and each AND multiplies two of its vectors. A product that
 * brings the space one dimension closer to the outputs is never a mistake, and linear algebra finds
 * one. Only the other products, the detours, are searched, by iterative deepening.
 */
final class ProductSearch {
  static final int MOST_VARIABLES = 6;

  private static final int MOST_SIGNALS = 18;
  private static final long WORK = 1_500_000;

  private final Graph graph;
  private final int[] variables;

  // Signal 0 is the constant, then come the variables, then products of the two masks' sums.
  private final long[] signals = new long[MOST_SIGNALS];
  private final int[] lefts = new int[MOST_SIGNALS];
  private final int[] rights = new int[MOST_SIGNALS];
  private long work;

  ProductSearch(Graph graph, int[] variables) {
    this.graph = graph;
    this.variables = variables;
    // Past four bits only a table that needs hardly a detour can be solved at all.
    this.work = variables.length <= 4 ? WORK : WORK / 5;
    for (int row = 0; row < 1 << variables.length; row++) {
      signals[0] |= 1L << row;
      for (int i = 0; i < variables.length; i++) {
        signals[i + 1] |= (long) (row >>> i & 1) << row;
      }
    }
  }

  /** Returns the literals of the columns, or null if the work runs out. */
  int @Nullable [] build(List<BitSet> columns) {
    long[] targets =
        columns.stream().mapToLong(c -> c.isEmpty() ? 0 : c.toLongArray()[0]).toArray();
    for (int detours = 0; work > 0; detours++) {
      int size = search(targets, variables.length + 1, detours);
      if (size > 0) {
        return literals(columns, size);
      }
    }
    return null;
  }

  /** Returns the number of signals in a solution that extends the first ones, or 0. */
  private int search(long[] targets, int size, int detours) {
    work -= 16L * size * size;
    Echelon known = new Echelon();
    Echelon wanted = new Echelon();
    for (int i = 0; i < size; i++) {
      known.add(signals[i]);
      wanted.add(signals[i]);
    }
    for (long target : targets) {
      wanted.add(target);
    }
    if (wanted.size == size) {
      return size;
    }
    if (wanted.size + detours > MOST_SIGNALS) {
      return 0;
    }
    if (findStep(size, known, wanted)) {
      return search(targets, size + 1, detours);
    }
    Set<Long> tried = new HashSet<>(Set.of(0L));
    // Complementing a factor changes a product by a known signal, so masks leave out signal 0.
    for (int left = 2; detours > 0 && left < 1 << size; left += 2) {
      for (int right = left + 2; right < 1 << size; right += 2) {
        work -= size;
        if (work <= 0) {
          return 0;
        }
        if ((left ^ right) > right && tried.add(wanted.reduce(multiply(size, left, right)))) {
          int found = search(targets, size + 1, detours - 1);
          if (found > 0) {
            return found;
          }
        }
      }
    }
    return 0;
  }

  /** Looks for a product that is wanted and not known, and makes it the next signal. */
  private boolean findStep(int size, Echelon known, Echelon wanted) {
    long[][] excess = new long[size][size];
    for (int i = 1; i < size; i++) {
      for (int j = 1; j < size; j++) {
        excess[i][j] = wanted.reduce(signals[i] & signals[j]);
      }
    }
    long[] products = new long[size];
    long[] rows = new long[size];
    int[] masks = new int[size];
    for (int step = 1; step < 1 << (size - 1) && work > 0; step++) {
      work -= size * size / 2;
      int left = (step ^ step >>> 1) << 1;
      long[] change = excess[Integer.numberOfTrailingZeros(step) + 1];
      for (int j = 1; j < size; j++) {
        products[j] ^= change[j];
        rows[j] = products[j];
        masks[j] = 1 << j;
        for (int k = 1; k < j; k++) {
          if ((rows[j] & rows[k] & -rows[k]) != 0) {
            rows[j] ^= rows[k];
            masks[j] ^= masks[k];
          }
        }
        if (rows[j] == 0 && masks[j] != left && known.reduce(multiply(size, left, masks[j])) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  private long multiply(int signal, int left, int right) {
    lefts[signal] = left;
    rights[signal] = right;
    signals[signal] = sum(left) & sum(right);
    return signals[signal];
  }

  private long sum(int mask) {
    long sum = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      sum ^= signals[Integer.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  private int[] literals(List<BitSet> columns, int size) {
    int[] literals = new int[size];
    Span span = new Span();
    for (int i = 0; i < size; i++) {
      span.include(Columns.bits(signals[i]));
      if (i <= variables.length) {
        literals[i] = i == 0 ? Graph.TRUE : variables[i - 1];
      } else {
        int left = Sums.of(graph, Columns.bits(lefts[i]), k -> literals[k]);
        literals[i] = graph.and(left, Sums.of(graph, Columns.bits(rights[i]), k -> literals[k]));
      }
    }
    return columns.stream()
        .mapToInt(column -> Sums.of(graph, span.include(column), k -> literals[k]))
        .toArray();
  }

  /** A space of words, in which each row's lowest bit is clear in all later rows. */
  private static final class Echelon {
    private final long[] rows = new long[Long.SIZE];
    private int size;

    void add(long word) {
      long rest = reduce(word);
      if (rest != 0) {
        rows[size++] = rest;
      }
    }

    long reduce(long word) {
      long rest = word;
      for (int i = 0; i < size; i++) {
        rest ^= (rest & rows[i] & -rows[i]) == 0 ? 0 : rows[i];
      }
      return rest;
    }
  }
}
