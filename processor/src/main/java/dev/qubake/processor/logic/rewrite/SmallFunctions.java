package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import java.util.HashMap;
import java.util.Map;

/**
 * Few-AND forms of functions of up to six variables, given as truth tables. Quadratic functions get
 * the fewest possible, by Dickson's theorem; others are searched if they have at most four.
 */
final class SmallFunctions {
  static final int VARIABLES = 6;
  static final int UNKNOWN_COST = 1_000;

  private static final int MOST_SEARCHED = 4;

  /** Odd, so that multiplying by it keeps tables distinct. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private static final long ABOVE_LINEAR = monomialsAbove(1);
  private static final long ABOVE_QUADRATIC = monomialsAbove(2);
  private static final long[] TABLES = {
    0xAAAAAAAAAAAAAAAAL,
    0xCCCCCCCCCCCCCCCCL,
    0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L,
    0xFFFF0000FFFF0000L,
    0xFFFFFFFF00000000L
  };

  /** The function is {@code (first & second) ^ rest}, where the rest has fewer variables. */
  private record Split(long first, long second, int cost) {}

  private static final Split AFFINE = new Split(0, 0, 0);
  private static final Split UNKNOWN = new Split(0, 0, UNKNOWN_COST);

  private final Map<Long, Split> splits = new HashMap<>();

  static long variable(int index) {
    return TABLES[index];
  }

  int cost(long table) {
    return split(table).cost;
  }

  /** Builds a function of known cost on the given literals. */
  int build(long table, int[] variables, LinearHashing gates) {
    Split split = split(table);
    if (split.cost == 0) {
      int literal = (table & 1) == 0 ? Graph.FALSE : Graph.TRUE;
      for (int i = 0; i < VARIABLES; i++) {
        literal = derivative(table, i) == 0 ? literal : gates.xor(literal, variables[i]);
      }
      return literal;
    }
    int rest = build(table ^ (split.first & split.second), variables, gates);
    int first = build(split.first, variables, gates);
    return gates.xor(rest, gates.and(first, build(split.second, variables, gates)));
  }

  private Split split(long table) {
    int degree = degree(table);
    if (degree < 2) {
      return AFFINE;
    }
    int support = 0;
    for (int i = 0; i < VARIABLES; i++) {
      support |= derivative(table, i) == 0 ? 0 : 1 << i;
    }
    if (degree > 2 && Integer.bitCount(support) > MOST_SEARCHED) {
      return UNKNOWN;
    }
    // A table without the last variable has equal halves, which Long.hashCode cancels to 0.
    Long key = table * MIXER;
    Split split = splits.get(key);
    if (split == null) {
      split = degree == 2 ? quadratic(table) : search(table, support);
      splits.put(key, split);
    }
    return split;
  }

  private Split quadratic(long table) {
    for (int i = 0; ; i++) {
      for (int j = 0; j < i; j++) {
        if (derivative(derivative(table, i), j) != 0) {
          return priced(table, derivative(table, j), derivative(table, i));
        }
      }
    }
  }

  /** Tries every affine factor, times the derivative that rids the rest of one of its variables. */
  private Split search(long table, int support) {
    Split best = UNKNOWN;
    for (int subset = 1; subset <= support; subset++) {
      if ((subset & ~support) != 0) {
        continue;
      }
      long parity = 0;
      for (int i = 0; i < VARIABLES; i++) {
        parity ^= ((subset >> i) & 1) == 0 ? 0 : TABLES[i];
      }
      long slope = derivative(table, Integer.numberOfTrailingZeros(subset));
      for (long factor : new long[] {parity, ~parity}) {
        Split split = priced(table, factor, slope);
        best = split.cost < best.cost ? split : best;
      }
    }
    return best;
  }

  private Split priced(long table, long first, long second) {
    return new Split(first, second, 1 + cost(second) + cost(table ^ (first & second)));
  }

  private static long derivative(long table, int variable) {
    long half = (table ^ (table >>> (1 << variable))) & ~TABLES[variable];
    return half | (half << (1 << variable));
  }

  /** Returns 1 for a degree below two, and 3 for one above. */
  private static int degree(long table) {
    long monomials = table;
    for (int i = 0; i < VARIABLES; i++) {
      monomials ^= (monomials & ~TABLES[i]) << (1 << i);
    }
    return (monomials & ABOVE_QUADRATIC) != 0 ? 3 : (monomials & ABOVE_LINEAR) != 0 ? 2 : 1;
  }

  private static long monomialsAbove(int degree) {
    long monomials = 0;
    for (int variables = 0; variables < Long.SIZE; variables++) {
      monomials |= Integer.bitCount(variables) > degree ? 1L << variables : 0;
    }
    return monomials;
  }
}
