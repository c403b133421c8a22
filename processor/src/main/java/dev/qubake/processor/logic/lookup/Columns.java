package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.model.TruthTable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Operations on Boolean functions held as columns: bit r is the value on input r. */
public final class Columns {
  private static final long[] LOW_HALVES = {
    0x5555555555555555L, 0x3333333333333333L, 0x0F0F0F0F0F0F0F0FL,
    0x00FF00FF00FF00FFL, 0x0000FFFF0000FFFFL, 0x00000000FFFFFFFFL
  };

  private Columns() {}

  public static List<BitSet> of(TruthTable table) {
    List<BitSet> columns = new ArrayList<>();
    for (int output = 0; output < table.outputBits(); output++) {
      columns.add(BitSet.valueOf(table.column(output)));
    }
    return columns;
  }

  /**
   * Turns values into the coefficients of the algebraic normal form, or back. Bit m of the form
   * stands for the product of the variables that are 1 in m.
   */
  public static BitSet moebius(BitSet column, int variables) {
    long[] words = Arrays.copyOf(column.toLongArray(), ((1 << variables) + 63) >>> 6);
    for (int variable = 0; variable < variables; variable++) {
      for (int i = 0; i < words.length; i++) {
        if (variable < LOW_HALVES.length) {
          words[i] ^= (words[i] & LOW_HALVES[variable]) << (1 << variable);
        } else if ((i & (1 << (variable - 6))) != 0) {
          words[i] ^= words[i ^ (1 << (variable - 6))];
        }
      }
    }
    return BitSet.valueOf(words);
  }

  /** Returns the most variables in one monomial of an algebraic normal form. */
  public static int degree(BitSet form) {
    int degree = 0;
    for (int m = form.nextSetBit(0); m >= 0; m = form.nextSetBit(m + 1)) {
      degree = Math.max(degree, Integer.bitCount(m));
    }
    return degree;
  }

  /** Returns the normal form of the product of two normal forms. */
  public static BitSet multiply(BitSet first, BitSet second, int variables) {
    BitSet values = moebius(first, variables);
    values.and(moebius(second, variables));
    return moebius(values, variables);
  }

  public static BitSet xor(BitSet first, BitSet second) {
    BitSet sum = (BitSet) first.clone();
    sum.xor(second);
    return sum;
  }

  /** Returns the cofactor or coefficient number {@code index} over the lowest variables. */
  public static BitSet slice(BitSet column, int index, int variables) {
    return column.get(index << variables, (index + 1) << variables);
  }

  /** Returns the rows where the columns differ from their usual values, given by {@link #usual}. */
  public static BitSet exceptions(List<BitSet> columns, int variables) {
    BitSet rows = new BitSet();
    for (BitSet column : columns) {
      rows.or(usual(column, variables) ? xor(column, ones(variables)) : column);
    }
    return rows;
  }

  /** Returns the value that a column has on most rows. */
  public static boolean usual(BitSet column, int variables) {
    return 2L * column.cardinality() > 1L << variables;
  }

  public static BitSet bits(long word) {
    return BitSet.valueOf(new long[] {word});
  }

  public static BitSet bits(BigInteger number) {
    BitSet bits = new BitSet();
    for (int bit = number.bitLength() - 1; bit >= 0; bit--) {
      bits.set(bit, number.testBit(bit));
    }
    return bits;
  }

  /** Returns the XOR of a vector's bits at some positions. */
  public static boolean parity(BitSet vector, BitSet positions) {
    BitSet common = (BitSet) positions.clone();
    common.and(vector);
    return common.cardinality() % 2 == 1;
  }

  /** Returns a normal form times the variable after its last. */
  public static BitSet timesNext(BitSet form, int variables) {
    BitSet product = new BitSet();
    form.stream().forEach(monomial -> product.set(monomial | (1 << variables)));
    return product;
  }

  /** Turns rows of some width into columns, or back. */
  public static List<BitSet> transpose(List<BitSet> rows, int width) {
    BitSet[] columns = new BitSet[width];
    Arrays.setAll(columns, unused -> new BitSet());
    for (int row = 0; row < rows.size(); row++) {
      BitSet bits = rows.get(row);
      for (int bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 1)) {
        columns[bit].set(row);
      }
    }
    return List.of(columns);
  }

  /** Returns where each distinct vector stands in a list, in order of first appearance. */
  public static Map<BitSet, BitSet> positionsByValue(List<BitSet> vectors) {
    Map<BitSet, BitSet> positions = new LinkedHashMap<>();
    for (int i = 0; i < vectors.size(); i++) {
      positions.computeIfAbsent(vectors.get(i), unused -> new BitSet()).set(i);
    }
    return positions;
  }

  /** Returns the vector with one bit set. */
  public static BitSet unit(int index) {
    BitSet unit = new BitSet();
    unit.set(index);
    return unit;
  }

  /** Returns the space of the normal forms of affine functions: 1, then each variable. */
  public static Span affineForms(int variables) {
    Span span = new Span();
    for (int i = -1; i < variables; i++) {
      span.include(unit(i < 0 ? 0 : 1 << i));
    }
    return span;
  }

  /** Returns the rows where any column is 1. */
  public static BitSet union(List<BitSet> columns) {
    BitSet union = new BitSet();
    columns.forEach(union::or);
    return union;
  }

  /** Returns the columns that are 1 in a row. */
  public static BitSet row(List<BitSet> columns, int row) {
    BitSet values = new BitSet();
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).get(row)) {
        values.set(i);
      }
    }
    return values;
  }

  public static BitSet ones(int variables) {
    BitSet ones = new BitSet();
    ones.set(0, 1 << variables);
    return ones;
  }

  /** Returns the columns with variable {@code order[i]} as variable i, and unlisted ones 0. */
  public static List<BitSet> reorder(List<BitSet> columns, int[] order) {
    int[] source = new int[1 << order.length];
    for (int row = 1; row < source.length; row++) {
      source[row] = source[row & (row - 1)] | 1 << order[Integer.numberOfTrailingZeros(row)];
    }
    List<BitSet> reordered = new ArrayList<>();
    for (BitSet column : columns) {
      BitSet moved = new BitSet(source.length);
      for (int row = 0; row < source.length; row++) {
        if (column.get(source[row])) {
          moved.set(row);
        }
      }
      reordered.add(moved);
    }
    return reordered;
  }
}
