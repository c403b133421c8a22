package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.logic.lookup.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Products of two qubits that are still to be added to each output, and the Toffolis that add them.
 *
 * <p>For one output, Dickson's reduction x y + x a + y b = (x + b)(y + a) + a b settles two qubits
 * with one Toffoli. For many outputs it is cheaper to settle one qubit x for all of them, with a
 * Toffoli for each vector in a basis of the sums that multiply x.
 */
final class QuadraticTerms {
  private final int[] qubits;
  private final Sink sink;

  /** Bit v of {@code partners[output][u]} is the term u v; with u = v it is the linear term. */
  private final long[][] partners;

  /** There are at most 64 qubits. */
  QuadraticTerms(int[] qubits, int outputs, Sink sink) {
    this.qubits = qubits;
    this.sink = sink;
    this.partners = new long[outputs][qubits.length];
  }

  /** Adds algebraic normal forms of degree at most 2, with no ancilla. */
  static void addAll(int[] inputs, List<BitSet> forms, Sink sink) {
    QuadraticTerms terms = new QuadraticTerms(inputs, forms.size(), sink);
    for (int output = 0; output < forms.size(); output++) {
      BitSet form = forms.get(output);
      for (int m = form.nextSetBit(1); m >= 0; m = form.nextSetBit(m + 1)) {
        terms.toggle(
            output, Integer.numberOfTrailingZeros(m), 31 - Integer.numberOfLeadingZeros(m));
      }
    }
    terms.settle((1L << inputs.length) - 1);
    sink.add(Columns.row(forms, 0));
  }

  void toggle(int output, int u, int v) {
    partners[output][u] ^= 1L << v;
    if (u != v) {
      partners[output][v] ^= 1L << u;
    }
  }

  /** Emits every term that has one of some qubits, which may then change. */
  void settle(long leaving) {
    for (long rest = leaving; rest != 0; rest &= rest - 1) {
      int u = Long.numberOfTrailingZeros(rest);
      if (sink.isPhase() || !settleTogether(u, rest)) {
        for (int output = 0; output < partners.length; output++) {
          settleAlone(output, u, rest);
        }
      }
      for (int output = 0; output < partners.length; output++) {
        if (partners[output][u] != 0) {
          sink.add(output, qubits[u]);
          toggle(output, u, u);
        }
      }
    }
  }

  private boolean settleTogether(int u, long leaving) {
    Span sums = new Span();
    List<BitSet> users = new ArrayList<>();
    // In halves of a Toffoli, since Dickson's step may settle a second leaving qubit.
    int alone = 0;
    for (int output = 0; output < partners.length; output++) {
      long others = others(output, u);
      alone += others == 0 ? 0 : (others & leaving) == 0 ? 2 : 1;
      BitSet parts = sums.include(Columns.bits(others));
      if (users.size() < sums.dimension()) {
        users.add(new BitSet());
      }
      for (int i = parts.nextSetBit(0); i >= 0; i = parts.nextSetBit(i + 1)) {
        users.get(i).set(output);
      }
    }
    if (2 * users.size() >= alone) {
      return false;
    }
    for (int i = 0; i < users.size(); i++) {
      BitSet outputs = users.get(i);
      long sum = sums.basis(i).toLongArray()[0];
      withSums(sink.builder(), qubits, 1L << u, sum, (a, b) -> sink.add(outputs, a, b));
      outputs.stream().forEach(output -> toggleProduct(output, 1L << u, sum));
    }
    return true;
  }

  private void settleAlone(int output, int u, long leaving) {
    long right = others(output, u);
    if (sink.isFree(output)) {
      for (long rest = right; rest != 0; rest &= rest - 1) {
        sink.add(output, qubits[u], qubits[Long.numberOfTrailingZeros(rest)]);
      }
      toggleProduct(output, 1L << u, right);
    } else if (right != 0) {
      long left =
          (right & leaving) == 0
              ? 1L << u
              : others(output, Long.numberOfTrailingZeros(right & leaving));
      withSums(sink.builder(), qubits, left, right, (a, b) -> sink.add(output, a, b));
      toggleProduct(output, left, right);
    }
  }

  private long others(int output, int u) {
    return partners[output][u] & ~(1L << u);
  }

  private void toggleProduct(int output, long left, long right) {
    for (long us = left; us != 0; us &= us - 1) {
      for (long vs = right; vs != 0; vs &= vs - 1) {
        toggle(output, Long.numberOfTrailingZeros(us), Long.numberOfTrailingZeros(vs));
      }
    }
  }

  /** Runs a block on two qubits that hold, for that time, two different sums of qubits. */
  static void withSums(
      CircuitBuilder builder,
      int[] qubits,
      long left,
      long right,
      BiConsumer<Integer, Integer> block) {
    int first = Long.numberOfTrailingZeros((left & ~right) == 0 ? left : left & ~right);
    long rewritten = (right & (1L << first)) == 0 ? right : right ^ left ^ (1L << first);
    int second = Long.numberOfTrailingZeros(rewritten & ~(1L << first));
    fold(builder, qubits, left, first);
    fold(builder, qubits, rewritten, second);
    block.accept(qubits[first], qubits[second]);
    fold(builder, qubits, rewritten, second);
    fold(builder, qubits, left, first);
  }

  private static void fold(CircuitBuilder builder, int[] qubits, long sum, int pivot) {
    for (long rest = sum & ~(1L << pivot); rest != 0; rest &= rest - 1) {
      builder.cnot(qubits[Long.numberOfTrailingZeros(rest)], qubits[pivot]);
    }
  }
}
