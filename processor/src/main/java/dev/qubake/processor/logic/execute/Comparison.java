package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.Words;
import java.util.Arrays;

/** A relation between two words, as a branch tests it. */
record Comparison(Relation relation, Word a, Word b, boolean unsigned) {
  /** The -1, 0 or 1 of a three-way comparison. A branch on it tests the operands instead. */
  private record Order(Words words, Word a, Word b, boolean unsigned) implements Word.Recipe {
    @Override
    public int[] build() {
      int[] bits = new int[Integer.SIZE];
      Arrays.fill(bits, new Comparison(Relation.LESS, a, b, unsigned).literal(words));
      bits[0] = new Comparison(Relation.UNEQUAL, a, b, unsigned).literal(words);
      return bits;
    }
  }

  static Comparison of(Relation relation, Word a, Word b) {
    return a.recipe() instanceof Order order && b.isConstant() && b.value() == 0
        ? new Comparison(relation, order.a, order.b, order.unsigned)
        : new Comparison(relation, a, b, false);
  }

  static Word threeWay(Words words, Word a, Word b, boolean unsigned) {
    if (a.isConstant() && b.isConstant()) {
      return Word.ofInt(
          unsigned
              ? Long.compareUnsigned(a.value(), b.value())
              : Long.compare(a.value(), b.value()));
    }
    return Word.deferred(
        Integer.SIZE, -1, 1, new Order(words, a, b, unsigned && (a.min() < 0 || b.min() < 0)));
  }

  Comparison negated() {
    return new Comparison(relation.negated(), a, b, unsigned);
  }

  int literal(Words words) {
    return switch (relation) {
      case EQUAL -> equal(words);
      case UNEQUAL -> Graph.not(equal(words));
      case LESS -> less(words, a, b);
      case AT_LEAST -> Graph.not(less(words, a, b));
      case GREATER -> less(words, b, a);
      case AT_MOST -> Graph.not(less(words, b, a));
    };
  }

  private int equal(Words words) {
    if (a.max() < b.min() || b.max() < a.min()) {
      return FALSE;
    }
    return a.isConstant() && b.isConstant() ? TRUE : words.equal(a.tight(), b.tight());
  }

  private int less(Words words, Word x, Word y) {
    if (unsigned) {
      return words.lessThanUnsigned(x.tight(), y.tight());
    }
    if (x.max() < y.min() || x.min() >= y.max()) {
      return x.max() < y.min() ? TRUE : FALSE;
    }
    if (y.isConstant()) {
      return below(words, x.tight(), y.value());
    }
    return x.isConstant()
        ? Graph.not(below(words, y.tight(), x.value() + 1))
        : words.lessThan(x.tight(), y.tight());
  }

  /** Tests the high bits from the top down, so that all bounds on one value share that logic. */
  private static int below(Words words, int[] bits, long bound) {
    if (bound < 0) {
      return Graph.not(below(words, Words.not(bits), -bound));
    }
    int sign = Words.signedWidth(bits) - 1;
    int low = Long.SIZE - Long.numberOfLeadingZeros(bound);
    if (bound == 0 || low >= sign) {
      return words.lessThan(bits, Words.constant(bound, bits.length));
    }
    Graph graph = words.graph();
    int small = TRUE;
    for (int i = sign - 1; i >= low; i--) {
      small = graph.and(small, Graph.not(bits[i]));
    }
    int lowBelow = words.lessThanUnsigned(Arrays.copyOf(bits, low), Words.constant(bound, low));
    return graph.or(bits[sign], graph.and(small, lowBelow));
  }

  /** Narrows the operands' ranges in a state on whose path the comparison holds. */
  void assume(State state) {
    if (!unsigned) {
      if (!a.isConstant()) {
        state.replace(a, relation.narrow(a, b));
      }
      if (!b.isConstant()) {
        state.replace(b, relation.swapped().narrow(b, a));
      }
    }
  }
}
