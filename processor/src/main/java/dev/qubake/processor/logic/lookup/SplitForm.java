package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A function as a sum of products a(high bits) b(low bits), where each factor is a sum of
 * monomials.
 *
 * <p>An output needs as many products as its matrix of coefficients has rank. Pairing halves that,
 * as in Winograd's inner product: a1 b1 + a2 b2 = (a1 + b2)(a2 + b1) + a1 a2 + b1 b2, and the last
 * two terms are again sums of monomials. With l low and h high bits, w outputs cost at most (2^l -
 * l - 1) + (2^h - h - 1) + w 2^(h - 1) ANDs: 62 from 8 bits to 8.
 */
final class SplitForm {
  private final Graph graph;
  private final int[] variables;
  private final int low;
  private final int high;
  private final boolean paired;

  SplitForm(Graph graph, int[] variables, int low, boolean paired) {
    this.graph = graph;
    this.variables = variables;
    this.low = low;
    this.high = variables.length - low;
    this.paired = paired;
  }

  /** Returns the number of low bits that is best for a table without structure. */
  static int bestLow(int variables, int outputs) {
    int best = variables;
    for (int low = variables - 1; 2 * low >= variables; low--) {
      best = ands(variables, low, outputs) <= ands(variables, best, outputs) ? low : best;
    }
    return best;
  }

  /** Returns the most ANDs that the paired form needs. */
  static long ands(int variables, int low, int outputs) {
    int high = variables - low;
    return (1L << low) + (1L << high) - variables - 2 + outputs * ((1L << high) / 2);
  }

  /** Returns the literals of functions in algebraic normal form. */
  int[] build(List<BitSet> forms) {
    Polynomials lows = new Polynomials(0, low);
    Polynomials highs = new Polynomials(low, high);
    return forms.stream().mapToInt(form -> output(form, lows, highs)).toArray();
  }

  private int output(BitSet form, Polynomials lows, Polynomials highs) {
    Span lowFactors = new Span();
    lowFactors.include(Columns.ones(0));
    List<BitSet> highFactors = new ArrayList<>(List.of(new BitSet()));
    for (int monomial = 1; monomial < 1 << high; monomial++) {
      BitSet factors = lowFactors.include(Columns.slice(form, monomial, low));
      if (highFactors.size() < lowFactors.dimension()) {
        highFactors.add(new BitSet());
      }
      for (int i = factors.nextSetBit(0); i >= 0; i = factors.nextSetBit(i + 1)) {
        highFactors.get(i).set(monomial);
      }
    }
    BitSet lowRest = Columns.slice(form, 0, low);
    BitSet highRest = highFactors.get(0);
    int sum = Graph.FALSE;
    int next = 1;
    while (next < highFactors.size()) {
      int i = next++;
      int left = highs.literal(highFactors.get(i));
      int right = lows.literal(lowFactors.basis(i));
      if (paired && next < highFactors.size()) {
        int j = next++;
        left = graph.xor(left, lows.literal(lowFactors.basis(j)));
        right = graph.xor(right, highs.literal(highFactors.get(j)));
        lowRest.xor(Columns.multiply(lowFactors.basis(i), lowFactors.basis(j), low));
        highRest.xor(Columns.multiply(highFactors.get(i), highFactors.get(j), high));
      }
      sum = graph.xor(sum, graph.and(left, right));
    }
    return graph.xor(sum, graph.xor(lows.literal(lowRest), highs.literal(highRest)));
  }

  /** Sums of monomials over a run of variables; a monomial is made when first needed. */
  private final class Polynomials {
    private final int first;
    private final int[] monomials;

    Polynomials(int first, int count) {
      this.first = first;
      this.monomials = new int[1 << count];
      Arrays.fill(monomials, -1);
      monomials[0] = Graph.TRUE;
    }

    int literal(BitSet form) {
      return Sums.of(graph, form, this::monomial);
    }

    private int monomial(int mask) {
      if (monomials[mask] < 0) {
        int last = Integer.numberOfTrailingZeros(mask);
        for (int rest = mask; rest != 0; rest &= rest - 1) {
          if (monomials[mask ^ Integer.lowestOneBit(rest)] >= 0) {
            last = Integer.numberOfTrailingZeros(rest);
          }
        }
        monomials[mask] = graph.and(monomial(mask ^ 1 << last), variables[first + last]);
      }
      return monomials[mask];
    }
  }
}
