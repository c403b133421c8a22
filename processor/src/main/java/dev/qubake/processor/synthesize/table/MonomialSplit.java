package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A dense table as a sum over the monomials a of its high bits of a b(low bits).
 *
 * <p>All monomials of the l low bits are stored, so each b is a sum of qubits. The h high bits are
 * visited as a tree of monomials, which holds those of {@code middle} bits at once. Two terms take
 * one Toffoli, as in Winograd's inner product: with a2 = a1 x, a1 b1 + a2 b2 = (a1 + b2)(a2 + b1) +
 * a2 + b1 b2, and b1 b2 is again a sum of low monomials. In a sign, each term is a run of CZs.
 *
 * <p>For w outputs that takes (2^l - l - 1) + (2^h - h - 1) ANDs and w 2^(h - 1) Toffolis. From 8
 * bits to 8 it is 92 Toffolis, or 248 T measured. A smaller l trades Toffolis for ancillas, as in
 * the select-swap lookup of Low, Kliuchnikov and Schaeffer.
 */
record MonomialSplit(int low, int middle, Cost goal) implements Reader {
  private static final int CONSTANT = -1;

  /** Above this many cells, halving the CNOTs is worth the ancillas of a wider middle. */
  private static final long LARGE_CELLS = 1 << 17;

  /**
   * Returns the cheapest split that fits, or null.
   *
   * @param paid the products that one term takes: the outputs, less those that are plain signs
   */
  static @Nullable Plan<MonomialSplit> plan(int bits, int paid, Budget budget) {
    Cost goal = budget.goal();
    boolean fewCnots = goal == Cost.CNOT || goal == Cost.DEPTH;
    boolean wide = paid > 0 && (fewCnots || (long) paid << bits > LARGE_CELLS);
    Plan<MonomialSplit> best = null;
    for (int low = 1; low <= bits; low++) {
      int middle = wide ? bits - low : Math.min(1, bits - low);
      while (middle > 1
          && new MonomialSplit(low, middle, goal).ancillas(bits, paid) >= budget.ancillas()) {
        middle--;
      }
      Plan<MonomialSplit> plan = new MonomialSplit(low, middle, goal).planned(bits, paid, budget);
      if (plan.ancillas() <= budget.ancillas() && (best == null || plan.beats(best))) {
        best = plan;
      }
    }
    return best;
  }

  Plan<MonomialSplit> planned(int bits, int paid, Budget budget) {
    int high = bits - low;
    int ancillas = ancillas(bits, paid);
    long price =
        budget.pair() * ((1L << low) + (1L << high) - bits - 2)
            + budget.less(ancillas).flip(2) * paid * ((1L << high) / 2);
    double perSource = LinearAdder.perSource(1 << middle);
    long gates = (long) (perSource * (paid + 1) * (1L << (bits - middle)));
    return new Plan<>("monomial split", this, price, gates, ancillas);
  }

  private int ancillas(int bits, int paid) {
    int top = bits - low - middle;
    int accumulator = paid > 0 && middle > 0 ? 1 : 0;
    int highs = top == 0 ? (1 << middle) - middle - 1 + accumulator : top + (1 << middle) - 2;
    return (1 << low) - low - 1 + highs;
  }

  @Override
  public void read(int[] inputs, List<BitSet> forms, Sink sink) {
    withLows(sink.builder(), inputs, lows -> addTerms(lows, inputs, forms, sink));
  }

  /** Runs a block on the low monomials, which several calls of {@link #addTerms} may share. */
  void withLows(CircuitBuilder builder, int[] inputs, Consumer<int[]> block) {
    Qubits.withMonomials(builder, CONSTANT, Arrays.copyOf(inputs, low), block);
  }

  void addTerms(int[] lows, int[] inputs, List<BitSet> forms, Sink sink) {
    Terms terms = new Terms(lows, inputs, forms, sink);
    terms.visit(0, CONSTANT);
    for (int output = 0; output < forms.size(); output++) {
      terms.addSum(output, terms.rests.get(output));
    }
  }

  /** One pass over the high monomials. */
  private final class Terms {
    private final int[] lows;
    private final int[] inputs;
    private final List<BitSet> forms;
    private final Sink sink;
    private final CircuitBuilder builder;
    private final BitSet monomials;

    /** For each output, the terms in the low bits alone, which are added last. */
    private final List<BitSet> rests = new ArrayList<>();

