package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Arrays of qubits, and ancillas that live for one block. */
final class Qubits {
  private Qubits() {}

  static int[] range(int first, int count) {
    return IntStream.range(first, first + count).toArray();
  }

  static int[] with(int[] qubits, int... more) {
    int[] all = Arrays.copyOf(qubits, qubits.length + more.length);
    System.arraycopy(more, 0, all, qubits.length, more.length);
    return all;
  }

  static int[] pick(int[] qubits, BitSet positions) {
    return positions.stream().map(i -> qubits[i]).toArray();
  }

  static void withFlipped(CircuitBuilder builder, int[] qubits, Runnable block) {
    Arrays.stream(qubits).forEach(builder::x);
    block.run();
    Arrays.stream(qubits).forEach(builder::x);
  }

  /** Runs a block on clean ancillas, which it must restore. */
  static void withAncillas(CircuitBuilder builder, int count, Consumer<int[]> block) {
    int[] ancillas = new int[count];
    Arrays.setAll(ancillas, unused -> builder.allocateAncilla());
    block.accept(ancillas);
    for (int i = count - 1; i >= 0; i--) {
      builder.releaseAncilla(ancillas[i]);
    }
  }

  /**
   * Runs a block on clean ancillas, then clears them by measuring in the X basis. Where a returned
   * bit is 1, the caller must undo a sign of -1 to the power of what that ancilla held.
   */
  static int[] withMeasuredAncillas(CircuitBuilder builder, int count, Consumer<int[]> block) {
    int[] outcomes = new int[count];
    Arrays.setAll(outcomes, unused -> builder.allocateBit());
    withAncillas(
        builder,
        count,
        ancillas -> {
          block.accept(ancillas);
          for (int i = 0; i < count; i++) {
            int qubit = ancillas[i];
            builder.h(qubit).measure(qubit, outcomes[i]).ifBit(outcomes[i], b -> b.x(qubit));
          }
        });
    return outcomes;
  }

  /** Runs a block, which must leave its argument as it was, on the product of some qubits. */
  static void withProduct(CircuitBuilder builder, int[] factors, Consumer<Integer> block) {
    if (factors.length == 1) {
      block.accept(factors[0]);
      return;
    }
    int product = builder.allocateAncilla();
    if (factors.length == 2) {
      builder.and(factors[0], factors[1], product);
      block.accept(product);
      builder.unand(factors[0], factors[1], product);
    } else {
      builder.mcx(factors, product);
      block.accept(product);
      builder.mcx(factors, product);
    }
    builder.releaseAncilla(product);
  }

  /**
   * Runs a block on the products of every subset of some variables, indexed by mask, and all times
   * a common factor. A factor of -1 stands for the constant 1, as it then does in the result.
   */
  static void withMonomials(
      CircuitBuilder builder, int factor, int[] variables, Consumer<int[]> block) {
    int[] monomials = new int[1 << variables.length];
    monomials[0] = factor;
    for (int mask = 1; mask < monomials.length; mask++) {
      int[] parts = parts(monomials, variables, mask);
      monomials[mask] = parts[0] < 0 ? parts[1] : builder.allocateAncilla();
      if (parts[0] >= 0) {
        builder.and(parts[0], parts[1], monomials[mask]);
      }
    }
    block.accept(monomials);
    for (int mask = monomials.length - 1; mask > 0; mask--) {
      int[] parts = parts(monomials, variables, mask);
      if (parts[0] >= 0) {
        builder.unand(parts[0], parts[1], monomials[mask]).releaseAncilla(monomials[mask]);
      }
    }
  }

  /** Splits a monomial in the middle of its variables where it can, which keeps the depth low. */
  private static int[] parts(int[] monomials, int[] variables, int mask) {
    int rest = mask & (mask - 1);
    if (monomials[0] >= 0 || rest == 0) {
      return new int[] {monomials[rest], variables[Integer.numberOfTrailingZeros(mask)]};
    }
    while (2 * Integer.bitCount(rest) > Integer.bitCount(mask) + 1) {
      rest &= rest - 1;
    }
    return new int[] {monomials[rest], monomials[mask ^ rest]};
  }
}
