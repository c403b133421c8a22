package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Transpositions of basis states, and permutations as products of them, for values that are known
 * only at run time.
 *
 * <p>Each circuit is exact and has one data register, named "q". A transposition on n qubits, with
 * n from 4 up, takes 2n - 5 Toffolis and one clean ancilla by default. Every method throws {@link
 * UnmetCapException} if the settings allow too few ancillas.
 */
public final class Transpositions {
  private Transpositions() {}

  /**
   * {@return the circuit that exchanges two states and fixes all others}
   *
   * @param qubits the width
   * @param a a state; at a width of 64 it is read as unsigned
   * @param b another state
   * @param settings how to build it
   */
  public static Circuit of(int qubits, long a, long b, Settings settings) {
    return of(qubits, state(qubits, a), state(qubits, b), settings);
  }

  /**
   * {@return the circuit that exchanges two states and fixes all others}
   *
   * @param qubits the width
   * @param a a state
   * @param b another state
   * @param settings how to build it
   */
  public static Circuit of(int qubits, BigInteger a, BigInteger b, Settings settings) {
    return cycles(qubits, List.of(List.of(a, b)), settings);
  }

  /**
   * {@return the circuit that takes each state x to {@code table[x]}}
   *
   * @param table a permutation of 0 to 2^n - 1, for n from 1 up
   * @param settings how to build it
   */
  public static Circuit permutation(int[] table, Settings settings) {
    if (table.length < 2 || Integer.bitCount(table.length) != 1) {
      throw new IllegalArgumentException(
          "The table has " + table.length + " entries. Give 2, 4, 8 or another power of two.");
    }
    boolean[] pending = new boolean[table.length];
    for (int x = 0; x < table.length; x++) {
      if (table[x] < 0 || table[x] >= table.length || pending[table[x]]) {
        throw new IllegalArgumentException(
            "Entry %s of the table is %s. Use each value from 0 to %s once."
                .formatted(x, table[x], table.length - 1));
      }
      pending[table[x]] = true;
    }
    List<List<BigInteger>> cycles = new ArrayList<>();
    for (int first = 0; first < table.length; first++) {
      List<BigInteger> cycle = new ArrayList<>();
      for (int x = first; pending[x]; x = table[x]) {
        pending[x] = false;
        cycle.add(BigInteger.valueOf(x));
      }
      if (cycle.size() > 1) {
        cycles.add(cycle);
      }
    }
    return cycles(Integer.numberOfTrailingZeros(table.length), cycles, settings);
  }

  /**
   * {@return the circuit that applies cycles in the order given} A cycle takes each of its states
   * to the next and the last to the first, so a list of pairs is a product of transpositions.
   *
   * @param qubits the width
   * @param cycles lists of distinct states; different lists may share states
   * @param settings how to build it
   */
  public static Circuit cycles(
      int qubits, List<? extends List<BigInteger>> cycles, Settings settings) {
    var builder = Circuit.builder();
    builder.register("q", qubits);
    Circuit model = builder.build();
    List<BigInteger> pairs = new ArrayList<>();
    for (List<BigInteger> cycle : cycles) {
      check(qubits, cycle);
      // A cycle is two reflections, and each reflection is a set of disjoint transpositions.
      for (int shift = 0; shift < 2; shift++) {
        for (int i = shift, j = cycle.size() - 1; i < j; i++, j--) {
          pairs.add(cycle.get(i));
          pairs.add(cycle.get(j));
        }
      }
    }
    if (pairs.isEmpty()) {
      return model;
    }
    if (settings.strategy() != Strategy.AUTO) {
      return PaperTransposition.product(model, pairs, settings);
    }
    return cheapest(model, pairs, qubits <= 3 ? settings.withAncillas(0) : settings);
  }

  private static Circuit cheapest(Circuit model, List<BigInteger> pairs, Settings settings) {
    boolean mustPair =
        model.dataQubits() > 3
            && settings.gates() != GateSet.MULTI_CONTROLLED
            && pairs.size() % 4 == 0
            && (settings.minimize() == Cost.QUBITS
                || (settings.ancillas() == 0 && settings.borrowed() == 0));
    Circuit paired = pairs.size() > 2 ? product(model, pairs, settings, true, mustPair) : null;
    return mustPair && paired != null
        ? paired
        : cheaper(product(model, pairs, settings, false, false), paired, settings.minimize());
  }

  /**
   * Builds a product.
   *
   * @param pair whether to build two disjoint transpositions at a time
   * @param alwaysPair whether to make overlapping ones disjoint, so that none needs an ancilla
   */
  private static Circuit product(
      Circuit model, List<BigInteger> states, Settings settings, boolean pair, boolean alwaysPair) {
    Tape out = new Tape(model);
    int width = model.dataQubits();
    int next = 0;
    while (next < states.size()) {
      List<BigInteger> four = states.subList(next, Math.min(next + 4, states.size()));
      if (pair && new HashSet<>(four).size() == 4) {
        DoubleTransposition.append(out, width, four);
        next += 4;
      } else if (alwaysPair) {
        // (a b)(c d) = (a b)(e f) (e f)(c d), for any two other states e and f.
        List<BigInteger> six = new ArrayList<>(four);
        for (BigInteger e = BigInteger.ZERO; six.size() < 6; e = e.add(BigInteger.ONE)) {
          if (!four.contains(e)) {
            six.add(2, e);
          }
        }
        DoubleTransposition.append(out, width, six.subList(0, 4));
        DoubleTransposition.append(out, width, six.subList(2, 6));
        next += 4;
      } else {
        PivotTransposition.append(out, width, four.get(0), four.get(1));
        next += 2;
      }
    }
    Cancellation.run(out, false);
    return Lowering.lower(out.toCircuit(), settings);
  }

  private static Circuit cheaper(Circuit one, @Nullable Circuit other, Cost goal) {
    return other != null && Arrays.compare(rank(other, goal), rank(one, goal)) < 0 ? other : one;
  }

  private static int[] rank(Circuit circuit, Cost goal) {
    Costs costs = circuit.costs();
    int nonClifford = costs.t();
    for (int gate = 0; gate < costs.gates(); gate++) {
      nonClifford += Math.max(0, 2 * circuit.gates().controlCount(gate) - 3);
    }
    int first =
        switch (goal) {
          case TOFFOLI -> nonClifford;
          case CNOT -> costs.cnot();
          case DEPTH -> costs.depth();
          case QUBITS -> costs.qubits();
        };
    return new int[] {first, nonClifford, costs.qubits(), costs.cnot()};
  }

  private static BigInteger state(int qubits, long bits) {
    BigInteger signed = BigInteger.valueOf(bits);
    return bits < 0 && qubits == Long.SIZE ? signed.add(BigInteger.ONE.shiftLeft(qubits)) : signed;
  }

  private static void check(int qubits, List<BigInteger> cycle) {
    Set<BigInteger> seen = new HashSet<>();
    for (BigInteger state : cycle) {
      if (state.signum() < 0 || state.bitLength() > qubits) {
        throw new IllegalArgumentException(
            "The state %s does not fit %s qubits. Use a value from 0 to 2^%s - 1."
                .formatted(state, qubits, qubits));
      }
      if (!seen.add(state)) {
        throw new IllegalArgumentException(
            "The state " + state + " is twice in one pair or cycle. Use distinct states.");
      }
    }
  }
}