    Terms(int[] lows, int[] inputs, List<BitSet> forms, Sink sink) {
      this.lows = lows;
      this.inputs = inputs;
      this.forms = forms;
      this.sink = sink;
      this.builder = sink.builder();
      this.monomials = Columns.union(forms);
      forms.forEach(form -> rests.add(Columns.slice(form, 0, low)));
    }

    /** Visits a monomial of the top bits, then its multiples by lower ones of those bits. */
    void visit(int top, int control) {
      int first = low + middle;
      if (middle > 0 && isUsed(top << first, 1 << first)) {
        Qubits.withMonomials(
            builder,
            control,
            Arrays.copyOfRange(inputs, low, first),
            highs -> addBlock(top << middle, highs));
      }
      for (int i = 0;
          i < Math.min(inputs.length - first, Integer.numberOfTrailingZeros(top));
          i++) {
        int child = top | (1 << i);
        if (isUsed(child << first, 1 << (first + i))) {
          int[] variable = {inputs[first + i]};
          int[] factors = control == CONSTANT ? variable : Qubits.with(variable, control);
          Qubits.withProduct(builder, factors, product -> visit(child, product));
        }
      }
    }

    private boolean isUsed(int from, int count) {
      int next = monomials.nextSetBit(Math.max(from, 1 << low));
      return next >= 0 && next < from + count;
    }

    private void addBlock(int firstRow, int[] highs) {
      BitSet[][] cofactors = new BitSet[forms.size()][highs.length];
      boolean paid = false;
      for (int output = 0; output < forms.size(); output++) {
        paid |= !sink.isFree(output);
        for (int i = 0; i < highs.length; i++) {
          cofactors[output][i] =
              firstRow + i == 0
                  ? new BitSet()
                  : Columns.slice(forms.get(output), firstRow + i, low);
        }
      }
      if (paid && highs[0] == CONSTANT) {
        int[] accumulators = highs.clone();
        accumulators[0] = builder.allocateAncilla();
        addProducts(accumulators, cofactors, false);
        builder.releaseAncilla(accumulators[0]);
      } else if (paid) {
        addProducts(highs, cofactors, true);
      }
      for (int output = 0; output < forms.size(); output++) {
        for (int i = 0; i < highs.length; i++) {
          addSum(output, cofactors[output][i], highs[i]);
        }
      }
    }

    /**
     * Adds the paid outputs' terms, and leaves in each cofactor the constant that is still to add.
     * Unless {@code firstIsMonomial}, the first high qubit is a zero that stands for the constant.
     */
    private void addProducts(int[] highs, BitSet[][] cofactors, boolean firstIsMonomial) {
      BitSet[] held = new BitSet[highs.length];
      Arrays.setAll(held, unused -> new BitSet());
      for (int output = 0; output < forms.size(); output++) {
        if (sink.isFree(output)) {
          continue;
        }
        BitSet[] wanted = held.clone();
        BitSet pairs = new BitSet();
        BitSet[] terms = cofactors[output];
        for (int i = 0; i < highs.length; i += 2) {
          if (terms[i].length() > 1 || terms[i + 1].length() > 1) {
            pairs.set(i);
            wanted[i] = takeVariablePart(terms[i + 1]);
            wanted[i + 1] = takeVariablePart(terms[i]);
            rests.get(output).xor(Columns.multiply(wanted[i], wanted[i + 1], low));
            if (i > 0 || firstIsMonomial) {
              terms[i + 1].flip(0);
            }
          }
        }
        change(highs, held, wanted);
        held = wanted;
        for (int i = pairs.nextSetBit(0); i >= 0; i = pairs.nextSetBit(i + 1)) {
          sink.add(output, highs[i], highs[i + 1]);
        }
      }
      LinearAdder.add(builder, lows, highs, held, goal);
    }

    private void change(int[] highs, BitSet[] held, BitSet[] wanted) {
      BitSet[] changes = new BitSet[highs.length];
      Arrays.setAll(changes, i -> Columns.xor(held[i], wanted[i]));
      LinearAdder.add(builder, lows, highs, changes, goal);
    }

    private static BitSet takeVariablePart(BitSet sum) {
      BitSet part = (BitSet) sum.clone();
      part.clear(0);
      sum.xor(part);
      return part;
    }

    void addSum(int output, BitSet sum, int... factors) {
      for (int m = sum.nextSetBit(0); m >= 0; m = sum.nextSetBit(m + 1)) {
        sink.add(output, m == 0 ? factors : Qubits.with(factors, lows[m]));
      }
    }
  }
}
